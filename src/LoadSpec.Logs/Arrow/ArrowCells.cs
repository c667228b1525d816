using System.Buffers.Binary;
using Apache.Arrow.Types;
using LoadSpec.Logs.Columns;

namespace LoadSpec.Logs.Arrow;

/// <summary>The stored bytes of one array of one batch. They are valid until the next call.</summary>
internal sealed class ArrowCells(ArrowBatch batch, ArrowPlace place, IArrowType type, ArrowPlace[] structs) : IDisposable
{
    private const int ViewBytes = 16, LongestInView = 12;

    private readonly ArrowBuffer[] _validity = [.. structs.Append(place).Select(batch.Validity).OfType<ArrowBuffer>()];
    private readonly ArrowBuffer _values = batch.Buffer(place, 1);
    private ArrowBuffer? _text;
    private int _textIndex;

    public bool HasNulls => _validity.Length > 0;

    public bool IsNull(long row)
    {
        foreach (ArrowBuffer bits in _validity)
        {
            if (!IsSet(bits, row))
            {
                return true;
            }
        }

        return false;
    }

    public bool Flag(long row) => IsSet(_values, row);

    /// <summary>Of a type of fixed width.</summary>
    public ReadOnlySpan<byte> Run(long row, int rows)
    {
        int width = ((FixedWidthType)type).BitWidth / 8;
        return _values.Read(row * width, rows * width);
    }

    /// <summary>A text is cut short once it is too long to be a number.</summary>
    public ReadOnlySpan<byte> Cell(long row)
    {
        switch (type.TypeId)
        {
            case ArrowTypeId.String:
                ReadOnlySpan<byte> ends = _values.Read(4 * row, 8);
                return Text(0, Int32(ends), (long)Int32(ends[4..]) - Int32(ends));
            case ArrowTypeId.LargeString:
                ReadOnlySpan<byte> longEnds = _values.Read(8 * row, 16);
                long start = BinaryPrimitives.ReadInt64LittleEndian(longEnds);
                return Text(0, start, BinaryPrimitives.ReadInt64LittleEndian(longEnds[8..]) - start);
            case ArrowTypeId.StringView:
                ReadOnlySpan<byte> view = _values.Read(ViewBytes * row, ViewBytes);
                if (Int32(view) <= LongestInView)
                {
                    return view.Slice(4, Int32(view));
                }

                return (uint)Int32(view[8..]) < batch.TextBuffers(place)
                    ? Text(Int32(view[8..]), Int32(view[12..]), Int32(view))
                    : throw new InvalidDataException("a text lies in no buffer");
            default:
                return Run(row, 1);
        }
    }

    public void Dispose()
    {
        Array.ForEach(_validity, bits => bits.Dispose());
        _values.Dispose();
        _text?.Dispose();
    }

    private static bool IsSet(ArrowBuffer bits, long row) => ((bits.Read(row / 8, 1)[0] >> (int)(row % 8)) & 1) != 0;

    private static int Int32(ReadOnlySpan<byte> bytes) => BinaryPrimitives.ReadInt32LittleEndian(bytes);

    private ReadOnlySpan<byte> Text(int buffer, long start, long length)
    {
        if (_text is null || buffer != _textIndex)
        {
            _text?.Dispose();
            (_text, _textIndex) = (batch.Buffer(place, 2 + buffer), buffer);
        }

        return length >= 0
            ? _text.Read(start, (int)Math.Min(length, ColumnReader.LongestCell + 1))
            : throw new InvalidDataException("a text ends before it starts");
    }
}
