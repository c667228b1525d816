using LoadSpec.Reliability.Gears;
using LoadSpec.Studies;
using LoadSpec.Studies.Gears;
using LoadSpec.Studies.Toml;
using static LoadSpec.Tests.Reliability.Gears.Trains;
using ResultJson = LoadSpec.Studies.Files.Json;

namespace LoadSpec.Tests.Studies.Gears;

public class GearTrainReaderTests
{
    [Theory]
    [InlineData("teeth = 12", "teeth = 40", "", "the pinion is undercut. With 12 teeth it needs a profile_shift of at least 0.299")]
    [InlineData("teeth = 20", "teeth = 20, profile_shift = -0.3", "", "the gear is undercut")]
    [InlineData("teeth = 12, profile_shift = 1", "teeth = 80, profile_shift = -1", "", "the pinion has a pointed tip")]
    [InlineData("teeth = 20", "teeth = 40", "center_distance_mm = 61.5", "below 1")]
    [InlineData("teeth = 20", "teeth = 40", "center_distance_mm = 600", "below 1")]
    [InlineData("teeth = 20", "teeth = 40", "center_distance_mm = 59.5", "59.5 mm. With these profile shifts they need 60 mm")]
    [InlineData("teeth = 20", "teeth = 40", "center_distance_mm = 6", "jam")]
    [InlineData("teeth = 20", "teeth = 40, tip_diameter_mm = 85.5", "", "interference: the tips of the gear strike the root circle")]
    [InlineData("teeth = 20", "teeth = 40, tip_diameter_mm = 84.9", "", "interference: the tips of the gear reach below the involute")]
    [InlineData("teeth = 20, tip_diameter_mm = 30", "teeth = 40", "", "the pinion has no involute flank")]
    [InlineData("teeth = 20", "teeth = 40, rim_thickness_mm = 2", "", "the gear has too thin a rim")]
    [InlineData("teeth = 20, bore_mm = 36", "teeth = 40", "", "the pinion has too thin a rim")]
    [InlineData("teeth = 20", "teeth = 40", "pressure_angle_deg = 30", "root radius of 0.38 modules does not fit")]
    [InlineData("teeth = 200", "teeth = 200", "pressure_angle_deg = 11", "none above 2.5")]
    [InlineData("teeth = 50, profile_shift = -1.5", "teeth = 50, profile_shift = -1.5", "", "cannot mesh")]
    public void An_impossible_gear_is_refused_with_its_stage_and_the_reason(string pinion, string gear, string more, string reason)
    {
        string message = Assert.Throws<StudyException>(() => Read(WithSecondStage(pinion, gear, more))).Message;
        Assert.StartsWith("train.toml, line 14, stage: stage 2 is impossible: ", message);
        Assert.Contains(reason, message);
    }

    [Fact]
    public void The_customary_17_teeth_without_shift_are_accepted()
    {
        Assert.Equal(2, Read(WithSecondStage("teeth = 17", "teeth = 200", "")).Stages.Count);
    }

    [Theory]
    [InlineData("module_mm", "modul_mm", "line 8, stage.modul_mm: unknown key. Did you mean \"module_mm\"?")]
    [InlineData("module_mm = 4.5", "module_mm = 0", "line 8, stage.module_mm: 0 is not allowed")]
    [InlineData("module_mm = 4.5", "override.Kv = 1", "Did you mean \"K_v\"?")]
    [InlineData("teeth = 16", "teeth = 16, override.K_v = 1", "stage.pinion.override.K_v: unknown key")]
    [InlineData("teeth = 16", "teeth = 16, override.Y_M = 0", "stage.pinion.override.Y_M: 0 is not allowed")]
    [InlineData("teeth = 16", "teeth = 16.5", "a whole number")]
    [InlineData("teeth = 16", "teeth = 16, web_width_mm = 5", "rim_thickness_mm: this key is missing")]
    [InlineData("teeth = 16", "teeth = 16, hardness_hv = 60", "hardness_hv: 60 is not allowed")]
    [InlineData("teeth = 16", "teeth = 16, hardness_hv = 400", "hold for 660 to 800 HV")]
    [InlineData("case-carburized", "nitro-carburized", "hardness_hv: this key is missing")]
    [InlineData("case-carburized", "through-hardened", "yield_mpa: this key is missing")]
    [InlineData("case-carburized", "grey-iron", "youngs_modulus_mpa: this key is missing")]
    [InlineData("teeth = 16", "teeth = 16, material = 'normalized-steel', yield_mpa = 300", "no limits are tabulated")]
    [InlineData("accuracy_grade = 5", "edition = 2008", "2019 or 2006")]
    [InlineData("accuracy_grade = 5", "efficiency = 1", "accuracy_grade: this key is missing")]
    [InlineData("module_mm = 4.5", "module_mm = 4.5\nefficiency = 98", "from 0.5 to 1")]
    [InlineData("cycles = 1e6", "cycles = 1e6, hours = 1", "Keep one")]
    [InlineData(", cycles = 1e6", "", "load.hours: this key is missing")]
    [InlineData("cycles = 1e6", "cycles = 1e6, peak_torque_nm = 200", "from 300")]
    [InlineData("load =", "# load =", "load: this key is missing")]
    public void A_wrong_key_is_refused_by_place_and_cause(string from, string to, string message)
    {
        Assert.Contains(message, Assert.Throws<StudyException>(() => Rate(Fzg.Replace(from, to))).Message);
    }

    [Fact]
    public void A_train_needs_1_to_20_stages()
    {
        string stage = Fzg[Fzg.IndexOf("[[stage]]", StringComparison.Ordinal)..];
        Assert.Contains("stage: this key is missing", Assert.Throws<StudyException>(() => Read("")).Message);
        Assert.Equal(20, Read(Fzg + string.Concat(Enumerable.Repeat(stage, 19))).Stages.Count);
        string tooLong = Fzg + string.Concat(Enumerable.Repeat(stage, 20));
        Assert.Contains("20 stages at most", Assert.Throws<StudyException>(() => Read(tooLong)).Message);
    }

    [Fact]
    public void A_train_inside_a_study_is_the_same_train()
    {
        TomlSection study = TomlFile.Parse("[gears]\n" + Fzg.Replace("[[stage]]", "[[gears.stage]]"), "study.toml");
        var load = new DutyLevel { TorqueNm = 300, SpeedRpm = 1000, PositiveTravelDeg = 360e6 };
        GearTrain train = GearTrainReader.Read(study.Section("gears"));
        Assert.Equal(ResultJson.Serialize(Rate(Fzg)), ResultJson.Serialize(LoadCapacity.Rate(train, load)));
    }

    [Theory]
    [InlineData(50, 1e6)]
    [InlineData(300, 2e6)]
    [InlineData(500, 1.5e6)]
    public void Cycles_are_those_of_the_worst_tooth_of_the_output_gear(int stroke, double onPinion)
    {
        StageRating stage = Stage(Fzg.Replace("cycles = 1e6", $"cycles = 1e6, stroke_deg = {stroke}"));
        Assert.Equal((onPinion, 1e6), (stage.Pinion.Pitting.LoadCycles, stage.Gear.Pitting.LoadCycles));
    }

    [Fact]
    public void Any_stage_is_either_refused_or_rated_in_finite_figures()
    {
        var random = new Random(6336);
        int rated = 0;
        for (int i = 0; i < 4000; i++)
        {
            var stage = new GearStage
            {
                ModuleMm = Log(0.05, 100),
                Pinion = AnyGear(),
                Wheel = AnyGear(),
                AccuracyGrade = random.Next(1, 13),
                ViscosityMm2S = Log(1, 1e4),
                PressureAngleDeg = Log(10, 35),
                HelixAngleDeg = random.Next(2) * Log(1, 45),
                Rack = new BasicRack(Log(0.7, 1.5), Log(1, 2), Log(0.01, 0.5)),
                PittingAllowed = random.Next(2) == 0,
                LongLifeFactor = random.Next(2) == 0 ? 1 : 0.85,
            };
            GearTrain train;
            try
            {
                train = new GearTrain([stage]);
            }
            catch (LoadSpecException impossible)
            {
                Assert.DoesNotContain("NaN", impossible.Message);
                continue;
            }

            // JSON refuses NaN and infinity.
            DutyLevel load = DutyLevel.Oscillation(Log(1e-6, 1e9), Log(0.01, 1e4), Log(1e-3, 1e3), Log(1, 1e12));
            GearTrainRating rating = LoadCapacity.Rate(train, load);
            GearTrainDamage damage = VariableLoad.Miner(train, [load, load with { TorqueNm = 1, SpeedRpm = 0 }]);
            Assert.NotEmpty(ResultJson.Serialize(rating) + ResultJson.Serialize(damage));
            Assert.True(rating.MinSafetyFactor > 0);
            rated++;
        }

        Assert.InRange(rated, 200, 3800);

        double Log(double min, double max) => min * Math.Pow(max / min, random.NextDouble());

        Gear AnyGear() => new()
        {
            Teeth = (int)Log(4, 2000),
            ProfileShift = 6 * (random.NextDouble() - 0.5) * random.NextDouble(),
            FaceWidthMm = Log(0.1, 5000),
            FlankRzUm = Log(0.05, 100),
            RootRzUm = Log(0.05, 40),
            Material = new GearMaterial((MaterialKind)random.Next(12))
            {
                HardnessHv = Log(80, 900),
                YieldMpa = Log(100, 2500),
                YoungsModulusMpa = 206_000,
            },
            Overrides = new Dictionary<string, double> { ["sigma_Hlim"] = Log(200, 1700), ["sigma_Flim"] = Log(50, 600) },
        };
    }

    private static string WithSecondStage(string pinion, string gear, string more) =>
        Fzg + $"[[stage]]\nmodule_mm = 2\nface_width_mm = 20\npinion = {{ {pinion} }}\ngear = {{ {gear} }}\n{more}";
}
