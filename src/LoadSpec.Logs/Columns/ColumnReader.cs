using System.Globalization;
using System.Numerics;
using System.Text;
using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Columns;

/// <summary>Turns the stored values of one column into doubles, one for each row; clocks into seconds.</summary>
/// <param name="file">For messages.</param>
/// <param name="channel">For messages.</param>
/// <param name="kind">What the stored values mean.</param>
/// <param name="scale">A stored integer counts units of 10^−scale: of a second in a clock. A date with no scale counts days.</param>
/// <param name="sink">Tallies text.</param>
/// <param name="request">Null for a column of times, whose first integer is subtracted before any rounding.</param>
internal abstract class ColumnReader(string file, Channel channel, ColumnKind kind, int scale, SampleSink sink, int? request)
{
    // A dictionary can repeat one long value in every row at no cost in the file.
    public const int LongestCell = 256;

    private Int128? _origin = request is null ? null : Int128.Zero;

    public Channel Channel => channel;

    /// <summary>For a column of strings that gives times, what its cells have proved to be.</summary>
    public ColumnKind Kind { get; private set; } = kind;

    /// <summary>What has been subtracted from a column of times.</summary>
    public double Offset => (double)(_origin ?? 0) * Factor / Divisor;

    // Times in text are counted in nanoseconds. Math.Pow need not give the nearest double to a power of ten.
    private double Divisor { get; } =
        kind == ColumnKind.Text ? 1e9 : double.Parse(FormattableString.Invariant($"1e{scale}"), CultureInfo.InvariantCulture);

    private double Factor { get; } = kind == ColumnKind.Date && scale == 0 ? 86_400 : 1;

    /// <summary>Fills <paramref name="values"/> from the current group of rows.</summary>
    public void Read(Memory<double> values, long firstRow)
    {
        if (Kind is ColumnKind.List or ColumnKind.Opaque)
        {
            string content = Kind == ColumnKind.List ? "a list or map" : "binary data";
            sink.PassOver(
                Lenient() ?? throw Refusal(null, $"it holds {content}. Export it as plain columns of numbers."),
                $"({content})",
                values.Length);
            values.Span.Fill(SampleSink.Absent);
            return;
        }

        try
        {
            Decode(values, firstRow);
        }
        catch (NotSupportedException fault)
        {
            throw Refusal(null, $"it cannot be read: {fault.Message.TrimEnd('.')}. Write the file again with default settings.", fault);
        }
        catch (Exception fault) when (fault is not LogException)
        {
            // The libraries and codecs report bad bytes with exceptions of every kind.
            string cause = fault is InvalidDataException ? fault.Message.TrimEnd('.') : "they cannot be decoded";
            throw Refusal(
                null,
                FormattableString.Invariant($"the rows from {firstRow + 1} are damaged: {cause}. Copy or export the file again."),
                fault);
        }
    }

    protected abstract void Decode(Memory<double> values, long firstRow);

    protected void FromIntegers<TStored, TMeant>(ReadOnlySpan<TStored> stored, Span<double> values)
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
            values[i] = (value >= zero ? difference : -(double)(0 - difference)) * factor / Divisor;
        }
    }

    protected double FromTicks(Int128 ticks) => (double)(ticks - (_origin ??= ticks)) * Factor / Divisor;

    protected bool TryText(ReadOnlySpan<byte> cell, out double value)
    {
        value = SampleSink.Absent;
        return cell.Length <= LongestCell
            && (request is { } asked ? TryValue(cell, asked, out value) : TryTime(Cells.Trim(cell), out value));
    }

    /// <summary>Refuses a cell that <see cref="TryText"/> could not read, unless the request is lenient.</summary>
    protected double PassOver(ReadOnlySpan<byte> cell, long row)
    {
        string text = TypedText.Tidy(Encoding.UTF8.GetString(cell[..Math.Min(cell.Length, 40)]));
        string problem = request is null
            ? $"\"{text}\" is not a time like those above it. Use numbers, or ISO 8601 as in 2025-04-03T14:30:00.25."
            : $"\"{text}\" is not a number. If it means \"not sampled\", list it under missing.";
        sink.PassOver(Lenient() ?? throw Refusal(row, problem), text);
        return SampleSink.Absent;
    }

    private bool TryValue(ReadOnlySpan<byte> cell, int asked, out double value)
    {
        string text = Encoding.UTF8.GetString(cell).Trim();
        ChannelRequest wanted = sink.Requests[asked];
        if (text.Length == 0 || wanted.Missing.Contains(text))
        {
            value = text.Length == 0 ? SampleSink.Absent : double.NaN;
            return true;
        }

        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) || wanted.TryWord(text, out value);
    }

    private bool TryTime(ReadOnlySpan<byte> text, out double value)
    {
        value = SampleSink.Absent;
        if (text.Length == 0)
        {
            return true;
        }

        ColumnKind found = ColumnKind.Number;
        if (decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) && Math.Abs(number) < 1e19m)
        {
            value = FromTicks((Int128)decimal.Round(number * 1e9m));
        }
        else if (Stamp.TryParse(text, out Stamp stamp) && (stamp.HasDate ? IsIso(stamp.Date) : !stamp.HasTwoParts && !stamp.LacksHours))
        {
            found = !stamp.HasDate ? ColumnKind.TimeOfDay : stamp.HasClock ? ColumnKind.Timestamp : ColumnKind.Date;
            Int128 day = stamp.HasDate ? stamp.Date.Day(DateOrders.Ymd) : 0;
            value = FromTicks((day * Stamp.Day) + stamp.ClockNs - ((stamp.OffsetMinutes ?? 0) * Stamp.Minute));
        }
        else
        {
            return false;
        }

        Kind = Kind == ColumnKind.Text ? found : Kind;
        return Kind == found;

        static bool IsIso(WrittenDate date) => date.Orders == DateOrders.Ymd && date.Day(DateOrders.Ymd) >= 0;
    }

    private int? Lenient() => request is { } asked && sink.Requests[asked].Lenient ? asked : null;

    private LogException Refusal(long? row, string problem, Exception? cause = null) =>
        new(file, row is { } at ? SampleSink.Place(at, channel) : $"column \"{channel.Name}\"", problem, cause);
}
