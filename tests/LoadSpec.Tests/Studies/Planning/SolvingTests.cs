using LoadSpec.Studies;
using LoadSpec.Studies.Results;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Studies.Planning;

public sealed class SolvingTests : IDisposable
{
    private static readonly double PowerLawLimitNm = 100 * Math.Pow(Plans.ServicePeriods / 1e5, 1 / 6.61);

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_duration_gives_the_torque_that_takes_that_long()
    {
        SurfaceResult plan = _scratch.Plan("duration_h = 400");
        Bench.Near(100 * Math.Pow(Plans.ServicePeriods / 576_000, 1 / 6.61), plan.Test.TorqueNm);
        Bench.Near(400, plan.TestHours);
        Assert.Equal(
            (TorqueChoice.Duration, 576_000, 1), (plan.Test.TorqueChoice, Assert.Single(plan.Test.Blocks).Periods, plan.Test.Repeats));
    }

    [Fact]
    public void A_surface_can_give_a_duration_where_the_study_gives_a_torque() =>
        Bench.Near(300, _scratch.Plan("torque_nm = 150", surface: Bench.Surface + "\nduration_h = 300").TestHours);

    [Theory]
    [InlineData("torque_nm = 200")]
    [InlineData("torque_nm = 90")]
    [InlineData("duration_h = 400")]
    [InlineData("duration_h = 0.01")]
    public void Blocks_do_at_least_the_damage_of_service_in_both_modes(string torque)
    {
        SurfaceResult plan = _scratch.Plan($"{torque}\n{Plans.Blocks}");
        double Share(double p) =>
            plan.Test.Repeats * plan.Test.Blocks.Sum(block => block.Periods * Math.Pow(block.TorqueNm / 100, p)) / Plans.ServicePeriods;
        Assert.InRange(Math.Min(Share(6.61), Share(8.738)), 1 - 1e-9, 1 + (plan.Test.Repeats / (0.1 * plan.TestCycles)));
        Bench.Near(Plans.BlockFactor(8.738) * Math.Pow(plan.Test.TorqueNm / 100, 8.738), plan.Bending.AccelerationFactor);
        Assert.Equal([20, 25, 22.5], plan.Test.Blocks.Select(block => block.StrokeDeg.Value));
    }

    [Fact]
    public void With_blocks_the_af_table_and_the_sensitivities_agree_with_the_plan()
    {
        Outcome run = Outcome.Of("run", _scratch.Study($"duration_h = 400\n{Plans.Blocks}"), "--out", _scratch["out"]);
        Assert.Contains("run 10 times: 34,560 at", run.Out, StringComparison.Ordinal);
        Bench.Near(400, Plans.Rows(_scratch["out/af-table.csv"]).Single(row => row["planned"] == "true").Number("test_hours"));
        Bench.Near(
            400, RunResult.Load(_scratch["out"]).Surfaces[0].Trust.Sensitivity.Single(row => row.Choice == "binning").TestHours, 1e-6);
    }

    [Fact]
    public void Low_blocks_cannot_pad_a_test_into_the_range_of_the_power_law()
    {
        SurfaceResult plan = _scratch.Plan("torque_nm = 300\nblocks = [{ level = 1, share = 0.01 }, { level = 0.1, share = 0.99 }]");
        Assert.True(plan.TestCycles > 1e6);
        Bench.Near(PowerLawLimitNm, plan.Test.PowerLawLimitNm);
        Assert.Contains(plan.Warnings, warning => warning.Contains("too short to be a fatigue test", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_shortest_test_of_strong_gears_stops_at_the_power_law(bool gears)
    {
        SurfaceResult plan = _scratch.Plan("torque_nm = 'shortest'", gears);
        Assert.Equal(
            (TorqueChoice.ShortestByPowerLaw, Math.Floor(PowerLawLimitNm * 10) / 10), (plan.Test.TorqueChoice, plan.Test.TorqueNm));
        Assert.DoesNotContain(plan.Warnings, warning => warning.Contains("too short", StringComparison.Ordinal));
        Assert.Contains(plan.Warnings, warning => warning.Contains("above max_torque_nm", StringComparison.Ordinal));
        Assert.Equal(!gears, plan.Warnings.Any(warning => warning.Contains("no gear was checked", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("")]
    [InlineData(Plans.Blocks)]
    public void The_shortest_test_is_the_highest_torque_that_keeps_the_safety_factor(string blocks)
    {
        // A thin output stage, so that its static limit comes before the power law's.
        string study = _scratch.Study($"torque_nm = 'shortest'\nsafety_factor = 1.05\n{blocks}", gears: true);
        _scratch.Write("train.toml",
            Plans.Train.Replace("face_width_mm = 20", "face_width_mm = 20\noverride = { Y_NT_static = 0.8 }", StringComparison.Ordinal));
        SurfaceResult plan = Study.Load(study).Run().Surfaces[0];
        Assert.Equal(TorqueChoice.ShortestByGears, plan.Test.TorqueChoice);
        Assert.InRange(plan.Gears.MinSafetyFactor, 1.05, 1.052);

        _scratch.Write(
            "study.toml", File.ReadAllText(study).Replace("'shortest'", Figures.Round(plan.Test.TorqueNm + 0.1), StringComparison.Ordinal));
        SurfaceResult higher = Study.Load(study).Run().Surfaces[0];
        Assert.InRange(higher.Gears.MinSafetyFactor, 1, 1.05);
        Assert.Contains("below the safety_factor of 1.05", higher.Warnings[0], StringComparison.Ordinal);
    }

    [Fact]
    public void A_safety_factor_that_no_torque_meets_is_said_to_be_so()
    {
        SurfaceResult plan = _scratch.Plan("torque_nm = 'shortest'\nsafety_factor = 5", gears: true);
        Assert.Equal(TorqueChoice.ShortestUnmet, plan.Test.TorqueChoice);
        Assert.Contains(plan.Warnings, warning => warning.StartsWith("No accelerated test keeps every gear", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(Bench.Surface, "", 25)]
    [InlineData(Bench.Surface + "\nlinkage_ratio = 0.5", "", 50)]
    [InlineData(Bench.Surface, "stroke_deg = 10", 10)]
    [InlineData(
        "model = 'measured'\nmax_torque_nm = 20\ntorque = { name = 'elev', unit = 'N m' }\ndeflection = { name = 'elev', unit = 'deg' }",
        "",
        12.5)]
    public void The_stroke_is_the_study_s_or_else_the_limit_at_the_shaft_or_else_the_logged_peak(
        string surface, string stroke, double expectedDeg)
    {
        TestPlan test = _scratch.Plan($"torque_nm = 150\n{stroke}", surface: surface).Test;
        Bench.Near(expectedDeg, test.StrokeDeg);
        Bench.Near(150 / expectedDeg, test.SpringRateNmPerDeg);
        Bench.Near(2 * Math.PI * 0.4 * expectedDeg, test.PeakRateDegS);
    }

    [Theory]
    [InlineData("rate_limit_deg_s = 63", "")]
    [InlineData("rate_limit_deg_s = 62", "Lower frequency_hz to 0.3947, or stroke_deg to 24.66.")]
    [InlineData("rate_limit_deg_s = 62\nwave = 'square'", "")]
    [InlineData("rate_limit_deg_s = 62\nwave = 'square'\nslew_deg_s = 70", "Lower slew_deg_s.")]
    public void A_wave_faster_than_the_actuator_is_flagged_with_what_would_fit(string keys, string advice)
    {
        string warning = _scratch.Plan($"torque_nm = 150\n{keys}").Warnings.SingleOrDefault(
            text => text.Contains("rate limit", StringComparison.Ordinal));
        Assert.Equal(advice, warning?[warning.IndexOf("Lower", StringComparison.Ordinal)..] ?? "");
    }

    [Theory]
    [InlineData("torque_nm = 150\nduration_h = 10", "Keep one of them")]
    [InlineData("torque_nm = 'short'", "or \"shortest\"")]
    [InlineData("torque_nm = 150\nsafety_factor = 0.9", "from 1 to 100")]
    [InlineData("torque_nm = 150\nwave = 'square'", "finite slew")]
    [InlineData("torque_nm = 150\nwave = 'square'\nslew_deg_s = 39", "a slew of 40°/s or more")]
    [InlineData("torque_nm = 150\nblocks = [{ level = 1, share = 0.5 }]", "add up to 0.5")]
    [InlineData("torque_nm = 150\nblocks = [{ level = 0.9, share = 1 }]", "level = 1")]
    [InlineData("torque_nm = 150\nblocks = [{ level = 120, share = 1 }]", "from 0.01 to 1")]
    [InlineData("torque_nm = 150\nblocks = [{ level = 1, cycles = 1 }]", "unknown key")]
    [InlineData("duration_h = 1e308", "no test time follows")]
    public void A_test_that_cannot_be_is_refused_with_the_fix(string test, string expected) =>
        Assert.Contains(expected, Assert.Throws<StudyException>(() => _scratch.Plan(test)).Message, StringComparison.Ordinal);

    [Fact]
    public void Gears_without_a_stroke_are_refused_before_any_log_is_read()
    {
        string study = _scratch.Study(
            "torque_nm = 150", gears: true, "model = 'measured'\nmax_torque_nm = 20\ntorque = { name = 'absent', unit = 'N m' }");
        Assert.Contains("Give stroke_deg", Assert.Throws<StudyException>(() => Study.Load(study).Run()).Message, StringComparison.Ordinal);
    }
}
