namespace LoadSpec.Reliability.Life;

/// <summary>Units that failed after <paramref name="From"/> and by <paramref name="To"/>, under the given level of each stress.</summary>
/// <param name="From">0 for units that were found failed at their first inspection.</param>
/// <param name="To">Equal to <paramref name="From"/> where the time of failure is known, and infinite for units that still run.</param>
/// <param name="Count">How many units.</param>
/// <param name="Levels">In each stress's unit.</param>
public readonly record struct LifeRecord(double From, double To, long Count, double[] Levels)
{
    /// <summary>In one record.</summary>
    public const long MostUnits = 1_000_000_000_000;

    internal bool IsRunning => double.IsPositiveInfinity(To);

    internal bool IsExact => From == To;

    internal bool IsInterval => !IsRunning && !IsExact;

    /// <summary>When the units were last looked at.</summary>
    internal double Time => IsRunning ? From : To;

    internal long Failures => IsRunning ? 0 : Count;

    public static LifeRecord Failed(double time, long count = 1, params double[] levels) => new(time, time, count, levels);

    public static LifeRecord Running(double time, long count = 1, params double[] levels) =>
        new(time, double.PositiveInfinity, count, levels);

    internal LifeRecord Stretched(double factor) => this with { From = From * factor, To = To * factor };

    /// <summary>Why a fit with these stresses cannot take it; null if it can.</summary>
    internal string? Fault(IReadOnlyList<Stress> stresses)
    {
        if (!(From >= 0 && From <= To && Time > 0 && double.IsFinite(Time)))
        {
            return $"a life from {Figures.Exact(From)} to {Figures.Exact(To)} is not possible. Give finite times above 0, in order.";
        }

        if (Count is < 1 or > MostUnits)
        {
            return "the count must be from 1 to 1e12.";
        }

        if (Levels?.Length != stresses.Count)
        {
            return $"give {Figures.Count(stresses.Count, "level")}, one for each stress of the options.";
        }

        for (int j = 0; j < Levels.Length; j++)
        {
            if (stresses[j].Fault(Levels[j]) is { } fault)
            {
                return $"{Figures.Exact(Levels[j])} in \"{stresses[j].Name}\" {fault}. Correct it.";
            }
        }

        return null;
    }
}
