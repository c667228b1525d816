using System.Text.Json.Nodes;
using LoadSpec.Planning;
using LoadSpec.Reports.Rig;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Verification;
using LoadSpec.Tests.Studies.Planning;
using LoadSpec.Tests.Support;
using static LoadSpec.Tests.Studies.Verification.SimulatedRig;

namespace LoadSpec.Tests.Studies.Verification;

public sealed class PartDeliveryTests : IDisposable
{
    private static readonly string[] Moving = ["pitting, moving", "bending, moving", "screw", "bush", "seal", "spline"];

    private readonly SimulatedRig _rig = new();

    public void Dispose() => _rig.Dispose();

    [Theory]
    [InlineData("spring", "sine")]
    [InlineData("spring", "square")]
    [InlineData("active", "sine")]
    [InlineData("active", "square")]
    public void An_optimal_programme_s_profile_played_in_full_delivers_each_part_s_planned_damage(string rig, string wave)
    {
        (int Block, double[][] Rows)[] periods = Play($"rig = '{rig}'\nwave = '{wave}'");
        string log = _rig.Log(periods.SelectMany(period => period.Rows));

        JsonNode delivery = _rig.Command(log, "--angle", "angle", "--json").Json;

        JsonArray parts = delivery["parts"].AsArray();
        Assert.Equal(_rig.Result.Surfaces[0].Coverage.Select(part => part.Part), parts.Select(part => (string)part["part"]));
        Assert.All(parts, part =>
        {
            Bench.Near(1, (double)part["delivered_share"], 0.01);
            Bench.Near(1, (double)part["cautious_share"], 0.01);
        });
        Assert.InRange((double)delivery["cautious_hours_left"] / (double)delivery["test_hours"], 0, 0.01);
        Assert.Empty(delivery["warnings"].AsArray());
    }

    [Theory]
    [InlineData("spring", 0.2)]
    [InlineData("active", 0.7)]
    public void A_programme_that_was_stopped_has_the_rest_of_its_schedule_to_run(string rig, double share)
    {
        (int Block, double[][] Rows)[] periods = Play($"rig = '{rig}'");
        int played = (int)(share * periods.Length);

        RigDelivery delivery = _rig.Verify(_rig.Log(periods[..played].SelectMany(period => period.Rows)));

        Assert.All(delivery.Blocks, block =>
            Assert.Equal(periods[played..].Count(period => period.Block == block.Block), block.CautiousPeriodsLeft, 0.01 * periods.Length));
        Warns(delivery);
    }

    [Fact]
    public void Half_the_stroke_leaves_the_moving_parts_short_by_the_plan_s_deadband()
    {
        _rig.Plan(200, "level = 'flank'\ntravel_deadband_deg = 2");
        string log = _rig.Log(Wave(200, strokeDeg: 10));

        RigDelivery delivery = _rig.Verify(log);

        // 400 moves of 20° less the deadband, of which the first loses only half, against two of 38° in each planned period.
        double periods = _rig.Result.Surfaces[0].Test.RigCycles;
        Bench.Near(((400 * 18) + 1) / (2 * periods * 38), delivery.Parts.Single(part => part.Part == "seal").DeliveredShare);
        Bench.Near(200 / periods, delivery.Parts.Single(part => part.Part == "pitting, held").DeliveredShare);

        // V goes with S·(1 + (1 − d/S)^(p+1)), and pitting has the least.
        double least = 200 / periods * 0.5 * (1 + Math.Pow(0.8, 7.61)) / (1 + Math.Pow(0.9, 7.61));
        Bench.Near(least, delivery.DeliveredShare, 0.005);
        Assert.Equal((1 - least) * periods, delivery.Blocks[0].PeriodsLeft, 1.5);
    }

    [Fact]
    public void Without_the_angle_the_moving_parts_are_unproved_and_the_others_judged()
    {
        string log = _rig.Plan(200).Log(Wave(50));

        var delivery = RigDelivery.Of(_rig.Result, [log]);

        Assert.Equal(Moving, delivery.Unproved);
        Assert.Equal(Moving, delivery.Parts.Where(part => part.DeliveredShare is null).Select(part => part.Part));
        Bench.Near(0.25, delivery.DeliveredShare);
        Assert.Equal(150, delivery.Blocks[0].PeriodsLeft);
        Assert.Contains("(--angle): pitting, moving; bending, moving; screw;", _rig.Command(log).Out);
    }

    [Fact]
    public void An_amplitude_plan_keeps_its_figures_but_does_not_read_as_complete_with_a_flank_short()
    {
        string log = _rig.Plan(200, counting: "").Log(Wave(202).Select(row => new[] { row[0] + 4, row[1] }));

        var delivery = RigDelivery.Of(_rig.Result, [log]);
        string printed = _rig.Command(log).Out;

        Bench.Near(1.01, delivery.DeliveredShare, 1e-6);
        Assert.Equal((0, "bending, held", -1), (delivery.HoursLeft, delivery.LeastPart.Part, delivery.LeastPart.Side));
        Bench.Near(1.01 * Math.Pow(0.96, 8.738), delivery.LeastPart.DeliveredShare);
        Assert.StartsWith("elevator: 70.", printed);
        Assert.DoesNotContain(" 0 h", printed);
    }

    [Fact]
    public void A_result_of_format_1_is_verified_by_its_teeth()
    {
        var result = RunResult.Load(Repository.File("tests/LoadSpec.Tests/Fixtures/format-1/run"));
        SurfaceResult plan = result.Surfaces[0];
        string log = _rig.Log(Wave(50, plan.Test.TorqueNm, plan.Test.StrokeDeg.Value));

        var delivery = RigDelivery.Of(result, [log], new RigLogOptions { Surface = plan.Name, Angle = "angle" });

        Bench.Near(50 / (plan.Pitting.TestCycles * plan.Pitting.BlockFactor), delivery.Pitting.DeliveredShare);
        Assert.Equal(5, delivery.Parts.Count(part => part is { Kind: PartKind.Teeth, DeliveredShare: > 0 }));
    }

    /// <summary>Every period of the profile, in the order of playing.</summary>
    private (int Block, double[][] Rows)[] Play(string keys)
    {
        string test = $"programme = 'optimal'\nrate_limit_deg_s = 60\nblock_repeats = 2\n{keys}";
        _rig.Plan(2500, "level = 'flank'\ntravel_deadband_deg = 0.2", test, lowNm: -25, highNm: 85);
        using (FileStream file = File.Create(_rig.Files["profile.csv"]))
        {
            RigProfile.Write(_rig.Result, file);
        }

        List<Dictionary<string, string>> profile = Plans.Rows(_rig.Files["profile.csv"]);
        Assert.Contains(_rig.Result.Surfaces[0].Test.Blocks.SkipLast(1), block => block.MeanTorqueNm != 0);
        return
        [
            .. from pass in Enumerable.Range(0, (int)profile[0].Number("programme_repeats"))
               from block in profile.GroupBy(row => (int)row.Number("block"))
               let rows = block.Select(row => new[] { Math.Round(row.Number("torque_nm"), 4), Math.Round(row.Number("angle_deg"), 4) })
               from period in Enumerable.Repeat(rows.ToArray(), (int)block.First().Number("block_periods"))
               select (block.Key, period),
        ];
    }
}
