namespace LoadSpec.Reliability.Life;

/// <summary>Units that failed after <paramref name="From"/> and by <paramref name="To"/>, under the given level of each stress.</summary>
/// <param name="From">0 for units that were found failed at their first inspection.</param>
/// <param name="To">Equal to <paramref name="From"/> where the time of failure is known, and infinite for units that still run.</param>
/// <param name="Count">How many units.</param>
/// <param name="Levels">In each stress's unit.</param>
internal readonly record struct LifeRecord(double From, double To, long Count, double[] Levels)
{
    public bool IsRunning => double.IsPositiveInfinity(To);

    public bool IsExact => From == To;

    public bool IsInterval => !IsRunning && !IsExact;

    /// <summary>When the units were last looked at.</summary>
    public double Time => IsRunning ? From : To;

    public long Failures => IsRunning ? 0 : Count;

    public static LifeRecord Failed(double time, long count = 1, params double[] levels) => new(time, time, count, levels);

    public static LifeRecord Running(double time, long count = 1, params double[] levels) =>
        new(time, double.PositiveInfinity, count, levels);

    public LifeRecord Stretched(double factor) => this with { From = From * factor, To = To * factor };
}
