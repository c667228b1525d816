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
        "damage_margin", "programme", "rig", "max_overtest",
    ];

    /// <summary>For each of these surfaces. One that the study does not list takes its <c>[test]</c> as it stands.</summary>
    /// <param name="study">The study.</param>
    /// <param name="surfaces">Their names.</param>
    /// <param name="storedRule">That of the result that is planned anew. It holds for a study that says nothing of counting.</param>
    public static TestRequest[] Read(StudyFile study, IReadOnlyList<string> surfaces, DamageRule storedRule = DamageRule.Amplitude)
    {
        LifeTarget life = LifeReader.Read(study.Root.SectionOrEmpty("life"));
        DamageRule rule = CountingSettings.ReadRule(study.Root) ?? (study.SaysHowToCount ? DamageRule.Amplitude : storedRule);
        TestRequest[] requests = [.. surfaces.Select(name => WithRule(Read(study.TestOf(name), life, study.Fleet), study, name, rule))];
        return [.. requests.Zip(study.ReadGears(surfaces), (request, gears) => request with { Gears = gears })];
    }

    /// <summary>It reads no more of the test than the exponents.</summary>
    public static IReadOnlyList<DamageMode> ModesToCount(TestLayers test, DamageMode[] parts) =>
        [.. ReadModes(test).SelectMany(mode => mode.Parts), .. parts];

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
            Modes = ReadModes(test),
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
            TailExtrapolation = fleet.TailExtrapolation,
        };
    }

    /// <summary>Adds the parts and the programme, and refuses the keys that do not go with them.</summary>
    private static TestRequest WithRule(TestRequest request, StudyFile study, string surface, DamageRule rule)
    {
        const string Flank = "level = \"flank\" under [counting]";
        TestLayers test = study.TestOf(surface);
        double? margin = AtLeastOne(test, "damage_margin");
        Programme programme = test.Choice<Programme>("programme") ?? Programme.Fixed;
        Refuse(rule != DamageRule.Flank && margin is not null, "damage_margin", $"this needs {Flank}. Add that, or remove this key.");
        Refuse(
            rule == DamageRule.Flank && request.CountBasis == CountBasis.Cycles,
            "count_basis",
            $"\"cycles\" would halve the test, and does not go with {Flank}. Remove this key.");
        if (programme == Programme.Optimal)
        {
            const string Optimal = "programme = \"optimal\"";
            Refuse(rule != DamageRule.Flank, "programme", $"\"optimal\" needs {Flank}. Add that.");
            Refuse(test.With("blocks").Has("blocks"), "blocks", $"{Optimal} chooses the blocks itself. Remove one of the two.");
            Refuse(request.DurationH is not null, "duration_h", $"{Optimal} finds the duration itself. Give torque_nm in its place.");
            Refuse(request.TorqueNm is null, "torque_nm", $"{Optimal} needs a number here: the most that the rig may apply.");
            Refuse(request.SeverityPercentile is not null, "programme", "\"optimal\" does not go with severity_percentile. Remove one.");
        }

        return request with
        {
            Parts = PartReader.Read(study.Root, study.SurfaceOf(surface)),
            Rule = rule,
            DamageMargin = margin ?? request.DamageMargin,
            Programme = programme,
            Rig = test.Choice<RigKind>("rig") ?? request.Rig,
            MaxOvertest = AtLeastOne(test, "max_overtest") ?? request.MaxOvertest,
            Passes = BlockReader.Repeats(test) ?? request.Passes,
        };

        void Refuse(bool isWrong, string key, string problem)
        {
            if (isWrong)
            {
                throw test.Error(key, problem);
            }
        }
    }

    private static double? AtLeastOne(TestLayers test, string key) =>
        test.With(key).Number(key, x => x is >= 1 and <= 1e6, "from 1 to 1e6");

    private static GearMode[] ReadModes(TestLayers test) =>
        [.. Enum.GetValues<FailureMode>().Select(mode => ReadMode(test, mode, test.Choice<HeatTreatment>("heat_treatment")))];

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
            section.Number(key, p => p is >= 1 and <= DamageMode.LargestExponent, "from 1 to 200"));
}
