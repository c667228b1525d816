using System.Buffers.Binary;
using System.Numerics;
using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Columns;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Parquet;

/// <summary>Reads one column from its chunk of each row group.</summary>
internal sealed class ParquetColumnReader(
    string file, Channel channel, ParquetColumn column, SampleSink sink, int? request, ChunkDecoder decoder, Func<ThriftStruct> chunkNow)
    : ColumnReader(file, channel, column.Kind, column.Scale, sink, request)
{
    private const int JulianDayOf1970 = 2_440_588;

    protected override void Decode(Memory<double> values, long firstRow)
    {
        ThriftStruct chunk = chunkNow();
        bool unsigned = column.Kind == ColumnKind.Unsigned;
        int count = column.Type switch
        {
            PhysicalType.Double => decoder.Decode(chunk, column, values),
            PhysicalType.Float => Convert<float>(chunk, values.Span, Widen),
            PhysicalType.Boolean => Convert<bool>(chunk, values.Span, FromFlags),
            PhysicalType.Int32 =>
                Convert<int>(chunk, values.Span, unsigned ? FromIntegers<int, uint> : FromIntegers<int, int>),
            PhysicalType.Int64 => Convert<long>(
                chunk, values.Span, unsigned ? FromIntegers<long, ulong> : FromIntegers<long, long>),
            _ => Convert<ReadOnlyMemory<byte>>(
                chunk, values.Span, (cells, target) => FromBytes(cells, target, firstRow)),
        };
        decoder.Spread(values.Span, count);
    }

    private static void Widen(ReadOnlySpan<float> stored, Span<double> values)
    {
        int i = 0;
        for (; i + Vector<float>.Count <= stored.Length; i += Vector<float>.Count)
        {
            Vector.Widen(new Vector<float>(stored[i..]), out Vector<double> low, out Vector<double> high);
            low.CopyTo(values[i..]);
            high.CopyTo(values[(i + Vector<double>.Count)..]);
        }

        for (; i < stored.Length; i++)
        {
            values[i] = stored[i];
        }
    }

    private static void FromFlags(ReadOnlySpan<bool> stored, Span<double> values)
    {
        for (int i = 0; i < stored.Length; i++)
        {
            values[i] = stored[i] ? 1 : 0;
        }
    }

    private int Convert<T>(ThriftStruct chunk, Span<double> values, Action<ReadOnlySpan<T>, Span<double>> convert)
        where T : struct
    {
        using var stored = new PooledBuffer<T>();
        int count = decoder.Decode(chunk, column, stored.Take(values.Length));
        convert(stored.Items.AsSpan(0, count), values);
        return count;
    }

    private void FromBytes(ReadOnlySpan<ReadOnlyMemory<byte>> cells, Span<double> values, long firstRow)
    {
        for (int i = 0; i < cells.Length; i++)
        {
            ReadOnlySpan<byte> cell = cells[i].Span;
            if (column.Kind != ColumnKind.Text)
            {
                values[i] = column.Kind == ColumnKind.Float16
                    ? (double)BinaryPrimitives.ReadHalfLittleEndian(cell)
                    : FromTicks(Ticks(cell));
            }
            else if (!TryText(cell, out values[i]))
            {
                values[i] = PassOver(cell, firstRow + decoder.RowOf(i));
            }
        }
    }

    private Int128 Ticks(ReadOnlySpan<byte> cell)
    {
        if (column.Type != PhysicalType.Int96)
        {
            return cell.Length <= LongestCell && TryRead(cell, out Int128 unscaled)
                ? unscaled
                : throw new NotSupportedException("a decimal has more than 38 digits");
        }

        long nanoseconds = BinaryPrimitives.ReadInt64LittleEndian(cell), day = BinaryPrimitives.ReadInt32LittleEndian(cell[8..]);
        return nanoseconds is >= 0 and <= Stamp.Day && day >= 0
            ? ((Int128)(day - JulianDayOf1970) * Stamp.Day) + nanoseconds
            : throw new InvalidDataException("a timestamp is out of range");

        static bool TryRead<T>(ReadOnlySpan<byte> bytes, out T value)
            where T : IBinaryInteger<T> => T.TryReadBigEndian(bytes, isUnsigned: false, out value);
    }
}
