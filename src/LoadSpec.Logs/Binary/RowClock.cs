using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Binary;

/// <summary>Times the rows of a binary table in one pass, from a rate or from a column.</summary>
internal sealed class RowClock
{
    private const double DayS = 86_400;

    private readonly string file;
    private readonly Channel? time;
    private readonly double factor = 1, divisor = 1;
    private double first = double.NaN, passedDaysS;

    public RowClock(string file, IReadOnlyList<Channel> channels, Channel? time, LogOptions options)
    {
        this.file = file;
        this.time = time;
        if (time is null)
        {
            divisor = options.RateHz ?? throw TimeColumn.Missing(file, channels);
            if (divisor is not (>= 1e-12 and <= 1e12))
            {
                throw new LogException(file, null, $"channels.rate_hz is {Figures.Exact(divisor)}. Give the rows per second, above 0.");
            }
        }
        else if (!time.IsClock && (options.TimeUnit ?? time.Unit ?? TimeColumn.UnitInName(time.Name)) is { } unit)
        {
            if (!Units.TryFactor(unit, Quantity.Time, out factor))
            {
                string known = Spelling.Quoted(Units.Examples(Quantity.Time));
                throw new LogException(
                    file, $"column \"{time.Name}\"", $"\"{unit}\" is not a unit of time. Set channels.time.unit to one of {known}.");
            }

            // 0.001 is inexact and 1,000 is not, so whole milliseconds give the same times as their decimal seconds.
            (factor, divisor) = factor < 1 ? (1.0, Math.Round(1 / factor)) : (factor, 1.0);
        }
    }

    public double EndS { get; private set; }

    /// <summary>Fills in the times of a table that has no column of them.</summary>
    public void FromRate(Span<double> timesS, long firstRow)
    {
        for (int i = 0; i < timesS.Length; i++)
        {
            timesS[i] = (firstRow + i) / divisor;
        }

        EndS = timesS.IsEmpty ? EndS : timesS[^1];
    }

    /// <summary>Turns the next numbers of the time column, in place, into seconds from the first. A NaN stays, and is counted.</summary>
    /// <param name="times">In the column's unit.</param>
    /// <param name="firstRow">From 0.</param>
    /// <param name="sink">Counts the rows without a time.</param>
    /// <param name="inSeconds">They came from a clock, so no unit applies.</param>
    /// <param name="daily">They are times of day with no date: a fall of over 12 h is midnight.</param>
    public void FromColumn(Span<double> times, long firstRow, SampleSink sink, bool inSeconds = false, bool daily = false)
    {
        (double up, double down) = inSeconds ? (1, 1) : (factor, divisor);
        double origin = first, last = EndS;
        long untimed = 0;
        for (int i = 0; i < times.Length; i++)
        {
            double now = ((times[i] - origin) * up / down) + passedDaysS;
            if (!(now >= last && now <= double.MaxValue))
            {
                if (double.IsNaN(times[i]))
                {
                    untimed++;
                    continue;
                }

                if (double.IsNaN(origin) && double.IsFinite(times[i]))
                {
                    (origin, now) = (times[i], 0);
                }
                else if (daily && last - now is > DayS / 2 and <= DayS)
                {
                    passedDaysS += DayS;
                    now += DayS;
                }
                else
                {
                    throw new LogException(file, SampleSink.Place(firstRow + i, time!), Fault(last, now));
                }
            }

            times[i] = last = now;
        }

        (first, EndS) = (origin, last);
        sink.Skip("rows without a time", untimed);
    }

    private static string Fault(double lastS, double nowS) => double.IsFinite(nowS)
        ? $"time runs backwards, by {Figures.Round(lastS - nowS)} s at {Figures.Round(lastS, 7)} s. Sort the rows, or split the log there."
        : "the time is infinite. Mend or remove the row.";
}
