namespace LoadSpec.Studies.Results;

/// <summary>The fixed wave that one failure mode needs.</summary>
public sealed class ModeResult
{
    public double Exponent { get; init; }

    /// <summary>The test is planned on this one. It is from the upper edges of the bins, but for the flank level.</summary>
    public double EquivalentTorqueNm { get; init; }

    /// <summary>
    /// From the unbinned cycles. Null for a typed spectrum, and in a new plan with an exponent that the run did not know.
    /// </summary>
    public double? EquivalentTorqueExactNm { get; init; }

    /// <summary>Block factor · (T_test / T_eq)^p.</summary>
    public double AccelerationFactor { get; init; }

    /// <summary>Σ share·(block torque / T_test)^p over the blocks; 1 for a test at one torque.</summary>
    public double BlockFactor { get; init; } = 1;

    /// <summary>Damage per hour at the study's percentile of flights, over the mean; 1 without a percentile.</summary>
    public double SeverityFactor { get; init; }

    /// <summary>Periods of the wave, over all blocks: severity · N_test / (2·AF).</summary>
    public double TestCycles { get; init; }

    public double TestHours { get; init; }

    /// <summary>The share of the damage that each phase does; null where the phases are not known.</summary>
    public ByPhase? DamageByPhase { get; init; }

    /// <summary>Under the flank level, the part that sets the cycles. The shares of damage by phase and flight are its own.</summary>
    public string? GovernedBy { get; init; }
}
