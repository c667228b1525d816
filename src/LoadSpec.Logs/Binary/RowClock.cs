using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Binary;

/// <summary>Times the rows of a binary table in one pass, from a rate or from a column, by the same rules as a table of text.</summary>
internal sealed class RowClock
{
    private const double DayS = 86_400;

    private readonly string _file;
    private readonly Channel? _time;
    private readonly string? _unit;
    private double _factor = 1, _divisor = 1;
    private double _first = double.NaN, _firstLogged, _passedDaysS;
    private bool _mayBeDays;

    public RowClock(string file, IReadOnlyList<Channel> channels, Channel? time, LogOptions options)
    {
        _file = file;
        _time = time;
        if (time is null)
        {
            _divisor = options.RateHz ?? throw TimeColumn.Missing(file, channels);
            if (_divisor is not (>= 1e-12 and <= 1e12))
            {
                throw new LogException(file, null, $"channels.rate_hz is {Figures.Exact(_divisor)}. Give the rows per second, above 0.");
            }
        }
        else if ((options.TimeUnit ?? time.Unit ?? TimeUnits.UnitInName(time.Name)) is { } label && !TimeUnits.IsZone(label))
        {
            _unit = label;
        }
    }

    public double EndS { get; private set; }

    /// <summary>Fills in the times of a table that has no column of them.</summary>
    public void FromRate(Span<double> timesS, long firstRow)
    {
        for (int i = 0; i < timesS.Length; i++)
        {
            timesS[i] = (firstRow + i) / _divisor;
        }

        EndS = timesS.IsEmpty ? EndS : timesS[^1];
    }

    /// <summary>Turns the next numbers of the time column, in place, into seconds from the first. A NaN stays, and is counted.</summary>
    /// <param name="times">As logged, less <paramref name="offset"/>.</param>
    /// <param name="offset">What was subtracted from integers before they were rounded.</param>
    /// <param name="firstRow">From 0.</param>
    /// <param name="sink">Counts rows without a time, or with that of the row before.</param>
    /// <param name="inSeconds">They came from a clock, so no unit applies.</param>
    public void FromColumn(Span<double> times, double offset, long firstRow, SampleSink sink, bool inSeconds = false)
    {
        long untimed = 0, repeated = 0;
        for (int i = 0; i < times.Length; i++)
        {
            i = _mayBeDays ? i : ConvertRising(times, i);
            if (i == times.Length)
            {
                break;
            }

            if (double.IsNaN(times[i]))
            {
                untimed++;
            }
            else if (double.IsNaN(_first))
            {
                Start(times[i], offset, inSeconds, firstRow + i);
                times[i] = 0;
            }
            else
            {
                times[i] = Step(times[i], firstRow + i);
                repeated += times[i] == EndS ? 1 : 0;
                EndS = times[i];
            }
        }

        sink.Skip("rows without a time", untimed);
        sink.Skip("repeated times", repeated);
    }

    /// <summary>The common case. Returns the first row that needs a closer look.</summary>
    private int ConvertRising(Span<double> times, int i)
    {
        (double origin, double up, double down, double daysS, double last) = (_first, _factor, _divisor, _passedDaysS, EndS);
        for (; i < times.Length; i++)
        {
            double now = ((times[i] - origin) * up / down) + daysS;
            if (!(now > last && now <= double.MaxValue))
            {
                break;
            }

            times[i] = last = now;
        }

        EndS = last;
        return i;
    }

    private void Start(double value, double offset, bool inSeconds, long row)
    {
        (_first, _firstLogged) = (Finite(value, row), value + offset);
        double unitS = 1;
        if (!inSeconds && _unit is not null && !TimeUnits.TryFactor(_unit, out unitS))
        {
            throw Refusal(
                row,
                $"\"{_unit}\" is not a unit of time. Set channels.time.unit to one of {Spelling.Quoted(Units.Examples(Quantity.Time))}.");
        }

        if (!inSeconds && _unit is null)
        {
            unitS = Math.Abs(_firstLogged) < 1e11
                ? 1
                : TimeUnits.OfEpoch(_firstLogged) ?? throw Unclear(row, "ms, us or ns, but hardly seconds");

            // Recent years, as a spreadsheet and as MATLAB's datenum count days.
            _mayBeDays = _firstLogged is (> 30_000 and < 60_000) or (> 720_000 and < 760_000);
        }

        // 0.001 is inexact and 1,000 is not, so whole milliseconds give the same times as their decimal seconds.
        (_factor, _divisor) = unitS < 1 ? (1.0, Math.Round(1 / unitS)) : (unitS, 1.0);
    }

    private double Step(double value, long row)
    {
        double nowS = Finite(((value - _first) * _factor / _divisor) + _passedDaysS, row);
        if (_mayBeDays && nowS > 0)
        {
            _mayBeDays = nowS > 1.5e-4 ? false : throw Unclear(row, "seconds or days");
        }

        double clockAtZeroS = (_firstLogged * _factor / _divisor) - _passedDaysS;
        if (nowS < EndS && clockAtZeroS + EndS is > DayS - 60 and <= DayS + 1 && clockAtZeroS + nowS is > -1e-6 and < 60)
        {
            _passedDaysS += DayS;
            nowS += DayS;
        }

        return nowS >= EndS ? nowS : throw Refusal(
            row,
            $"time runs backwards, by {Figures.Round(EndS - nowS)} s at {Figures.Round(EndS, 7)} s. "
            + "Sort the rows, or split the log there.");
    }

    private double Finite(double value, long row) =>
        double.IsFinite(value) ? value : throw Refusal(row, "the time is infinite. Remove the row.");

    private LogException Unclear(long row, string readings) =>
        Refusal(row, $"{Figures.Exact(_firstLogged)} has no unit and could be {readings}. Set channels.time.unit in the study.");

    private LogException Refusal(long row, string problem) => new(_file, SampleSink.Place(row, _time!), problem);
}
