using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Text;
using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Parquet;

/// <summary>Turns the stored values of one column into doubles, one for each row; clocks into seconds.</summary>
/// <param name="file">For messages.</param>
/// <param name="channel">For messages.</param>
/// <param name="column">How it is stored.</param>
/// <param name="sink">Tallies text.</param>
/// <param name="request">Null for a column of times, whose first integer is subtracted before any rounding.</param>
internal sealed class ColumnReader(string file, Channel channel, ParquetColumn column, SampleSink sink, int? request)
{
    private const int JulianDayOf1970 = 2_440_588;

    // A dictionary can repeat one long value in every row at no cost in the file.
    private const int LongestCell = 256;

    // Times in text are counted in nanoseconds. Math.Pow need not give the nearest double to a power of ten.
    private readonly double _divisor =
        column.Kind == ColumnKind.Text ? 1e9 : double.Parse(FormattableString.Invariant($"1e{column.Scale}"), CultureInfo.InvariantCulture);

    private Int128? _origin = request is null ? null : Int128.Zero;

    public Channel Channel => channel;

    /// <summary>For a column of strings that gives times, what its cells have proved to be.</summary>
    public ColumnKind Kind { get; private set; } = column.Kind;

    /// <summary>What has been subtracted from a column of times.</summary>
    public double Offset => (double)(_origin ?? 0) * Factor / _divisor;

    private double Factor => column.Kind == ColumnKind.Date ? 86_400 : 1;

    public void Read(ChunkDecoder decoder, ThriftStruct chunk, Memory<double> values, long firstRow)
    {
        if (column.Kind is ColumnKind.List or ColumnKind.Opaque)
        {
            string content = column.Kind == ColumnKind.List ? "a list or map" : "binary data";
            sink.PassOver(
                Lenient() ?? throw Refusal(null, $"it holds {content}. Export it as plain columns of numbers."),
                $"({content})",
                values.Length);
            values.Span.Fill(SampleSink.Absent);
            return;
        }

        try
        {
            bool unsigned = column.Kind == ColumnKind.Unsigned;
            int count = column.Type switch
            {
                PhysicalType.Double => decoder.Decode(chunk, column, values),
                PhysicalType.Float => Convert<float>(decoder, chunk, values.Span, Widen),
                PhysicalType.Boolean => Convert<bool>(decoder, chunk, values.Span, FromFlags),
                PhysicalType.Int32 =>
                    Convert<int>(decoder, chunk, values.Span, unsigned ? FromIntegers<int, uint> : FromIntegers<int, int>),
                PhysicalType.Int64 => Convert<long>(
                    decoder, chunk, values.Span, unsigned ? FromIntegers<long, ulong> : FromIntegers<long, long>),
                _ => Convert<ReadOnlyMemory<byte>>(
                    decoder, chunk, values.Span, (cells, target) => FromBytes(cells, target, decoder, firstRow)),
            };
            decoder.Spread(values.Span, count);
        }
        catch (NotSupportedException fault)
        {
            throw Refusal(null, $"it cannot be read: {fault.Message.TrimEnd('.')}. Write the file again with default settings.", fault);
        }
        catch (Exception fault) when (fault is not LogException)
        {
            // Parquet.Net and the codecs report bad bytes with exceptions of every kind.
            string cause = fault is InvalidDataException ? fault.Message.TrimEnd('.') : "a page cannot be decoded";
            throw Refusal(
                null,
                FormattableString.Invariant($"the rows from {firstRow + 1} are damaged: {cause}. Copy or export the file again."),
                fault);
        }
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

    private int Convert<T>(ChunkDecoder decoder, ThriftStruct chunk, Span<double> values, Action<ReadOnlySpan<T>, Span<double>> convert)
        where T : struct
    {
        using var stored = new PooledBuffer<T>();
        int count = decoder.Decode(chunk, column, stored.Take(values.Length));
        convert(stored.Items.AsSpan(0, count), values);
        return count;
    }

    private void FromIntegers<TStored, TMeant>(ReadOnlySpan<TStored> stored, Span<double> values)
        where TStored : IBinaryInteger<TStored>
        where TMeant : IBinaryInteger<TMeant>
    {
        if (stored.IsEmpty)
        {
            return;
        }

        _origin ??= Int128.CreateTruncating(TMeant.CreateTruncating(stored[0]));
        TMeant zero = TMeant.CreateTruncating(_origin.Value);
        double factor = Factor;
        for (int i = 0; i < stored.Length; i++)
        {
            // The larger less the smaller always fits an unsigned integer.
            TMeant value = TMeant.CreateTruncating(stored[i]);
            ulong difference = ulong.CreateTruncating(value) - ulong.CreateTruncating(zero);
            values[i] = (value >= zero ? difference : -(double)(0 - difference)) * factor / _divisor;
        }
    }

    private void FromBytes(ReadOnlySpan<ReadOnlyMemory<byte>> cells, Span<double> values, ChunkDecoder decoder, long firstRow)
    {
        for (int i = 0; i < cells.Length; i++)
        {
            ReadOnlySpan<byte> cell = cells[i].Span;
            if (column.Kind != ColumnKind.Text)
            {
                values[i] = column.Kind == ColumnKind.Float16
                    ? (double)BinaryPrimitives.ReadHalfLittleEndian(cell)
                    : Shift(Ticks(cell)) / _divisor;
            }
            else if (cell.Length > LongestCell
                || !(request is { } asked ? TryValue(cell, asked, out values[i]) : TryTime(Cells.Trim(cell), out values[i])))
            {
                string text = TypedText.Tidy(Encoding.UTF8.GetString(cell[..Math.Min(cell.Length, 40)]));
                string problem = request is null
                    ? $"\"{text}\" is not a time like those above it. Use numbers, or ISO 8601 as in 2025-04-03T14:30:00.25."
                    : $"\"{text}\" is not a number. If it means \"not sampled\", list it under missing.";
                sink.PassOver(Lenient() ?? throw Refusal(firstRow + decoder.RowOf(i), problem), text);
                values[i] = SampleSink.Absent;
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

    private double Shift(Int128 ticks) => (double)(ticks - (_origin ??= ticks));

    private bool TryValue(ReadOnlySpan<byte> cell, int asked, out double value)
    {
        string text = Encoding.UTF8.GetString(cell).Trim();
        ChannelRequest wanted = sink.Requests[asked];
        if (text.Length == 0 || wanted.Missing.Contains(text))
        {
            value = text.Length == 0 ? SampleSink.Absent : double.NaN;
            return true;
        }

        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            return true;
        }

        (string? word, value) = wanted.Words?.FirstOrDefault(pair => text.Equals(pair.Key, StringComparison.OrdinalIgnoreCase)) ?? default;
        return word is not null;
    }

    private bool TryTime(ReadOnlySpan<byte> text, out double value)
    {
        value = SampleSink.Absent;
        if (text.Length == 0)
        {
            return true;
        }

        ColumnKind kind = ColumnKind.Number;
        if (decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) && Math.Abs(number) < 1e19m)
        {
            value = Shift((Int128)decimal.Round(number * 1e9m)) / _divisor;
        }
        else if (Stamp.TryParse(text, out Stamp stamp) && (stamp.HasDate ? IsIso(stamp.Date) : !stamp.HasTwoParts && !stamp.LacksHours))
        {
            kind = !stamp.HasDate ? ColumnKind.TimeOfDay : stamp.HasClock ? ColumnKind.Timestamp : ColumnKind.Date;
            Int128 day = stamp.HasDate ? stamp.Date.Day(DateOrders.Ymd) : 0;
            value = Shift((day * Stamp.Day) + stamp.ClockNs - ((stamp.OffsetMinutes ?? 0) * Stamp.Minute)) / _divisor;
        }
        else
        {
            return false;
        }

        Kind = Kind == ColumnKind.Text ? kind : Kind;
        return Kind == kind;

        static bool IsIso(WrittenDate date) => date.Orders == DateOrders.Ymd && date.Day(DateOrders.Ymd) >= 0;
    }

    private int? Lenient() => request is { } asked && sink.Requests[asked].Lenient ? asked : null;

    private LogException Refusal(long? row, string problem, Exception? cause = null) =>
        new(file, row is { } at ? SampleSink.Place(at, channel) : $"column \"{channel.Name}\"", problem, cause);
}
