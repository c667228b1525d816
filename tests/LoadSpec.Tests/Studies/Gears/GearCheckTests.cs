using LoadSpec.Studies;
using LoadSpec.Studies.Gears;
using LoadSpec.Studies.Plans;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Settings;
using LoadSpec.Tests.Studies.Planning;
using LoadSpec.Tests.Support;
using static LoadSpec.Studies.Files.Json;

namespace LoadSpec.Tests.Studies.Gears;

public sealed class GearCheckTests : IDisposable
{
    private const double Ratio = 71.0 / 18 * 69 / 19 * 65 / 19 * 59 / 18 * 55 / 18;

    /// <summary>A square wave that slews all the time is the triangle of service.</summary>
    private const string AsService = "torque_nm = 100\nfrequency_hz = 0.5\nwave = 'square'\nslew_deg_s = 25";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(32)]
    [InlineData(1024)]
    public void A_test_that_is_service_itself_does_the_same_damage_to_every_gear(int bins)
    {
        GearCheck gears = _scratch.Plan(AsService + "\nstroke_deg = 12.5", gears: true, counting: $"bins = {bins}").Gears;
        Assert.Equal(10, gears.Exposure.Count);
        foreach (ToothExposure tooth in gears.Exposure.SelectMany(gear => new[] { gear.Pitting, gear.Bending }))
        {
            Bench.Near(tooth.Service.Damage.Value, tooth.Test.Damage, 1e-6);
            Assert.False(tooth.Undertested);
        }
    }

    [Fact]
    public void Tooth_cycles_follow_from_travel_and_the_ratios()
    {
        SurfaceResult plan = _scratch.Plan("torque_nm = 200", gears: true);
        (GearExposure motor, GearExposure output) = (plan.Gears.Exposure[0], plan.Gears.Exposure[^1]);

        // A period moves out and back under each sign. The output gear's worst tooth takes each peak, and its share of the other bins.
        Bench.Near(Plans.ServicePeriods * 25 * Ratio / 360, motor.Pitting.Service.LoadCycles);
        Bench.Near(Plans.ServicePeriods * 2 * (1 + (25.0 * 15 / 16 / 360)), output.Bending.Service.LoadCycles);
        Bench.Near(Math.Ceiling(Plans.ServicePeriods / Math.Pow(2, 6.61)) * 50 * Ratio / 360, motor.Pitting.Test.LoadCycles);
    }

    [Fact]
    public void Too_short_a_stroke_flags_the_gears_that_turn_fast()
    {
        SurfaceResult plan = _scratch.Plan(AsService + "\nstroke_deg = 6.25", gears: true);
        Assert.InRange(plan.Gears.Exposure[0].Pitting.Test.Damage.Value / plan.Gears.Exposure[0].Pitting.Service.Damage.Value, 0.4, 0.6);
        Assert.True(plan.Gears.Exposure[0].Undertested);
        Assert.Contains("stage 1 pinion, pitting (50 %)", plan.Warnings[0], StringComparison.Ordinal);
        Assert.DoesNotContain(_scratch.Plan("torque_nm = 200", gears: true).Gears.Exposure, gear => gear.Undertested);
    }

    [Fact]
    public void The_rating_is_that_of_the_train_s_own_file_at_the_same_load()
    {
        GearCheck gears = _scratch.Plan("duration_h = 400", gears: true).Gears;
        string load = FormattableString.Invariant($"torque_nm = {gears.Rating.TorqueNm:R}\nspeed_rpm = {20.0 / 3:R}");
        string train = _scratch.Write("alone.toml",
            Plans.Train.ReplaceLineEndings("\n").Replace("torque_nm = 200\nspeed_rpm = 6.667", load, StringComparison.Ordinal));
        Bench.Near(GearTrainFile.Rate(train).MinSafetyFactor, gears.Rating.MinSafetyFactor);
        Assert.True(gears.Rating.Reversed);
    }

    [Theory]
    [InlineData(900, true, "false")]
    [InlineData(200, true, "true")]
    [InlineData(900, false, "")]
    public void Every_output_says_whether_the_plan_is_safe(int torqueNm, bool gears, string expected)
    {
        Outcome run = Outcome.Of("run", _scratch.Study($"torque_nm = {torqueNm}", gears), "--out", _scratch["out"]);
        Assert.Equal(expected == "false", run.Out.StartsWith("UNSAFE", StringComparison.Ordinal));
        var json = System.Text.Json.Nodes.JsonNode.Parse(File.ReadAllText(_scratch["out/result.json"]));
        Assert.Equal([expected, expected], new[] { json["safe"], json["surfaces"][0]["safe"] }.Select(safe => safe?.ToJsonString() ?? ""));
        foreach (string file in (string[])["af-table.csv", "spectrum.csv", "flights.csv", "rig-profile.csv"])
        {
            Assert.Equal([expected], Plans.Rows(_scratch[$"out/{file}"]).Select(row => row["plan_safe"]).Distinct());
        }

        string[] verify = ["verify", _scratch["out"], _scratch["a.csv"], "--column", "elev", "--unit", "Nm"];
        Assert.Equal(expected == "false", Outcome.Of(verify).Out.StartsWith("UNSAFE", StringComparison.Ordinal));
        Assert.Equal(expected, Outcome.Of([.. verify, "--json"]).Json["plan_safe"]?.ToJsonString() ?? "");
    }

    [Fact]
    public void Gears_that_service_overloads_are_unsafe_however_mild_the_test()
    {
        string study = _scratch.Study("torque_nm = 200", gears: true, Bench.Surface.Replace("= 200", "= 2000", StringComparison.Ordinal));
        GearCheck gears = Study.Load(study).Run().Surfaces[0].Gears;
        Assert.False(gears.Safe);
        Assert.EndsWith("in service", gears.Weakest, StringComparison.Ordinal);
    }

    [Fact]
    public void A_result_keeps_its_train_and_reads_back_the_same()
    {
        RunResult result = Study.Load(_scratch.Study("torque_nm = 200", gears: true)).Run();
        RunResult stored = RunResult.Load(_scratch.Write("result.json", Serialize(result)));
        File.Delete(_scratch["train.toml"]);
        Assert.Equal(Serialize(result), Serialize(stored));
        Assert.Equal(Serialize(result), Serialize(Replanning.Plan(StudyFile.From(stored.Study), _scratch["result.json"], null)));
    }

    [Fact]
    public void A_surface_s_own_train_wins_and_an_impossible_gear_is_refused_by_its_stage()
    {
        const string Own = "\n[surface.gears]\nmaterial = 'case-carburized'\naccuracy_grade = 6\n"
            + "flank_rz_um = 2.4\nroot_rz_um = 10\nviscosity_mm2_s = 100\n"
            + "[[surface.gears.stage]]\nmodule_mm = 2\nface_width_mm = 20\ngear = { teeth = 60 }\npinion = { teeth = ";
        Assert.Equal(3, _scratch.Plan("torque_nm = 200", gears: true, Bench.Surface + Own + "20 }").Gears.Rating.Ratio);
        string refusal =
            Assert.Throws<StudyException>(() => _scratch.Plan("torque_nm = 200", gears: true, Bench.Surface + Own + "9 }")).Message;
        Assert.Matches("(?i)stage 1.*undercut", refusal);
    }

    [Fact]
    public void A_typed_spectrum_says_that_it_has_no_travel()
    {
        string study = _scratch.Write(
            "study.toml", $"gears = 'train.toml'\n[life]\n{Bench.Life}\n[test]\n{Bench.Test}\nstroke_deg = 20");
        _scratch.Write("train.toml", Plans.Train);
        SurfaceResult plan = Study.Load(study)
            .Plan(_scratch.Write("typed.csv", "torque_nm,cycles\n0,5\n50,1000\n100,800\n"), 1).Surfaces[0];
        Assert.False(plan.Gears.ServiceTravelKnown);
        Bench.Near(Plans.ServicePeriods, plan.Gears.Exposure[0].Pitting.Service.LoadCycles);
        Assert.Contains(plan.Warnings, warning => warning.Contains("no travel", StringComparison.Ordinal));
    }
}
