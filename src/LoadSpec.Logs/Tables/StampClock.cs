namespace LoadSpec.Logs.Tables;

/// <summary>Times that are clock times, with a date in the same cell, in another column, or nowhere.</summary>
internal sealed class StampClock : TableClock
{
    /// <summary>Some 270 years, within which nanoseconds fit a long.</summary>
    private const int MostDays = 100_000;

    private readonly Channel _time;
    private readonly Channel? _date;
    private readonly DayCounter _days;
    private readonly NumberColumn? _counter;
    private readonly string? _unit;
    private double _lastCountS = double.NaN;
    private Stamp _first;
    private long _firstNs, _lastNs, _turnsNs;
    private int _lastDay;

    public StampClock(TableLog log, Body body)
        : base(body)
    {
        _time = log.TimeChannels[^1];
        _date = log.TimeChannels.Count == 2 ? log.TimeChannels[0] : null;
        _days = new DayCounter(log, body, _date ?? _time);
        _unit = log.Options.TimeUnit ?? _time.Unit;
        _counter = log.Layout.CounterBeside(_time) is { } counter ? new NumberColumn(log, body, counter) : null;
    }

    public override bool Advance()
    {
        if (!Stamp.TryParse(Cells.Trim(Body.Rows[_time.Index]), out Stamp stamp) || (_date is not null && !stamp.HasClock))
        {
            return SkipOrRefuse(_time, "time");
        }

        WrittenDate date = stamp.Date;
        if (_date is not null && !Stamp.TryParseDate(Cells.Trim(Body.Rows[_date.Index]), out date))
        {
            return SkipOrRefuse(_date, "date");
        }

        bool isFirst = NowS < 0;
        _first = isFirst ? stamp : _first;
        if (stamp.HasDate != _first.HasDate || stamp.OffsetMinutes.HasValue != _first.OffsetMinutes.HasValue)
        {
            throw Refuse($"and the first row's time cannot be compared: "
                + $"only one has a {(stamp.HasDate != _first.HasDate ? "date" : "time zone")}. "
                + "Write all times in one form.");
        }

        int day = date.Orders == DateOrders.None ? 0 : _days.SinceFirst(date);
        if (Math.Abs(day) > MostDays)
        {
            throw Refuse("is centuries away from the first row. Correct or remove the row.");
        }

        bool lacksHours = stamp.LacksHours || (stamp.HasTwoParts && AreMinutesAndSeconds());
        long clockNs = stamp.HasTwoParts && lacksHours ? stamp.ClockNs / 60 : stamp.ClockNs;
        _turnsNs = day == _lastDay ? _turnsNs : 0;
        long ns = (day * Stamp.Day) + clockNs - ((stamp.OffsetMinutes ?? 0) * Stamp.Minute) + _turnsNs;

        // A clock has come round if that makes a short step forward of a long step back. A date in the same cell would have moved on.
        long turnNs = lacksHours ? Stamp.Hour : Stamp.Day;
        if (!isFirst && day == _lastDay && (!stamp.HasDate || _date is not null)
            && ns + turnNs - _lastNs is >= 0 and long step && step <= turnNs / 4)
        {
            _turnsNs += turnNs;
            ns += turnNs;
        }

        _firstNs = isFirst ? ns : _firstNs;
        BridgeReset(isFirst ? 0 : ns - _lastNs);
        (_lastNs, _lastDay) = (ns, day);
        double timeS = (ns - _firstNs) / 1e9;
        return TryMoveTo(timeS) ? true : throw Backwards(_time, timeS);
    }

    /// <summary>A recorder sets its clock at the first GPS fix. Where its counter of seconds runs on, that gives the true step.</summary>
    private void BridgeReset(long stepNs)
    {
        if (_counter is null)
        {
            return;
        }

        double countS = _counter.TryParse(Cells.Trim(Body.Rows[_counter.Channel.Index]), out double parsed) ? parsed : double.NaN;
        if (stepNs < 0 && countS - _lastCountS is > 0 and <= 60)
        {
            _firstNs += stepNs - (long)Math.Round((countS - _lastCountS) * Stamp.Second);
            Body.Count("clock resets");
        }

        _lastCountS = countS;
    }

    private bool AreMinutesAndSeconds() => _unit switch
    {
        "mm:ss" or "m:ss" => true,
        "hh:mm" or "h:mm" => false,
        _ when _date is not null => false,
        _ => throw Refuse(
            "could be hours and minutes, or minutes and seconds. Set channels.time.unit to \"hh:mm\" or \"mm:ss\" in the study."),
    };

    private LogException Refuse(string problem) => Body.Error(_time, $"{Cells.Quote(Body.Rows[_time.Index])} {problem}");
}
