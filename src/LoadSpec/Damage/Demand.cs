namespace LoadSpec.Damage;

/// <summary>What service asks of a test in both modes. The one that needs more periods governs.</summary>
internal readonly record struct Demand(AcceleratedTest Pitting, AcceleratedTest Bending)
{
    public AcceleratedTest this[FailureMode mode] => mode == FailureMode.Pitting ? Pitting : Bending;

    public FailureMode Governing(double testTorqueNm) =>
        Bending.Periods(testTorqueNm) > Pitting.Periods(testTorqueNm) ? FailureMode.Bending : FailureMode.Pitting;

    public double Periods(double testTorqueNm) => Math.Max(Pitting.Periods(testTorqueNm), Bending.Periods(testTorqueNm));

    /// <summary>The test torque at which the governing mode needs this many periods.</summary>
    public double TorqueNm(double periods) => Math.Max(Pitting.TorqueNm(periods), Bending.TorqueNm(periods));
}
