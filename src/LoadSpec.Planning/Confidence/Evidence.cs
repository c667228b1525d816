using LoadSpec.Phases;

namespace LoadSpec.Studies.Results;

public sealed class DamagingCycle
{
    public string Log { get; init; } = "";

    /// <summary>The first turning point, in seconds from the log's first sample.</summary>
    public double StartS { get; init; }

    public double EndS { get; init; }

    public Phase Phase { get; init; }

    public double FromNm { get; init; }

    public double ToNm { get; init; }

    public double Count { get; init; }

    /// <summary>Null where the unbinned damage is not known, or is done by travel.</summary>
    public double? DamageShare { get; init; }
}

public sealed class DamagingFlight
{
    public string Log { get; init; } = "";

    /// <summary>From 1 in each log; 0 for a log without a flight.</summary>
    public int Flight { get; init; }

    public double? StartS { get; init; }

    public double Hours { get; init; }

    public double DamageShare { get; init; }
}

public sealed class Interval
{
    public double Low { get; init; }

    public double High { get; init; }
}

public sealed class Sensitivity
{
    /// <summary>"ground", "level", "residue", "scope", "binning", "count_basis" or "tail".</summary>
    public string Choice { get; init; } = "";

    public string Value { get; init; } = "";

    public double TestHours { get; init; }

    /// <summary>To the planned test time.</summary>
    public double Ratio { get; init; }
}
