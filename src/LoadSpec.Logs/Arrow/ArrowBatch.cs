using System.Buffers.Binary;
using Apache.Arrow.Ipc;
using LoadSpec.Logs.Columns;

namespace LoadSpec.Logs.Arrow;

/// <summary>A <c>RecordBatch</c> of Message.fbs: it says where each buffer lies in the body that follows it.</summary>
internal sealed class ArrowBatch
{
    // Nodes and buffers are structs of two 64-bit integers.
    private const int Nodes = 1, Buffers = 2, Compression = 3, TextBufferCounts = 4, Pair = 16;

    private readonly ArrowMessages _file;
    private readonly FlatTable _header;
    private readonly long _body, _bodyBytes;
    private readonly CompressionCodecType? _codec;

    /// <summary>For each array of views, and for the end.</summary>
    private readonly List<long> _textBuffersBefore = [0];

    public ArrowBatch(ArrowMessages file, FlatTable header, long body, long bodyBytes)
    {
        (_file, _header, _body, _bodyBytes) = (file, header, body, bodyBytes);
        Rows = header.Int64(0) >= 0 ? header.Int64(0) : throw new InvalidDataException("a batch has fewer than no rows");
        _codec = header.Child(Compression)?.Byte(0) switch
        {
            null => null,
            0 => CompressionCodecType.Lz4Frame,
            1 => CompressionCodecType.Zstd,
            _ => throw new InvalidDataException("a batch is packed with neither LZ4 nor Zstandard"),
        };
        for (ReadOnlySpan<byte> counts = header.Items(TextBufferCounts, 8); !counts.IsEmpty; counts = counts[8..])
        {
            _textBuffersBefore.Add(_textBuffersBefore[^1] + BinaryPrimitives.ReadUInt32LittleEndian(counts));
        }
    }

    public long Rows { get; }

    /// <summary>It has just the arrays and buffers that lie before <paramref name="end"/>.</summary>
    public bool Fits(ArrowPlace end) =>
        _header.Items(Nodes, Pair).Length / Pair == end.Node && _textBuffersBefore.Count == end.Views + 1
        && _header.Items(Buffers, Pair).Length / Pair == end.Buffer + _textBuffersBefore[^1];

    public long TextBuffers(ArrowPlace place) => _textBuffersBefore[place.Views + 1] - _textBuffersBefore[place.Views];

    /// <summary>A bit for each row, which is 0 for a null. Null where no row is.</summary>
    public ArrowBuffer? Validity(ArrowPlace place)
    {
        (long rows, long nulls) = PairAt(Nodes, place.Node);
        if (rows != Rows)
        {
            throw new InvalidDataException("the column and its batch differ in length");
        }

        return nulls == 0 ? null : Buffer(place, 0);
    }

    public ArrowBuffer Buffer(ArrowPlace place, int index)
    {
        (long offset, long bytes) = PairAt(Buffers, place.Buffer + _textBuffersBefore[place.Views] + index);
        if (offset < 0 || bytes < 0 || bytes > _bodyBytes - offset)
        {
            throw new InvalidDataException("a buffer lies outside its batch");
        }

        return new ArrowBuffer(_file, _body + offset, bytes, _codec);
    }

    private (long, long) PairAt(int vector, long index)
    {
        ReadOnlySpan<byte> pair = _header.Items(vector, Pair)[checked((int)(Pair * index))..];
        return (BinaryPrimitives.ReadInt64LittleEndian(pair), BinaryPrimitives.ReadInt64LittleEndian(pair[8..]));
    }
}
