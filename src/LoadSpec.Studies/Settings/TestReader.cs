using LoadSpec.Damage;
using LoadSpec.Planning;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies.Settings;

/// <summary>Reads a study's <c>[test]</c> into requests to the planner.</summary>
internal static class TestReader
{
    public static readonly string[] Keys =
    [
        "heat_treatment", "torque_nm", "duration_h", "frequency_hz", "pitting_exponent", "bending_exponent", "count_basis", "sweep_nm",
        "safety_factor", "wave", "stroke_deg", "slew_deg_s", "rate_limit_deg_s", "blocks", "block_repeats",
        "backlash_limit_deg", "inspection_interval_h", "spring_change_interval_h",
    ];

    /// <summary>For each of these surfaces. One that the study does not list takes its <c>[test]</c> as it stands.</summary>
    public static TestRequest[] Read(StudyFile study, IReadOnlyList<string> surfaces)
    {
        LifeTarget life = LifeReader.Read(study.Root.SectionOrEmpty("life"));
        TestRequest[] requests = [.. surfaces.Select(name => Read(study.TestOf(name), life, study.Fleet))];
        return [.. requests.Zip(study.ReadGears(surfaces), (request, gears) => request with { Gears = gears })];
    }

    public static IEnumerable<double> OwnExponents(TestLayers test) =>
        Enum.GetValues<FailureMode>().Select(mode => OwnExponent(test, mode)).OfType<double>();

    private static TestRequest Read(TestLayers test, LifeTarget life, FleetSettings fleet)
    {
        HeatTreatment? treatment = test.Choice<HeatTreatment>("heat_treatment");
        (double? torqueNm, double? durationH) = ReadTorque(test.With("torque_nm", "duration_h"));
        Wave wave = test.Choice<Wave>("wave") ?? Wave.Sine;
        double? rateLimitDegS = Size(test, "rate_limit_deg_s"), slewDegS = Size(test, "slew_deg_s");
        if (wave == Wave.Square && (slewDegS ?? rateLimitDegS) is null)
        {
            throw test.Error("wave", "a square wave needs a finite slew. Give slew_deg_s or rate_limit_deg_s.");
        }

        return new TestRequest
        {
            Life = life,
            HeatTreatment = treatment,
            Modes = [.. Enum.GetValues<FailureMode>().Select(mode => ReadMode(test, mode, treatment))],
            TorqueNm = torqueNm,
            DurationH = durationH,
            SafetyFactor = test.With("safety_factor").Number("safety_factor", x => x is >= 1 and <= 100, "from 1 to 100") ?? 1,
            Wave = wave,
            StrokeDeg = Size(test, "stroke_deg"),
            SlewDegS = slewDegS,
            RateLimitDegS = rateLimitDegS,
            Blocks = BlockReader.Read(test),
            Pass = new PassCriteria
            {
                BacklashLimitDeg = test.Positive("backlash_limit_deg"),
                InspectionIntervalH = test.Positive("inspection_interval_h"),
                SpringChangeIntervalH = test.Positive("spring_change_interval_h"),
            },
            FrequencyHz = test.Positive("frequency_hz") ?? throw test.Missing("frequency_hz", "the frequency of the test wave"),
            CountBasis = test.Choice<CountBasis>("count_basis") ?? CountBasis.HalfCycles,
            SweepNm = test.Get("sweep_nm", ReadSweep),
            SeverityPercentile = fleet.SeverityPercentile,
            Seed = fleet.Seed,
        };
    }

    private static GearMode ReadMode(TestLayers test, FailureMode mode, HeatTreatment? treatment)
    {
        if (OwnExponent(test, mode) is { } exponent)
        {
            return new GearMode(mode, exponent);
        }

        if (treatment is null)
        {
            throw test.Missing("heat_treatment", "the gears' heat treatment, or both pitting_exponent and bending_exponent");
        }

        return GearMode.Of(treatment.Value).Single(standard => standard.Failure == mode);
    }

    private static double[]? ReadSweep(TomlSection section, string key)
    {
        double[]? torquesNm = section.Numbers(key);
        if (torquesNm is not null && (torquesNm.Length > 1000 || !torquesNm.All(x => x > 0)))
        {
            throw section.Error(key, "give up to 1,000 torques, each above 0.");
        }

        return torquesNm;
    }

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
            section.Number(key, p => p is >= 1 and <= PowerLaw.LargestExponent, "from 1 to 200"));
}
