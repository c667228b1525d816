namespace LoadSpec.Studies.Results;

public enum LifeUnit
{
    Hours,
    Flights,

    /// <summary>Rainflow cycles, as the study counts them.</summary>
    Cycles,
}

/// <summary>The life that the test is to show.</summary>
public sealed class LifeTarget
{
    /// <summary>The mean life or, with <see cref="BPercent"/>, the life by which that percentage has failed.</summary>
    public double Life { get; init; }

    public LifeUnit Unit { get; init; }

    public double? BPercent { get; init; }

    public double WeibullShape { get; init; }

    public double Confidence { get; init; }

    public int Specimens { get; init; }

    public int Failures { get; init; }

    /// <summary>The service that each specimen must stand for, in <see cref="Unit"/>.</summary>
    public double Required { get; init; }

    /// <summary>
    /// What is needed instead if a specimen that fails leaves the test. Null where no failure is allowed, or all may fail.
    /// </summary>
    public double? RequiredWithoutRepair { get; init; }
}
