namespace LoadSpec.Damage;

/// <summary>What service asks of a test in both modes. The one that needs more periods governs.</summary>
internal readonly record struct Demand(AcceleratedTest Pitting, AcceleratedTest Bending)
{
    public AcceleratedTest this[FailureMode mode] => mode == FailureMode.Pitting ? Pitting : Bending;

    /// <summary>
    /// The highest test torque within the power law's range. The range is one of stress, so the lower blocks of a programme, which add
    /// cycles, do not move it.
    /// </summary>
    public double PowerLawLimitNm =>
        new Demand(Pitting with { BlockFactor = 1 }, Bending with { BlockFactor = 1 }).TorqueNm(AcceleratedTest.FewestFlankCycles);

    public bool IsWithinPowerLaw(double testTorqueNm) => testTorqueNm <= PowerLawLimitNm * (1 + 1e-12);

    public FailureMode Governing(double testTorqueNm) =>
        Bending.Periods(testTorqueNm) > Pitting.Periods(testTorqueNm) ? FailureMode.Bending : FailureMode.Pitting;

    public double Periods(double testTorqueNm) => Math.Max(Pitting.Periods(testTorqueNm), Bending.Periods(testTorqueNm));

    /// <summary>The test torque at which the governing mode needs this many periods.</summary>
    public double TorqueNm(double periods) => Math.Max(Pitting.TorqueNm(periods), Bending.TorqueNm(periods));
}
