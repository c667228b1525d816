using LoadSpec.Damage;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies.Settings;

/// <summary>A study's <c>[test]</c>, as it holds for one surface.</summary>
internal sealed record TestSettings
{
    public static readonly string[] Keys =
    [
        "heat_treatment", "torque_nm", "duration_h", "frequency_hz", "pitting_exponent", "bending_exponent", "count_basis", "sweep_nm",
        "safety_factor", "wave", "stroke_deg", "slew_deg_s", "rate_limit_deg_s", "blocks", "block_repeats",
        "backlash_limit_deg", "inspection_interval_h", "spring_change_interval_h",
    ];

    /// <summary>Null where the study gives both exponents itself.</summary>
    public HeatTreatment? HeatTreatment { get; init; }

    public Exponents Exponents { get; init; }

    /// <summary>Null where it is to be solved: for <see cref="DurationH"/> or, without one, for the shortest test.</summary>
    public double? TorqueNm { get; init; }

    public double? DurationH { get; init; }

    public double SafetyFactor { get; init; } = 1;

    public Wave Wave { get; init; }

    /// <summary>Null where it is to follow from the surface.</summary>
    public double? StrokeDeg { get; init; }

    /// <summary>Set for a square wave, and only then.</summary>
    public double? SlewDegS { get; init; }

    public double? RateLimitDegS { get; init; }

    public BlockProgramme Programme { get; init; } = BlockProgramme.Constant;

    public PassCriteria Pass { get; init; } = new();

    public double FrequencyHz { get; init; }

    public CountBasis CountBasis { get; init; }

    /// <summary>The test torques of the AF table, where the study chooses them.</summary>
    public double[]? SweepNm { get; init; }

    public static TestSettings Read(TestLayers test)
    {
        HeatTreatment? treatment = test.Get("heat_treatment", (section, key) => section.Choice<HeatTreatment>(key));
        double Exponent(FailureMode mode) => OwnExponent(test, mode) ?? Damage.Exponents.Of(
            treatment ?? throw test.Missing(
                "heat_treatment", "the gears' heat treatment, or both pitting_exponent and bending_exponent"))[mode];

        (double? torqueNm, double? durationH) = ReadTorque(test.With("torque_nm", "duration_h"));
        Wave wave = test.Get("wave", (section, key) => section.Choice<Wave>(key)) ?? Wave.Sine;
        double? rateLimitDegS = Size(test, "rate_limit_deg_s"), slewDegS = Size(test, "slew_deg_s") ?? rateLimitDegS;
        return new TestSettings
        {
            HeatTreatment = treatment,
            Exponents = new Exponents(Exponent(FailureMode.Pitting), Exponent(FailureMode.Bending)),
            TorqueNm = torqueNm,
            DurationH = durationH,
            SafetyFactor = test.Get("safety_factor", (section, key) => section.Number(key, x => x is >= 1 and <= 100, "from 1 to 100"))
                ?? 1,
            Wave = wave,
            StrokeDeg = Size(test, "stroke_deg"),
            SlewDegS = wave == Wave.Sine ? null
                : slewDegS ?? throw test.Error("wave", "a square wave needs a finite slew. Give slew_deg_s or rate_limit_deg_s."),
            RateLimitDegS = rateLimitDegS,
            Programme = BlockProgramme.Read(test),
            Pass = new PassCriteria
            {
                BacklashLimitDeg = test.Positive("backlash_limit_deg"),
                InspectionIntervalH = test.Positive("inspection_interval_h"),
                SpringChangeIntervalH = test.Positive("spring_change_interval_h"),
            },
            FrequencyHz = test.Positive("frequency_hz") ?? throw test.Missing("frequency_hz", "the frequency of the test wave"),
            CountBasis = test.Get("count_basis", (section, key) => section.Choice<CountBasis>(key)) ?? CountBasis.HalfCycles,
            SweepNm = test.Get("sweep_nm", (section, key) => section.Numbers(key) is not { } torques ? null
                : torques.Length <= 1000 && torques.All(x => x > 0) ? torques
                : throw section.Error(key, "give up to 1,000 torques, each above 0.")),
        };
    }

    public static IEnumerable<double> OwnExponents(TestLayers test) =>
        Enum.GetValues<FailureMode>().Select(mode => OwnExponent(test, mode)).OfType<double>();

    private static (double? TorqueNm, double? DurationH) ReadTorque(TomlSection section)
    {
        const string Key = "torque_nm", Expected = "the amplitude of the test torque, or \"shortest\", or duration_h in its place";
        if (section.Has("duration_h"))
        {
            return section.Has(Key)
                ? throw section.Error("duration_h", "torque_nm is given too, and each follows from the other. Keep one of them.")
                : (null, section.Positive("duration_h"));
        }

        if (section.IsText(Key))
        {
            return section.Text(Key)!.Trim().Equals("shortest", StringComparison.OrdinalIgnoreCase)
                ? (null, null)
                : throw section.Error(Key, $"\"{section.Text(Key)}\" does not fit here. Give a number without quotes, or \"shortest\".");
        }

        return (section.Positive(Key) ?? throw section.Missing(Key, Expected), null);
    }

    private static double? Size(TestLayers test, string key) =>
        test.With(key).Number(key, x => x is >= 1e-3 and <= 1e9, "from 0.001 to 1e9");

    private static double? OwnExponent(TestLayers test, FailureMode mode) =>
        test.Get($"{Spelling.Word(mode)}_exponent", (section, key) =>
            section.Number(key, p => p is >= 1 and <= Exponents.Largest, "from 1 to 200"));
}
