using LoadSpec.Rainflow;

namespace LoadSpec.Spectra;

/// <summary>Which torque of a cycle is binned.</summary>
internal enum Level
{
    Amplitude,

    /// <summary>|mean| + amplitude.</summary>
    Peak,
}

internal enum Scope
{
    /// <summary>Count straight through a log.</summary>
    Log,

    /// <summary>Start anew at each boundary between phases.</summary>
    Phase,
}

internal enum GroundCycles
{
    Include,
    Exclude,
}

/// <summary>The choices that turn a torque history into a spectrum.</summary>
internal sealed record CountingOptions
{
    public int Bins { get; init; } = 32;

    public Level Level { get; init; }

    /// <summary>Cycles with a range below this are dropped.</summary>
    public double GateNm { get; init; }

    public Residue Residue { get; init; }

    public Scope Scope { get; init; }

    public GroundCycles Ground { get; init; }
}
