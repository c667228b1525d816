using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;

namespace LoadSpec.Simulator.Formats;

/// <summary>Writes ASAM MDF 4.1 to a stream that can seek, a block at a time. Each method gives the address of its block.</summary>
public sealed class MdfWriter
{
    private readonly Stream _stream;
    private long _lastDataGroup;

    public MdfWriter(Stream stream, bool isUnfinalised = false)
    {
        _stream = stream;
        byte[] identification = new byte[64];
        Encoding.ASCII.GetBytes($"{(isUnfinalised ? "UnFinMF" : "MDF"),-8}4.10    loadspec", identification);
        BitConverter.GetBytes((ushort)410).CopyTo(identification, 28);

        // The counts, the last block's length and the last list are stale.
        identification[60] = isUnfinalised ? (byte)0b10101 : (byte)0;
        stream.Write(identification);
        _lastDataGroup = Block("HD", new long[6], new byte[32]);
    }

    /// <summary>One group of doubles, after a time in seconds. <paramref name="value"/> takes the column and the row.</summary>
    public static void Write(
        Stream stream, IReadOnlyList<(string Name, string Unit)> columns, double rateHz, long rows, Func<int, long, double> value)
    {
        var file = new MdfWriter(stream);
        long[] channels = [file.Time(), .. columns.Select((one, i) => file.Channel(one.Name, 4, 64 * (i + 1), 64, unit: one.Unit))];
        long dataGroup = file.DataGroup(0, file.Group("log", rows, 8 * channels.Length, channels));
        file.Link(dataGroup, 2, file.Block("DT", [], [], statedData: 8 * channels.Length * rows));
        double[] record = new double[channels.Length];
        for (long row = 0; row < rows; row++)
        {
            record[0] = row / rateHz;
            for (int column = 0; column < columns.Count; column++)
            {
                record[column + 1] = value(column, row);
            }

            stream.Write(MemoryMarshal.AsBytes(record.AsSpan()));
        }
    }

    public long Block(string id, long[] links, ReadOnlySpan<byte> data, long? statedData = null)
    {
        _stream.Write(new byte[-_stream.Length & 7]);
        long address = _stream.Length;
        _stream.Write(Encoding.ASCII.GetBytes($"##{id}\0\0\0\0"));
        _stream.Write(Bytes<long>([24 + (8 * links.Length) + (statedData ?? data.Length), links.Length, .. links]));
        _stream.Write(data);
        return address;
    }

    public void Link(long block, int index, long target)
    {
        _stream.Position = block + 24 + (8 * index);
        _stream.Write(Bytes(target));
        _stream.Position = _stream.Length;
    }

    public long Text(string? text) => text is null ? 0 : Block("TX", [], Encoding.UTF8.GetBytes(text + "\0"));

    public long Conversion(int type, double[] parameters, params long[] references) => Block(
        "CC",
        [0, 0, 0, 0, .. references],
        [(byte)type, 0, 0, 0, .. Bytes((ushort)references.Length, (ushort)parameters.Length), .. new byte[16], .. Bytes(parameters)]);

    /// <summary>The types and flags are those of the standard. <paramref name="bit"/> counts from the start of the record.</summary>
    public long Channel(
        string name, int dataType, int bit, int bits, long conversion = 0, string? unit = null,
        int type = 0, int flags = 0, int invalidBit = 0)
    {
        byte[] kinds = [(byte)type, type is 2 or 3 ? (byte)1 : (byte)0, (byte)dataType, (byte)(bit % 8)];
        long[] links = [0, 0, Text(name), 0, conversion, 0, Text(unit), 0];
        return Block("CN", links, [.. kinds, .. Bytes(bit / 8, bits, flags, invalidBit), .. new byte[52]]);
    }

    /// <summary>Seconds, in the first 8 bytes of the record.</summary>
    public long Time() => Channel("time", 4, 0, 64, unit: "s", type: 2);

    public long Group(string name, long records, int bytes, long[] channels, int invalidationBytes = 0, long id = 0, int flags = 0) =>
        Block("CG", [0, Chain(channels), Text(name), 0, 0, 0], [.. Bytes(id, records), .. Bytes(flags, 0, bytes, invalidationBytes)]);

    /// <summary>Its link 2 is to lead to the data.</summary>
    public long DataGroup(int idBytes, params long[] groups)
    {
        long address = Block("DG", [0, Chain(groups), 0, 0], Bytes<long>(idBytes));
        Link(_lastDataGroup, 0, address);
        return _lastDataGroup = address;
    }

    /// <summary>Deflated, and first transposed if <paramref name="columns"/> is given.</summary>
    public long Packed(byte[] records, int columns = 0)
    {
        byte[] stored = [.. records];
        int rows = columns == 0 ? 0 : records.Length / columns;
        for (int i = 0; i < rows * columns; i++)
        {
            stored[(i % columns * rows) + (i / columns)] = records[i];
        }

        var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            zlib.Write(stored);
        }

        byte[] sizes = Bytes<long>(records.Length, packed.Length);
        return Block("DZ", [], [.. "DT"u8, (byte)Math.Sign(columns), 0, .. Bytes(columns), .. sizes, .. packed.ToArray()]);
    }

    private static byte[] Bytes<T>(params T[] values)
        where T : struct => MemoryMarshal.AsBytes(values.AsSpan()).ToArray();

    private long Chain(long[] blocks)
    {
        for (int i = 1; i < blocks.Length; i++)
        {
            Link(blocks[i - 1], 0, blocks[i]);
        }

        return blocks.FirstOrDefault();
    }
}
