using LoadSpec.Damage;
using LoadSpec.Planning;
using LoadSpec.Spectra;
using LoadSpec.Studies.Results;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Planning;

/// <summary>From values alone. Service is 400 cycles of ±10 N·m and 1 of ±40 N·m an hour, for 1,000 hours.</summary>
public sealed class TestPlannerTests
{
    private static readonly ServiceLoads Service = new(new LoadSpectrum([10, 40], [400, 1]), hours: 1);

    private static readonly TestRequest Request = new()
    {
        Life = new LifeTarget { Required = 1000 },
        Modes = [new PowerLaw("square", 2), new PowerLaw("fourth", 4)],
        TorqueNm = 20,
        FrequencyHz = 1,
    };

    public static TheoryData<TestRequest> WrongRequests =>
    [
        Request with { Modes = [] },
        Request with { Modes = [new PowerLaw("twin", 2), new PowerLaw("twin", 3)] },
        Request with { Life = new LifeTarget() },
        Request with { FrequencyHz = double.NaN },
        Request with { TorqueNm = -1 },
        Request with { DurationH = 5 },
        Request with { Wave = Wave.Square, StrokeDeg = 10 },
        Request with { RateLimitDegS = 60 },
        Request with { SeverityPercentile = 90 },
        Request with { Modes = [new Threshold(30)] },
    ];

    [Theory]
    [InlineData(20, "square", 1000 * ((400 / 4.0) + 4))]
    [InlineData(10, "fourth", 1000 * (400 + 256))]
    public void The_mode_that_needs_the_most_periods_governs(double torqueNm, string mode, double periods)
    {
        PlannedTest plan = TestPlanner.Plan(Service, Request with { TorqueNm = torqueNm });
        Assert.Equal(mode, plan.Governing.Mode.Name);
        Bench.Near(periods / 3600, plan.TestHours);
        Bench.Near(torqueNm, new Demand(Service, Request).TorqueNm(periods));
    }

    [Fact]
    public void A_mode_of_any_shape_is_planned_solved_and_verified()
    {
        // Above 5 N·m its damage is the excess: 400·5 + 35 an hour in service, and 15 in a period of the test.
        TestRequest request = Request with { Modes = [.. Request.Modes, new Threshold(5)] };
        const double Periods = 1000 * 2035 / 15.0;
        PlannedTest plan = TestPlanner.Plan(Service, request);
        Assert.Equal("threshold", plan.Governing.Mode.Name);
        Bench.Near(Periods, plan.TestCycles);
        Bench.Near(5 + (2035 / 401.0), plan.Governing.EquivalentTorqueNm);
        Bench.Near(20, TestPlanner.Plan(Service, request with { TorqueNm = null, DurationH = Periods / 3600 }).Test.TorqueNm);

        var blocks = new BlockProgramme([new(1, 0.25), new(0.5, 0.75)]);
        PlannedTest inBlocks = TestPlanner.Plan(Service, request with { Blocks = blocks });
        Bench.Near(1000 * 2035 / ((0.25 * 15) + (0.75 * 5)), inBlocks.Modes[2].TestCycles);

        var rig = new RigCounter(plan.Target);
        rig.Add([.. Enumerable.Range(0, 40_001).Select(i => 10 * double.CosPi(i / 20.0))]);
        Bench.Near(1000 * 5 / (Periods * 15), new Delivery(plan.Target, rig).Modes[2].DeliveredShare);
    }

    [Fact]
    public void A_mode_that_service_does_not_damage_asks_for_nothing() =>
        Assert.Equal(0, TestPlanner.Plan(Service, Request with { Modes = [.. Request.Modes, new Threshold(50)] }).Modes[2].TestHours);

    [Fact]
    public void Missions_count_by_their_shares_whatever_was_logged_of_each()
    {
        var service = new ServiceLoads([new Mission("calm", 0.9, BenchLog(10, 50)), new Mission("rough", 0.1, BenchLog(20, 700))]);
        PlannedTest plan = TestPlanner.Plan(service, Request);
        Bench.Near(1000 * 1800 * ((0.9 / 4) + 0.1), plan.TestCycles);
        Bench.Near(0.1 / ((0.9 / 4) + 0.1), plan.AfTable.Planned.Demand.Modes[0].FlightShares()[1]);
    }

    [Theory]
    [MemberData(nameof(WrongRequests), DisableDiscoveryEnumeration = true)]
    public void A_request_that_cannot_be_planned_is_refused(TestRequest request) =>
        Assert.Throws<TestRequestException>(() => TestPlanner.Plan(Service, request));

    private static CountedLoads BenchLog(double amplitudeNm, int periods)
    {
        double[] torquesNm = [.. Bench.Periods(amplitudeNm, periods)];
        var counter = new SpectrumCounter(maxTorqueNm: 40);
        counter.StartBench();
        counter.Add([.. torquesNm.Select((_, i) => (double)i)], torquesNm);
        return counter.Finish();
    }

    private sealed record Threshold(double LimitNm) : CycleMode("threshold")
    {
        public override double OfCycle(double lowNm, double highNm) => Math.Max(0, ((highNm - lowNm) / 2) - LimitNm);
    }
}
