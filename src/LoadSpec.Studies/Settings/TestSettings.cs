using LoadSpec.Damage;

namespace LoadSpec.Studies.Settings;

/// <summary>A study's <c>[test]</c>, as it holds for one surface.</summary>
internal sealed record TestSettings
{
    public static readonly string[] Keys = ["heat_treatment", "torque_nm", "frequency_hz", "pitting_exponent", "bending_exponent", "count_basis", "sweep_nm"];

    /// <summary>Null where the study gives both exponents itself.</summary>
    public HeatTreatment? HeatTreatment { get; init; }

    public Exponents Exponents { get; init; }

    public double TorqueNm { get; init; }

    public double FrequencyHz { get; init; }

    public CountBasis CountBasis { get; init; }

    /// <summary>The test torques of the AF table, where the study chooses them.</summary>
    public double[]? SweepNm { get; init; }

    public static TestSettings Read(TestLayers test)
    {
        HeatTreatment? treatment = test.Get("heat_treatment", (section, key) => section.Choice<HeatTreatment>(key));
        double Exponent(FailureMode mode) => OwnExponent(test, mode) ?? Damage.Exponents.Of(
            treatment ?? throw test.Missing("heat_treatment", "the gears' heat treatment, or both pitting_exponent and bending_exponent"))[mode];

        return new TestSettings
        {
            HeatTreatment = treatment,
            Exponents = new Exponents(Exponent(FailureMode.Pitting), Exponent(FailureMode.Bending)),
            TorqueNm = test.Positive("torque_nm") ?? throw test.Missing("torque_nm", "the amplitude of the test torque"),
            FrequencyHz = test.Positive("frequency_hz") ?? throw test.Missing("frequency_hz", "the frequency of the test wave"),
            CountBasis = test.Get("count_basis", (section, key) => section.Choice<CountBasis>(key)) ?? CountBasis.HalfCycles,
            SweepNm = test.Get("sweep_nm", (section, key) => section.Numbers(key) is not { } torques ? null
                : torques.Length <= 1000 && torques.All(x => x > 0) ? torques
                : throw section.Error(key, "give up to 1,000 torques, each above 0.")),
        };
    }

    public static IEnumerable<double> OwnExponents(TestLayers test) => Enum.GetValues<FailureMode>().Select(mode => OwnExponent(test, mode)).OfType<double>();

    private static double? OwnExponent(TestLayers test, FailureMode mode) =>
        test.Get($"{Fingerprint.Word(mode)}_exponent", (section, key) => section.Number(key, p => p is >= 1 and <= Exponents.Largest, "from 1 to 200"));
}
