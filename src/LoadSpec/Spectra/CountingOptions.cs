using LoadSpec.Rainflow;

namespace LoadSpec.Spectra;

/// <summary>Which torque of a cycle is binned.</summary>
public enum CycleLevel
{
    Amplitude,

    /// <summary>|mean| + amplitude.</summary>
    Peak,
}

public enum CountingScope
{
    /// <summary>Count straight through a log.</summary>
    Log,

    /// <summary>Start anew at each boundary between phases.</summary>
    Phase,
}

public enum GroundCycles
{
    Include,
    Exclude,
}

/// <summary>The choices that turn a torque history into a spectrum.</summary>
public sealed record CountingOptions
{
    /// <summary>How many lie between 0 and the maximum torque.</summary>
    public int Bins { get; init; } = 32;

    public CycleLevel Level { get; init; }

    /// <summary>Cycles with a range below this are dropped.</summary>
    public double GateNm { get; init; }

    public Residue Residue { get; init; }

    public CountingScope Scope { get; init; }

    public GroundCycles Ground { get; init; }

    /// <summary>The whole width of a backlash at the shaft. Motion within it is no travel.</summary>
    public double TravelDeadbandDeg { get; init; }
}
