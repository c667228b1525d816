using LoadSpec.Planning;
using LoadSpec.Studies;
using LoadSpec.Studies.Results;
using LoadSpec.Tests.Support;
using static LoadSpec.Studies.Files.Json;

namespace LoadSpec.Tests.Studies.Planning;

/// <summary>Bench logs at 0.5 Hz, tested at ±100 N·m and ±20° at the same frequency.</summary>
public sealed class CoverageTests : IDisposable
{
    private const string Flank = "level = 'flank'", Optimal = "programme = 'optimal'";
    private const string Angle = "deflection = { name = 'angle', unit = 'deg' }";
    private const string Seal = "[[part]]\nname = 'seal'\nlaw = 'travel'\n";
    private const string Lug = "[[part]]\nname = 'lug'\nlaw = 's-n'\nexponent = 5\n";

    private readonly Scratch _scratch = new();

    public CoverageTests() => Log(0, 100, 0, 20);

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(-100, 100, -20, 20, 1, 1)]
    [InlineData(0, 100, 0, 20, 1, 0.0443)]
    [InlineData(0, -100, 0, 20, 1, 0.0443)]
    [InlineData(0, 100, 3, 3, 0, 0.0443)]
    public void A_log_like_the_test_needs_the_whole_life_on_its_loaded_flank(
        double fromNm, double toNm, double fromDeg, double toDeg, double moving, double reversed)
    {
        Log(fromNm, toNm, fromDeg, toDeg);
        SurfaceResult plan = Plan(Flank);
        Bench.Near(Bench.RequiredHours, plan.TestHours, 1e-8);
        Assert.Equal([1, moving, 1, moving, reversed], plan.Coverage.Select(part => 1 / part.Ratio ?? 0), (a, b) => Math.Abs(a - b) < 1e-4);
        Assert.Equal(("pitting, held", "bending, held"), (plan.Pitting.GovernedBy, plan.Bending.GovernedBy));
    }

    [Fact]
    public void Without_a_level_the_hours_stay_and_the_shortfall_is_told_with_its_fix()
    {
        SurfaceResult plan = Plan("");
        Bench.Near(Bench.RequiredHours * Math.Pow(0.5, 6.61), plan.TestHours, 1e-8);
        Bench.Near(Math.Pow(0.5, 6.61), plan.Coverage[0].Ratio, 1e-6);
        Bench.Near(Bench.RequiredHours, plan.FlankTestHours, 1e-8);
        Assert.Contains("pitting, held (1.02 %)", plan.Warnings[0]);
        Assert.Contains("level = \"flank\" under [counting]: it asks for 34,961 h", plan.Warnings[0]);
    }

    [Fact]
    public void A_margin_lengthens_the_test_and_shows_in_the_coverage()
    {
        SurfaceResult plan = Plan(Flank, "damage_margin = 3");
        Bench.Near(3 * Bench.RequiredHours, plan.TestHours, 1e-8);
        Bench.Near(3, plan.Coverage[0].Ratio, 1e-6);
        Bench.Near(1.0 / 3, plan.Pitting.AccelerationFactor);
        Bench.Near(100 * Math.Pow(3, 1 / 6.61), plan.Pitting.EquivalentTorqueNm);
    }

    [Fact]
    public void Lower_blocks_move_less_and_the_solvers_allow_for_it()
    {
        const string Blocks = "blocks = [{ level = 0.8, share = 0.5 }, { level = 1, share = 0.5 }]";
        SurfaceResult plan = Plan(Flank, Blocks);
        Bench.Near(Bench.RequiredHours / (0.5 + (0.5 * Math.Pow(0.8, 7.61))), plan.Pitting.TestHours, 1e-8);
        Assert.Equal("pitting, moving", plan.Pitting.GovernedBy);
        Bench.Near(500, Plan(Flank, Blocks, torque: "duration_h = 500").TestHours);
    }

    [Theory]
    [InlineData("spring", "sine")]
    [InlineData("active", "sine")]
    [InlineData("active", "square")]
    public void An_optimal_programme_covers_every_part_within_the_limits_of_the_rig(string rig, string wave)
    {
        Log(-5, 60, -2, 6);
        string test = $"{Optimal}\nrig = '{rig}'\nwave = '{wave}'\nrate_limit_deg_s = 30\ndamage_margin = 2";
        SurfaceResult plan = Plan($"{Flank}\ntravel_deadband_deg = 0.2", test, Seal + Lug);
        Assert.All(plan.Coverage, part =>
        {
            double margin = part.Kind == PartKind.Teeth ? 2 : 1;
            Assert.True(part.Ratio >= margin * (1 - 1e-9) && part.Overtest <= 1.02 * margin * plan.Test.MaxOvertest, part.Part);
        });

        TestBlock[] blocks = [.. plan.Test.Blocks];
        Assert.Equal((-5, 60, 1), (blocks[^1].LowNm, blocks[^1].HighNm, blocks[^1].Periods));
        Assert.Equal(blocks[..^1].OrderBy(block => block.PeakNm), blocks[..^1]);
        Assert.All(blocks, block =>
        {
            Assert.InRange((wave == "sine" ? Math.Tau : 4) * block.FrequencyHz * block.StrokeDeg.Value, 0, 30 + 1e-9);
            Assert.InRange(Math.Abs(block.MeanAngleDeg) + block.StrokeDeg.Value, 0, 20 + 1e-9);
            Assert.Equal(rig == "active", block.SpringRateNmPerDeg is null);
        });
        Bench.Near(10 * blocks.Sum(block => block.Periods / block.FrequencyHz) / 3600, plan.TestHours);
        Assert.Equal(Serialize(plan), Serialize(Plan($"{Flank}\ntravel_deadband_deg = 0.2", test, Seal + Lug)));
        Assert.True(plan.Test.ReachesServicePeak);
    }

    [Theory]
    [InlineData("", Lug + "knee_nm = 45\nminer = 'original'", "torque_nm = 40", "Not proved at this torque: lug")]
    [InlineData("", "", "torque_nm = 90", "to 90 N·m, and service from 0 to 100 N·m")]
    [InlineData("max_overtest = 1", Seal + Lug, "torque_nm = 80", "No programme keeps every part within a max_overtest of 1")]
    [InlineData("", "[[part]]\nname = 'spline'\nlaw = 'reversals'", "torque_nm = 200", "\"spline\" sets the time")]
    [InlineData("", "", "torque_nm = 80", "longer than the 34,961 h of service")]
    [InlineData("max_overtest = 100", "", "torque_nm = 400", "too short to be a fatigue test")]
    public void What_a_programme_cannot_do_is_explained(string test, string parts, string torque, string warning) =>
        Assert.Contains(Plan(Flank, $"{Optimal}\n{test}", parts, torque).Warnings, text => text.Contains(warning));

    [Theory]
    [InlineData("", "damage_margin = 2", "", "test.damage_margin: this needs level = \"flank\"")]
    [InlineData(Flank, "count_basis = 'cycles'", "", "test.count_basis")]
    [InlineData(Flank + "\ntravel_deadband_deg = 40", "", "", "stays within the deadband")]
    [InlineData("", Optimal, "", "test.programme: \"optimal\" needs level")]
    [InlineData(Flank, Optimal + "\nblocks = [{ level = 1, share = 1 }]", "", "test.blocks")]
    [InlineData(Flank, Optimal, "[fleet]\nseverity_percentile = 90", "does not go with severity_percentile")]
    [InlineData("", "", Seal + "exponent = 2", "part.exponent: the law \"travel\" has no use")]
    [InlineData("", "", Lug + "miner = 'haibach'", "part.miner: this needs a knee")]
    [InlineData("", "", Lug + "knee_cycles = 1e7", "part.knee_cycles: this needs a knee")]
    [InlineData("", "", Lug + "mean_stress_sensitivity = 1", "from 0 to below 1")]
    [InlineData("", "", "[[part]]\nname = 'lug'\nlaw = 's-n'", "part.exponent: this key is missing")]
    [InlineData("", "", Seal + "[[surface.part]]\nname = 'Seal'\nlaw = 'wear'", "the name of another part")]
    [InlineData("", "", "[[part]]\nname = 'pitting, held'\nlaw = 'wear'", "the name of a built-in part")]
    public void Keys_that_do_not_go_together_are_refused(string counting, string test, string more, string problem) =>
        Assert.Contains(problem, Assert.Throws<StudyException>(() => Plan(counting, test, more)).Message);

    [Theory]
    [InlineData("duration_h = 5", "test.duration_h")]
    [InlineData("torque_nm = 'shortest'", "test.torque_nm")]
    public void An_optimal_programme_needs_a_number_for_its_torque(string torque, string problem) =>
        Assert.Contains(problem, Assert.Throws<StudyException>(() => Plan(Flank, Optimal, torque: torque)).Message);

    [Fact]
    public void Without_an_angle_the_cycles_decide_and_a_moving_part_is_refused()
    {
        SurfaceResult plan = _scratch.Run(Toml(Flank, more: Lug).Replace(Angle, "")).Surfaces[0];
        Assert.Equal(["pitting, held", "bending, held", "bending, reversed", "lug"], plan.Coverage.Select(part => part.Part));
        Assert.Contains(plan.Warnings, warning => warning.Contains("gears that turn fast are not judged"));
        string withSeal = Toml("", more: Seal).Replace(Angle, "");
        Assert.Contains("has no deflection", Assert.Throws<StudyException>(() => _scratch.Run(withSeal)).Message);
    }

    [Fact]
    public void A_new_plan_takes_the_flank_level_from_stored_sums_and_says_which_it_lacks()
    {
        Outcome.Of("run", _scratch.Write("run.toml", Toml("")), "--out", _scratch["amplitude"]);
        Outcome.Of("plan", _scratch.Write("flank.toml", Toml(Flank)), _scratch["amplitude"], "--out", _scratch["flank"]);
        SurfaceResult Replan(string toml) => Study.Load(_scratch.Write("plan.toml", toml)).Plan(_scratch["flank"]).Surfaces[0];

        string silent = $"[life]\n{Bench.Life}\n[test]\nheat_treatment = 'case-carburized'\ntorque_nm = 100\nfrequency_hz = 0.5";
        Bench.Near(Bench.RequiredHours, Replan(silent).TestHours, 1e-8);
        Assert.Null(Replan(Toml("", more: Lug)).Coverage);
        Assert.Contains("lack the damage sums of \"lug\"", Replan(Toml("", more: Lug)).Warnings[0]);
        Assert.Contains("lack the damage sum", Assert.Throws<StudyException>(() => Replan(Toml(Flank, "pitting_exponent = 3"))).Message);
    }

    [Fact]
    public void Service_and_the_test_cross_each_level_once_a_cycle()
    {
        SurfaceResult plan = Plan(Flank);
        double periods = 1800 * Bench.RequiredHours;
        Assert.Equal(64, plan.LevelCrossings.Count - 1);
        Assert.All(plan.LevelCrossings, level =>
        {
            Assert.Equal(level.TorqueNm < 0 ? 0 : periods, level.Service, 1.0);
            Assert.Equal(periods, level.Test, 2.0);
        });
    }

    private static string Toml(string counting, string test = "", string more = "", string torque = "torque_nm = 100") => Bench.Toml(
        channels: "time = 'time'",
        surface: $"model = 'measured'\ntorque = {{ name = 'torque', unit = 'Nm' }}\n{Angle}\nmax_torque_nm = 100",
        counting: $"bench = true\n{counting}",
        test: $"heat_treatment = 'case-carburized'\n{torque}\nstroke_deg = 20\nfrequency_hz = 0.5\n{test}",
        more: more,
        logs: "'bench.csv'");

    private void Log(double fromNm, double toNm, double fromDeg, double toDeg) => _scratch.Write("bench.csv", Bench.Csv(
        "time,torque,angle", Enumerable.Range(0, 101).Select(t => t % 2 == 0 ? [t, fromNm, fromDeg] : new[] { t, toNm, toDeg })));

    private SurfaceResult Plan(string counting, string test = "", string more = "", string torque = "torque_nm = 100") =>
        _scratch.Run(Toml(counting, test, more, torque)).Surfaces[0];
}
