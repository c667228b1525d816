namespace LoadSpec.Studies.Results;

/// <summary>One bin of a spectrum. Counts are as logged, not scaled to the life.</summary>
public sealed record SpectrumRow
{
    /// <summary>From 1. Over 1,024 bins above max_torque_nm, a bin without cycles is joined to the next row.</summary>
    public int Bin { get; init; }

    /// <summary>The upper edge.</summary>
    public double TorqueNm { get; init; }

    /// <summary>Null where a typed spectrum has no phases.</summary>
    public ByPhase? Cycles { get; init; }

    public double Total { get; init; }

    /// <summary>What the test is planned on: the total or, with missions, the cycles that the same hours would hold in their mix.</summary>
    public double DesignCycles { get; init; }

    public double PittingDamageShare { get; init; }

    public double BendingDamageShare { get; init; }

    /// <summary>Degrees that the shaft moved under a positive torque in this bin; null where no angle was logged.</summary>
    public double? TravelPositiveDeg { get; init; }

    public double? TravelNegativeDeg { get; init; }

    /// <summary>How long the torque, of either sign, lay in this bin.</summary>
    public double? TimeAtLevelS { get; init; }
}
