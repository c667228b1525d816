namespace LoadSpec.Studies.Results;

/// <summary>The figures of the procedure. Each is null where the study gives none.</summary>
public sealed class PassCriteria
{
    /// <summary>At the output shaft.</summary>
    public double? BacklashLimitDeg { get; init; }

    /// <summary>In hours on the rig.</summary>
    public double? InspectionIntervalH { get; init; }

    public double? SpringChangeIntervalH { get; init; }
}
