namespace LoadSpec.Logs.Clocks;

/// <summary>The unit of a clock: what the file says of it, or else what its values show.</summary>
internal sealed class TimeScale
{
    private const double DayS = 86_400;

    /// <summary>So many steps decide between seconds and days, so that one short step at the start does not.</summary>
    private const int StepsJudged = 32;

    private readonly TimeSource _source;
    private readonly double _first;

    /// <summary>The first steps, for as long as the times may be days.</summary>
    private List<double>? _steps;

    /// <param name="source">What is said of the times.</param>
    /// <param name="first">The first of them, as logged.</param>
    /// <param name="position">Its place.</param>
    public TimeScale(TimeSource source, double first, long position)
    {
        (_source, _first) = (source, first);
        if (source.Kind != TimeKind.Number)
        {
            Divisor = source.TicksPerSecond;
            return;
        }

        string? label = source.Unit ?? TimeUnits.UnitInName(source.Name ?? "");
        bool isZone = label is not null && TimeUnits.IsZone(label);
        IsPacked = "hhmmss".Equals(label, StringComparison.OrdinalIgnoreCase);
        double unitS = 1;
        if (label is null || isZone)
        {
            unitS = UnitBySize(isZone, position);
            IsAssumed = unitS == 1;

            // A Julian date is the largest count of days.
            _steps = Math.Abs(first) < 3e6 ? [] : null;
        }
        else if (!IsPacked && !TimeUnits.TryFactor(label, out unitS))
        {
            string units = Spelling.Quoted(Units.Examples(Quantity.Time));
            throw source.Refusal(position, $"\"{label}\" is not a unit of time, as are {units}. {Fix("s")}");
        }

        // 0.001 is inexact and 1,000 is not, so whole milliseconds give the same times as their decimal seconds.
        (Factor, Divisor) = unitS < 1 ? (1.0, Math.Round(1 / unitS)) : (unitS, 1.0);
    }

    /// <summary>Seconds are ticks × this / <see cref="Divisor"/>.</summary>
    public double Factor { get; } = 1;

    public double Divisor { get; } = 1;

    /// <summary>Nothing says what the unit is, so it is taken as seconds.</summary>
    public bool IsAssumed { get; }

    /// <summary>A clock without its colons: 95959 is followed by 100000.</summary>
    public bool IsPacked { get; }

    /// <summary>Each step must go through <see cref="CheckStep"/>, however short.</summary>
    public bool IsInDoubt => _steps is not null;

    /// <summary>The seconds of the day in a time of the form hhmmss.</summary>
    public double Unpack(double clock, long position)
    {
        if (!(clock % 100 < 61 && clock % 10_000 < 6_000 && clock >= 0))
        {
            throw _source.Refusal(position, $"{Figures.Exact(clock)} is not a time of the form hhmmss. {Fix("s")}");
        }

        return (Math.Floor(clock / 10_000) * 3_600) + (Math.Floor(clock / 100) % 100 * 60) + (clock % 100);
    }

    /// <summary>Refuses times that were taken as seconds, but move as no count of seconds does. Both are as logged.</summary>
    public void CheckStep(double from, double to, long position)
    {
        if (IsAssumed && to - from is > 40 and < 43 && to < 240_000 && from % 100 is >= 58 and < 60 && to % 100 < 2)
        {
            throw Unclear(to, position, "seconds after a gap, or a clock without its colons", "hhmmss");
        }

        if (_steps is not null && to > from)
        {
            _steps.Add(to - from);
        }
    }

    /// <summary>Decides between seconds and days once there are enough steps, or no more will come.</summary>
    public void Settle(long firstPosition, bool isLast)
    {
        if (_steps is not { Count: > 0 } steps || (steps.Count < StepsJudged && !isLast))
        {
            return;
        }

        _steps = null;
        steps.Sort();
        if (LookLikeDays(steps))
        {
            throw Unclear(_first, firstPosition, "seconds or days", "days");
        }
    }

    /// <summary>Such as 100 kHz. A usual step in days gives a multiple of 27, as 86,400 is one.</summary>
    private static bool IsRoundRate(List<double> sorted)
    {
        double rateHz = 100 * Math.Round(1 / sorted[0] / 100);
        return Math.Abs((sorted[0] * rateHz) - 1) < 1e-5 && Math.Abs((sorted[^1] * rateHz) - 1) < 1e-5 && rateHz % 27 != 0;
    }

    private bool LookLikeDays(List<double> sorted)
    {
        double stepIfDaysS = sorted[sorted.Count / 2] * DayS;
        if (stepIfDaysS > 13)
        {
            return false;
        }

        // The years 1982 to 2064, as a spreadsheet and as MATLAB's datenum count days.
        bool isDate = _first is (> 30_000 and < 60_000) or (> 720_000 and < 760_000);

        // Fast bench logs step as finely in seconds, so from any other start the step must be a usual one for a recorder.
        bool isUsualStep = stepIfDaysS < 1.05 || Math.Abs(stepIfDaysS - Math.Round(stepIfDaysS)) < 0.05;
        return isDate || (isUsualStep && !IsRoundRate(sorted));
    }

    private double UnitBySize(bool isZone, long position)
    {
        if (isZone && _first < 24)
        {
            throw Unclear(_first, position, "seconds or hours", "h");
        }

        if (Math.Abs(_first) < 1e11)
        {
            return 1;
        }

        return TimeUnits.OfEpoch(_first)
            ?? throw Unclear(_first, position, "milliseconds, microseconds or nanoseconds, but hardly seconds", "us");
    }

    private LogException Unclear(double logged, long position, string readings, string example) =>
        _source.Refusal(position, $"{Figures.Exact(logged)} has no unit and could be {readings}. {Fix(example)}");

    private string Fix(string example) =>
        $"Set channels.time.unit in the study, as in time = {{ name = \"{_source.Name}\", unit = \"{example}\" }}.";
}
