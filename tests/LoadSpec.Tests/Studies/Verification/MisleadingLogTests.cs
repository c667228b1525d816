using LoadSpec.Studies.Verification;
using LoadSpec.Tests.Support;
using static LoadSpec.Tests.Studies.Verification.SimulatedRig;

namespace LoadSpec.Tests.Studies.Verification;

/// <summary>The plan is 1,000 periods at ±100 N·m and ±20°, so a rig's share is periods / 1,000 · (amplitude / 100)^6.61.</summary>
public sealed class MisleadingLogTests : IDisposable
{
    private readonly SimulatedRig _rig = new SimulatedRig().Plan(1000, counting: "");

    public void Dispose() => _rig.Dispose();

    [Theory]
    [InlineData("torque_setpoint (N m),load_cell", "load_cell", 0.8, "")]
    [InlineData("torque_setpoint (N m),load_cell", "1", 1, "named like a set-point")]
    [InlineData("torque (N m),load_cell", null, 1, "\"load_cell\" may be the measured torque")]
    [InlineData("torque_offset_corrected (N m),speed_actual", null, 1, "")]
    public void A_set_point_is_never_counted_in_silence(string header, string? column, double level, string warning)
    {
        string log = _rig.Log(Wave(100, strokeDeg: 80), header: header);
        var delivery = RigDelivery.Of(_rig.Result, [log], new RigLogOptions { Column = column, Unit = "N m" });
        Bench.Near(0.1 * Math.Pow(level, 6.61), delivery.DeliveredShare, 1e-6);
        Warns(delivery, warning is "" ? [] : [warning]);
    }

    [Theory]
    [InlineData(1, 2)]
    [InlineData(1, 0.5)]
    [InlineData(5, 2)]
    [InlineData(50, 1)]
    public void Noise_on_the_torque_earns_no_cautious_credit(double steepness, double noiseNm)
    {
        RigDelivery delivery = _rig.Verify(_rig.Log(WithNoise(Wave(1000, 97.9, steepness: steepness), noiseNm, 0)));
        Assert.Equal(Math.Pow(0.979, 6.61), delivery.Pitting.CautiousShare, 0.015);
        Bench.Near(noiseNm, delivery.Logs[0].NoiseNm, 0.35);
        Warns(delivery, "The torque has noise");
    }

    [Theory]
    [InlineData(1, 20)]
    [InlineData(5, 20)]
    [InlineData(1, 0)]
    public void Noise_on_the_angle_is_no_travel_and_no_reversal(double steepness, double strokeDeg)
    {
        RigDelivery delivery = _rig.Verify(_rig.Log(WithNoise(Wave(1000, 100, strokeDeg, steepness), 0, 0.2)));
        Assert.All(
            delivery.Parts.Where(part => part.Part is "seal" or "spline" or "screw" or "pitting, moving"),
            part => Assert.Equal(strokeDeg / 20, part.CautiousShare.Value, 0.015));
        Warns(delivery, "Noise or spikes in the angle");
    }

    [Fact]
    public void An_angle_that_wraps_round_earns_no_cautious_credit()
    {
        RigDelivery delivery = _rig.Verify(_rig.Log(Wave(100).Select(row => new[] { row[0], (row[1] + 360) % 360 })));
        Assert.Equal(0, delivery.LeastPart.CautiousShare);
        Warns(delivery, "does not wrap round");
    }

    [Theory]
    [InlineData(0, 440, 0, 500)]
    [InlineData(0, 500, 0, 440)]
    [InlineData(0, 300, 200, 500)]
    [InlineData(200, 500, 0, 300)]
    [InlineData(100, 200, 0, 500)]
    [InlineData(0, 500, 100, 200)]
    public void Samples_that_two_logs_hold_count_once(int firstFrom, int firstTo, int secondFrom, int secondTo)
    {
        double[][] rows = [.. WithNoise(Wave(500), 0.05, 0)];
        RigDelivery delivery = _rig.Verify(
            _rig.Log(rows[(100 * firstFrom)..(100 * firstTo)], "a.csv"), _rig.Log(rows[(100 * secondFrom)..(100 * secondTo)], "b.csv"));
        Assert.Equal(0.5, delivery.DeliveredShare, 0.003);
        Assert.Equal(0.5, delivery.Parts.Single(part => part.Part == "seal").DeliveredShare.Value, 0.001);
        Assert.Equal(50_000, delivery.Logs.Sum(log => log.Samples));
        Warns(delivery, "a.csv, and were counted once");
    }

    [Fact]
    public void Each_of_three_growing_copies_adds_only_its_new_samples()
    {
        double[][] rows = [.. Enumerable.Repeat<double[]>([0, 0], 1000), .. WithNoise(Wave(90), 0.05, 0)];
        RigDelivery delivery = _rig.Verify([.. ((int[])[3000, 7000, 10_000]).Select(end => _rig.Log(rows[..end], $"{end}.csv"))]);
        Assert.Equal([(3000, 0), (4000, 3000), (3000, 7000)], delivery.Logs.Select(log => (log.Samples, log.OverlapSamples)));
    }

    [Fact]
    public void An_overlap_with_a_row_missing_is_named()
    {
        double[][] rows = [.. WithNoise(Wave(50), 0.05, 0)];
        Warns(_rig.Verify(_rig.Log(rows, "a.csv"), _rig.Log(rows.Where((_, i) => i != 3000), "b.csv")), "not sample for sample");
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0, 5)]
    [InlineData(0.05, 1)]
    public void Two_logs_of_the_same_wave_are_no_overlap(double noiseNm, double steepness)
    {
        RigDelivery delivery = _rig.Verify(
            _rig.Log(WithNoise(Wave(200, steepness: steepness), noiseNm, 0, seed: 1), "a.csv"),
            _rig.Log(WithNoise(Wave(300, steepness: steepness), noiseNm, 0, seed: 2), "b.csv"));
        Assert.Equal(0.5, delivery.DeliveredShare, 0.002);
        Warns(delivery);
    }
}
