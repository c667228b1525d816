using LoadSpec.Damage;
using LoadSpec.Planning;
using LoadSpec.Spectra;
using LoadSpec.Studies.Results;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Planning;

public sealed class DeliveryTests
{
    private static readonly TestRequest Request = new()
    {
        Life = new LifeTarget { Required = 1 },
        Modes = [new Drag()],
        Parts = [new Swing()],
        TorqueNm = 10,
        StrokeDeg = 5,
        FrequencyHz = 1,
    };

    // An hour of ±10 N·m and ±5° at 0.5 Hz, so the plan is 1,800 periods.
    private static readonly RigTarget Target = TargetOf(1800);

    [Theory]
    [InlineData(7)]
    [InlineData(100_000)]
    public void A_program_s_own_modes_are_judged_however_the_log_is_cut(int block)
    {
        var rig = new RigCounter(Target);
        foreach (double[] levels in Wave(900).Chunk(block))
        {
            rig.Add([.. levels.Select(level => 10 * level)], [.. levels.Select(level => 2.5 * level)]);
        }

        var delivery = new Delivery(Target, rig);

        // Half the periods, at half the stroke.
        Bench.Near(0.25, delivery.Modes[0].DeliveredShare);
        Bench.Near(0.25, delivery.Parts[0].CautiousShare, 1e-3);
        Bench.Near(0.5, delivery.Parts[1].DeliveredShare);
        Assert.Equal(1350, delivery.Blocks[0].PeriodsLeft);
    }

    [Fact]
    public void A_mode_of_motion_has_nothing_without_the_angle()
    {
        var rig = new RigCounter(Target);
        rig.Add([.. Wave(1800).Select(level => 10 * level)]);

        var delivery = new Delivery(Target, rig);

        Assert.Equal(["drag"], delivery.Unproved);
        Assert.Equal(0, delivery.Modes[0].DeliveredShare);
        Assert.Throws<ArgumentException>(() => rig.Add([1], [1]));
    }

    private static IEnumerable<double> Wave(int periods) => Enumerable.Range(0, (40 * periods) + 1).Select(i => double.CosPi(i / 20.0));

    private static RigTarget TargetOf(int periods)
    {
        var counter = new SpectrumCounter(maxTorqueNm: 10, modes: Request.ModesToCount);
        double[] levels = [.. Bench.Periods(1, periods)];
        counter.StartBench();
        counter.Add([.. levels.Select((_, i) => (double)i)], [.. levels.Select(x => 10 * x)], [.. levels.Select(x => 5 * x)]);
        return TestPlanner.Plan(new ServiceLoads(counter.Finish()), Request).Target;
    }

    private sealed record Drag() : MotionMode("drag")
    {
        public override double OfMove(double lengthDeg, double fromNm, double toNm) => lengthDeg * (20 + ((fromNm + toNm) / 2));
    }

    private sealed record Swing() : CycleMode("swing")
    {
        public override double OfCycle(double lowNm, double highNm) => highNm - lowNm;
    }
}
