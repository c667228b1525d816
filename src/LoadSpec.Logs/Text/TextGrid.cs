using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;
using LoadSpec.Logs.Sources;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Text;

/// <summary>A text file, with its encoding and separator found from its first lines.</summary>
internal sealed class TextGrid : Grid
{
    public const int LongestLine = 1 << 20;

    private const int FirstSample = 16 << 10, LongestTitle = 256 << 10, LargestSample = 4 << 20;

    private readonly LogSource _source;
    private readonly Encoding? _encoding;

    public TextGrid(LogSource source, LogOptions options)
    {
        _source = source;
        _encoding = TextEncoding.Find(source, options.Encoding);
        byte[] buffer = ArrayPool<byte>.Shared.Rent(FirstSample);
        try
        {
            ReadOnlyMemory<byte> sample = ReadSample(ref buffer);
            Separator = options.Separator switch
            {
                null => Separators.Find(Name, sample, options),
                '\t' or (>= ' ' and <= '~' and not '"') => options.Separator.Value,
                _ => throw new LogException(
                    Name, null, "format.separator must be one ASCII character, such as \",\", \";\", \"\\t\" or \" \"."),
            };
            Dialect = CsvRows.Dialect(Separator, trim: !IsSpaced && sample.Span.IndexOf([(byte)Separator, (byte)' ']) >= 0);
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }

    public char Separator { get; }

    /// <summary>Its start has bytes that are foreign to text, though no more than a damaged text log may have.</summary>
    public bool HasBinaryBytes { get; private set; }

    public CsvReaderOptions Dialect { get; }

    public override string Name => _source.Name;

    public override string Format => "CSV";

    public override bool IsSpaced => Separator == ' ';

    public override bool PointMayGroup => Separator is ';' or '\t';

    public override Rows Open(bool numbered) => new CsvRows(this, OpenText(IsSpaced), numbered);

    public override string Place(long line) => string.Create(CultureInfo.InvariantCulture, $"line {line}");

    public override void Dispose() => _source.Dispose();

    public LogException NotText() =>
        new(Name, null, "this is neither text nor a format that loadspec reads. Export the log as CSV or Parquet.");

    public TextStream OpenText(bool spaced)
    {
        Stream bytes = _source.OpenForward();
        return new TextStream(_encoding is null ? bytes : Encoding.CreateTranscodingStream(bytes, _encoding, Encoding.UTF8), spaced);
    }

    /// <summary>Whole lines from the top, down into the data.</summary>
    private ReadOnlyMemory<byte> ReadSample(ref byte[] buffer)
    {
        using TextStream text = OpenText(spaced: false);
        for (int length = 0; ;)
        {
            length += text.ReadAtLeast(buffer.AsSpan(length), buffer.Length - length, throwOnEndOfStream: false);
            CheckIsText(buffer.AsSpan(0, Math.Min(length, FirstSample)), isWhole: length < FirstSample);
            HasBinaryBytes |= text.HasInnerNuls;
            int end = buffer.AsSpan(0, length).LastIndexOfAny((byte)'\n', (byte)'\r') + 1;
            if (length < buffer.Length)
            {
                return buffer.AsMemory(0, length);
            }

            (int lines, int numeric) = CountLastLines(buffer.AsSpan(0, end));
            if (length >= LargestSample || (lines >= 8 && (length >= LongestTitle || 2 * numeric > lines)))
            {
                return buffer.AsMemory(0, end);
            }

            byte[] larger = ArrayPool<byte>.Shared.Rent(4 * length);
            buffer.CopyTo(larger, 0);
            ArrayPool<byte>.Shared.Return(buffer);
            buffer = larger;
        }
    }

    private static (int Lines, int Numeric) CountLastLines(ReadOnlySpan<byte> sample)
    {
        int lines = 0, numeric = 0;
        for (; lines < Separators.LinesJudged && Separators.TakeLastLine(ref sample) is { IsEmpty: false } line; lines++)
        {
            numeric += Separators.StartsWithNumber(line) ? 1 : 0;
        }

        return (lines, numeric);
    }

    private void CheckIsText(ReadOnlySpan<byte> start, bool isWhole)
    {
        if (isWhole && Cells.Trim(start).IsEmpty && !start.ContainsAnyInRange((byte)1, (byte)8))
        {
            throw new LogException(Name, null, "the file is empty.");
        }

        // One byte in ten of packed or binary data is a control character.
        int controls = 0;
        for (ReadOnlySpan<byte> rest = start; rest.IndexOfAnyInRange((byte)0, (byte)0x1F) is >= 0 and int at; rest = rest[(at + 1)..])
        {
            controls += rest[at] is (>= 9 and <= 13) or 0x1A or 0x1B ? 0 : rest[at] == 0 ? 1 : 4;
        }

        HasBinaryBytes = controls > 0;
        if (controls > 4 + (start.Length / 8))
        {
            throw NotText();
        }
    }
}
