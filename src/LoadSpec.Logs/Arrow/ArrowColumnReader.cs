using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;
using Apache.Arrow.Types;
using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Columns;

namespace LoadSpec.Logs.Arrow;

/// <summary>Reads one column from each slice of each batch.</summary>
internal sealed class ArrowColumnReader(string file, Channel channel, ArrowColumn column, SampleSink sink, int? request, ArrowLog log)
    : ColumnReader(file, channel, column.Meaning.Kind, column.Meaning.Scale, sink, request), IDisposable
{
    private ArrowCells? _cells;

    public void Dispose()
    {
        _cells?.Dispose();
        _cells = null;
    }

    protected override void Decode(Memory<double> values, long firstRow)
    {
        if (column.Type is NullType)
        {
            values.Span.Fill(SampleSink.Absent);
            return;
        }

        (ArrowBatch batch, long start) = log.Slice;
        _cells ??= new ArrowCells(batch, column.Place, column.Dictionary?.IndexType ?? column.Type, column.Structs);
        for (int i = 0; i < values.Length;)
        {
            // What is stored under a null means nothing, and must not become the origin of a clock.
            int end = _cells.HasNulls ? i : values.Length;
            while (end < values.Length && !_cells.IsNull(start + end))
            {
                end++;
            }

            DecodeRun(_cells, start + i, values.Span[i..end], firstRow + i);
            if (end < values.Length)
            {
                values.Span[end] = SampleSink.Absent;
            }

            i = end + 1;
        }

        if (start + values.Length == batch.Rows)
        {
            Dispose();
        }
    }

    private static void Widen<T>(ReadOnlySpan<byte> bytes, Span<double> values)
        where T : struct, INumberBase<T>
    {
        ReadOnlySpan<T> stored = MemoryMarshal.Cast<byte, T>(bytes);
        for (int i = 0; i < stored.Length; i++)
        {
            values[i] = double.CreateTruncating(stored[i]);
        }
    }

    private static long Index(ReadOnlySpan<byte> bytes, IArrowType type)
    {
        return Read<long>(bytes, isUnsigned: !((IntegerType)type).IsSigned);

        static T Read<T>(ReadOnlySpan<byte> bytes, bool isUnsigned)
            where T : IBinaryInteger<T> => T.ReadLittleEndian(bytes, isUnsigned);
    }

    private void DecodeRun(ArrowCells cells, long start, Span<double> values, long firstRow)
    {
        if (column is { Dictionary: null, Type: FixedWidthType and not BooleanType })
        {
            FromFixed(cells.Run(start, values.Length), values);
            return;
        }

        for (int i = 0; i < values.Length; i++)
        {
            if (column.Dictionary is (long id, IArrowType indexType))
            {
                byte[]? entry = log.Entry(id, Index(cells.Cell(start + i), indexType));
                values[i] = entry is null ? SampleSink.Absent : FromCell(entry, firstRow + i);
            }
            else if (column.Type is BooleanType)
            {
                values[i] = cells.Flag(start + i) ? 1 : 0;
            }
            else
            {
                values[i] = FromCell(cells.Cell(start + i), firstRow + i);
            }
        }
    }

    private double FromCell(ReadOnlySpan<byte> cell, long row)
    {
        double value = 0;
        if (column.Type is not FixedWidthType)
        {
            return TryText(cell, out value) ? value : PassOver(cell, row);
        }

        FromFixed(cell, new Span<double>(ref value));
        return value;
    }

    private void FromFixed(ReadOnlySpan<byte> bytes, Span<double> values)
    {
        switch (column.Type.TypeId)
        {
            case ArrowTypeId.Double:
                MemoryMarshal.Cast<byte, double>(bytes).CopyTo(values);
                break;
            case ArrowTypeId.Float:
                Widen<float>(bytes, values);
                break;
            case ArrowTypeId.HalfFloat:
                Widen<Half>(bytes, values);
                break;
            case ArrowTypeId.Int8:
                FromIntegers<sbyte>(bytes, values);
                break;
            case ArrowTypeId.UInt8:
                FromIntegers<byte>(bytes, values);
                break;
            case ArrowTypeId.Int16:
                FromIntegers<short>(bytes, values);
                break;
            case ArrowTypeId.UInt16:
                FromIntegers<ushort>(bytes, values);
                break;
            case ArrowTypeId.Int32 or ArrowTypeId.Date32 or ArrowTypeId.Time32:
                FromIntegers<int>(bytes, values);
                break;
            case ArrowTypeId.UInt32:
                FromIntegers<uint>(bytes, values);
                break;
            case ArrowTypeId.UInt64:
                FromIntegers<ulong>(bytes, values);
                break;
            case ArrowTypeId.Decimal128:
                for (int i = 0; i < values.Length; i++)
                {
                    values[i] = FromTicks(BinaryPrimitives.ReadInt128LittleEndian(bytes[(16 * i)..]));
                }

                break;
            default:
                FromIntegers<long>(bytes, values);
                break;
        }
    }

    private void FromIntegers<T>(ReadOnlySpan<byte> bytes, Span<double> values)
        where T : struct, IBinaryInteger<T> => FromIntegers<T, T>(MemoryMarshal.Cast<byte, T>(bytes), values);
}
