using System.Globalization;
using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Rpc;

/// <summary>The keywords of an RPC III file: records of a 32-byte name and a 96-byte value, four to a block.</summary>
internal sealed class RpcHeader
{
    private const int NameBytes = 32, RecordBytes = 128, BlockBytes = 512, MostRecords = 200_000;

    private readonly Dictionary<string, string> _values = [];
    private readonly string _file;

    public RpcHeader(FileWindow file)
    {
        _file = file.Name;
        Read(file, 0, 3);
        Bytes = (long)BlockBytes * Count("NUM_HEADER_BLOCKS", MostRecords);
        if (Bytes > file.Length)
        {
            throw Refusal("NUM_HEADER_BLOCKS", "the header is longer than the file, which is cut off or damaged. Copy it again.");
        }

        Read(file, 3, Count("NUM_PARAMS", (int)Math.Min(MostRecords, Bytes / RecordBytes)));
    }

    public long Bytes { get; }

    public string? this[string keyword] => _values.GetValueOrDefault(keyword);

    public static bool Matches(ReadOnlySpan<byte> head) =>
        head.Length >= 3 * RecordBytes && head.StartsWith("FORMAT"u8) && head[RecordBytes..].StartsWith("NUM_HEADER_BLOCKS"u8);

    public double Number(string keyword) =>
        double.TryParse(this[keyword], NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? number
            : throw Refusal(keyword, "it is missing or is not a number. Export the file again.");

    public int Count(string keyword, int most = int.MaxValue)
    {
        double count = Number(keyword);
        return double.IsInteger(count) && count >= 1 && count <= most
            ? (int)count
            : throw Refusal(keyword, $"{this[keyword]} is not a count from 1 to {Figures.Exact(most)}. Export the file again.");
    }

    public LogException Unsupported(string keyword) =>
        Refusal(keyword, $"\"{this[keyword]}\" cannot be read. Export a binary time history in whole frames, or CSV.");

    public LogException Refusal(string keyword, string problem) => new(_file, $"keyword {keyword}", problem);

    private static string Text(ReadOnlySpan<byte> field) =>
        Cells.Decode(Cells.Trim(field.IndexOf((byte)0) is >= 0 and int end ? field[..end] : field));

    private void Read(FileWindow file, int first, int end)
    {
        for (long i = first; i < end; i++)
        {
            ReadOnlySpan<byte> record = file.At(i * RecordBytes, RecordBytes);
            _values[Text(record[..NameBytes])] = Text(record[NameBytes..]);
        }
    }
}
