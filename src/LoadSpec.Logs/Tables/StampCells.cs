using LoadSpec.Logs.Clocks;

namespace LoadSpec.Logs.Tables;

/// <summary>Times that are written as clock times, with a date in the same cell, in another column, or nowhere.</summary>
internal sealed class StampCells(TableLog log, Body body, Channel time, Channel? date, Dictionary<string, long> counts)
    : TimeCells(log, body, time, counts)
{
    /// <summary>Some 270 years, within which nanoseconds fit a long.</summary>
    private const int MostDays = 100_000;

    private readonly DayCounter _days = new(log, body, date ?? time);
    private readonly NumberColumn? _counter = log.Layout.CounterBeside(time) is { } counter ? new NumberColumn(log, body, counter) : null;
    private double _lastCountS = double.NaN;
    private Stamp _first;
    private long _firstNs;

    public override double Next()
    {
        if (!Stamp.TryParse(Cells.Trim(Body.Rows[Time.Index]), out Stamp stamp) || (date is not null && !stamp.HasClock))
        {
            return SkipOrRefuse(Time, "time");
        }

        WrittenDate written = stamp.Date;
        if (date is not null && !Stamp.TryParseDate(Cells.Trim(Body.Rows[date.Index]), out written))
        {
            return SkipOrRefuse(date, "date");
        }

        _first = Clock is null ? stamp : _first;
        if (stamp.HasDate != _first.HasDate || stamp.OffsetMinutes.HasValue != _first.OffsetMinutes.HasValue)
        {
            throw Refuse($"and the first row's time cannot be compared: "
                + $"only one has a {(stamp.HasDate != _first.HasDate ? "date" : "time zone")}. "
                + "Write all times in one form.");
        }

        int day = written.Orders == DateOrders.None ? 0 : _days.SinceFirst(written);
        if (Math.Abs(day) > MostDays)
        {
            throw Refuse("is centuries away from the first row. Correct or remove the row.");
        }

        bool lacksHours = stamp.LacksHours || (stamp.HasTwoParts && AreMinutesAndSeconds());
        long clockNs = stamp.HasTwoParts && lacksHours ? stamp.ClockNs / 60 : stamp.ClockNs;
        long ns = (day * Stamp.Day) + clockNs - ((stamp.OffsetMinutes ?? 0) * Stamp.Minute);
        Clock clock = Clock ?? StartAt(ns, lacksHours);
        return clock.NextBesideCounter(ns - _firstNs, Body.Rows.Position, CounterStepS());
    }

    private Clock StartAt(long ns, bool lacksHours)
    {
        _firstNs = ns;
        TimeKind undated = lacksHours ? TimeKind.TimeOfHour : TimeKind.TimeOfDay;
        return Start(_first.HasDate && date is null ? TimeKind.Instant : undated, origin: ns, ticksPerSecond: Stamp.Second);
    }

    /// <summary>NaN where there is no counter of seconds, or it has no value here or in the row above.</summary>
    private double CounterStepS()
    {
        if (_counter is null)
        {
            return double.NaN;
        }

        double beforeS = _lastCountS;
        _lastCountS = _counter.TryParse(Cells.Trim(Body.Rows[_counter.Channel.Index]), out double parsed) ? parsed : double.NaN;
        return _lastCountS - beforeS;
    }

    private bool AreMinutesAndSeconds() => Unit switch
    {
        "mm:ss" or "m:ss" => true,
        "hh:mm" or "h:mm" => false,
        _ when date is not null => false,
        _ => throw Refuse(
            "could be hours and minutes, or minutes and seconds. Set channels.time.unit to \"hh:mm\" or \"mm:ss\" in the study."),
    };

    private LogException Refuse(string problem) => Body.Error(Time, $"{Cells.Quote(Body.Rows[Time.Index])} {problem}");
}
