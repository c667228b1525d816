namespace LoadSpec.Damage;

/// <summary>What is taken as one load application.</summary>
public enum CountBasis
{
    /// <summary>A half cycle. Only then does a log that is the test wave itself need the whole of the required time.</summary>
    HalfCycles,

    /// <summary>A whole rainflow cycle, which halves the test. It serves only to compare with older specifications.</summary>
    Cycles,
}

/// <summary>A fully reversed test that does the damage of service under one power law.</summary>
/// <param name="Exponent">p.</param>
/// <param name="EquivalentTorqueNm">T_eq of service.</param>
/// <param name="LoadApplications">N_test: the applications of service in the time that the test must stand for.</param>
/// <param name="BlockFactor">Σ share·level^p of a block programme: the damage of its mean period over one at the test torque.</param>
public readonly record struct AcceleratedTest(double Exponent, double EquivalentTorqueNm, double LoadApplications, double BlockFactor = 1)
{
    /// <summary>Below this many cycles of a flank the S-N curve is flat, and a test is a static overload (ISO 6336-2).</summary>
    public const double FewestFlankCycles = 1e5;

    /// <summary>N_test = N_field·t / MTTF, where N_field is the logged applications scaled to the MTTF.</summary>
    public static double Applications(double cycles, double flightHours, double requiredHours, CountBasis basis) =>
        (basis == CountBasis.HalfCycles ? 2 : 1) * cycles * (requiredHours / flightHours);

    /// <summary>The same for the root (ISO 6336-3).</summary>
    public static double FewestRootCycles(HeatTreatment? treatment) => treatment is null or HeatTreatment.ThroughHardened ? 1e4 : 1e3;

    public static double Hours(double periods, double frequencyHz) => periods / (frequencyHz * 3600);

    /// <summary>AF = block factor·(T_test / T_eq)^p.</summary>
    public double AccelerationFactor(double testTorqueNm) => BlockFactor * Math.Pow(testTorqueNm / EquivalentTorqueNm, Exponent);

    /// <summary>N_test / (2·AF): a period of the wave loads each flank once and each root twice.</summary>
    public double Periods(double testTorqueNm) => LoadApplications / (2 * AccelerationFactor(testTorqueNm));

    /// <summary>The test torque that needs this many periods.</summary>
    public double TorqueNm(double periods) => EquivalentTorqueNm * Math.Pow(LoadApplications / (2 * periods * BlockFactor), 1 / Exponent);
}
