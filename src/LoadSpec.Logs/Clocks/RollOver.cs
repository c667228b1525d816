namespace LoadSpec.Logs.Clocks;

/// <summary>
/// Finds where a clock comes round: where adding its period makes a short step forward of a long step back. All values are in the
/// clock's own ticks.
/// </summary>
internal sealed class RollOver
{
    private const double HourS = 3_600, DayS = 86_400, WeekS = 7 * DayS, Bits16 = 1 << 16, Bits32 = 1L << 32;

    /// <summary>The longest step across the end of a count that may as well have been restarted there.</summary>
    private const double ShortStepS = 120;

    private readonly Period[] _periods;
    private readonly double _second;
    private Period _last;

    private RollOver(double ticksPerSecond, params Period[] periods) => (_second, _periods) = (ticksPerSecond, periods);

    /// <summary>What to add to a logged value.</summary>
    public double Added { get; private set; }

    /// <summary>How often a counter has overflowed. Midnight is no fault, and is not among them.</summary>
    public long Overflows { get; private set; }

    public static RollOver Of(TimeKind kind, double ticksPerSecond) => kind switch
    {
        TimeKind.TimeOfDay => new(ticksPerSecond, Dial(DayS * ticksPerSecond)),
        TimeKind.TimeOfHour => new(ticksPerSecond, Dial(HourS * ticksPerSecond)),
        TimeKind.Number => new(
            ticksPerSecond,
            new Period(DayS * ticksPerSecond, ShortStepS * ticksPerSecond),
            new Period(WeekS * ticksPerSecond, ShortStepS * ticksPerSecond),
            Counter(Bits32),

            // In whole seconds, this would be a time of day.
            ticksPerSecond > 1 ? Counter(Bits16) : default,

            // A 32-bit count of microseconds, written in another unit.
            new Period(Bits32 * ticksPerSecond / 1e6, 10 * ticksPerSecond) { IsCounter = true }),
        _ => new(ticksPerSecond),
    };

    public static RollOver OfMicroseconds() => new(1e6, Counter(Bits32));

    /// <summary>Takes the step between two values as logged, and brings <see cref="Added"/> up to date.</summary>
    public void Step(double from, double to)
    {
        if (to < from)
        {
            Fall(from, to);
        }
        else if (Added > 0 && to - from >= _last.Length - (_last.IsDial ? ShortStepS * _second : _last.LongestStep))
        {
            // A late value from before the turn, or a date that has caught up with its clock.
            Turn(_last, -1);
        }
    }

    private static Period Dial(double length) => new(length, length / 4) { IsDial = true };

    private static Period Counter(double length) => new(length, length / 64) { IsCounter = true };

    private void Fall(double from, double to)
    {
        foreach (Period period in _periods)
        {
            // A signed counter falls to minus half its period. A day may end in a leap second.
            bool isWithin = period.IsDial || (from <= period.Length + _second && to >= -period.Length / 2);
            double step = to + period.Length - from;
            if (isWithin && step >= 0 && step <= period.LongestStep)
            {
                Turn(period, 1);
                return;
            }
        }
    }

    private void Turn(Period period, int turns)
    {
        _last = period;
        Added += turns * period.Length;
        Overflows += period.IsCounter ? turns : 0;
    }

    private readonly record struct Period(double Length, double LongestStep)
    {
        /// <summary>The file says that it is a clock time, so its value need not be known.</summary>
        public bool IsDial { get; init; }

        public bool IsCounter { get; init; }
    }
}
