using LoadSpec.Damage;
using LoadSpec.Planning;
using LoadSpec.Spectra;
using LoadSpec.Studies.Results;
using LoadSpec.Tests.Support;
using MathNet.Numerics.Distributions;

namespace LoadSpec.Tests.Planning;

public class UpperEstimateTests
{
    private static readonly TestRequest Request = new()
    {
        Life = new LifeTarget { Required = 1000 },
        Modes = [new PowerLaw("cube", 3)],
        TorqueNm = 40,
        FrequencyHz = 1,
        TailExtrapolation = true,
    };

    [Fact]
    public void The_reference_fleet_has_its_tail_bound_and_its_extrapolated_mean()
    {
        PlannedTest plan = TestPlanner.Plan(new ServiceLoads(Fleet(1, 2, 4, 8, 16)), Request);
        Bench.Near(14_187, UpperEstimate.TailMean([1, 8, 64, 512, 4096], 3, 40.0 / 16, isBound: true), 1e-4);
        Bench.Near(1696.3 / 936.2, plan.Uncertainty.Sensitivity.Single(row => row.Choice == "tail").Ratio, 1e-4);
        Assert.True(plan.Uncertainty.UpperTestHours >= plan.TestHours * 14_186 / 936.2);
    }

    [Fact]
    public void Flights_that_are_all_alike_need_no_more_and_fewer_than_five_in_a_mission_give_no_estimate()
    {
        PlannedTest alike = TestPlanner.Plan(new ServiceLoads(Fleet(8, 8, 8, 8, 8)), Request);
        Bench.Near(alike.TestHours, alike.Uncertainty.UpperTestHours);
        var mixed = new ServiceLoads([new Mission("many", 0.5, Fleet(1, 2, 3, 4, 5)), new Mission("few", 0.5, Fleet(1, 2, 3, 4))]);
        Assert.Null(TestPlanner.Plan(mixed, Request).Uncertainty.UpperTestHours);
    }

    [Fact]
    public void Missions_are_bounded_apart_and_added_by_weight()
    {
        CountedLoads varied = Fleet(1, 2, 4, 8, 16);
        double alone = Ratio(new ServiceLoads(varied));
        double mixed = Ratio(new ServiceLoads([new Mission("varied", 0.25, varied), new Mission("alike", 0.75, Fleet(8, 8, 8, 8, 8))]));
        Bench.Near(((0.25 * 936.2 * alone) + (0.75 * 512)) / ((0.25 * 936.2) + (0.75 * 512)), mixed, 0.1);

        static double Ratio(ServiceLoads service) =>
            TestPlanner.Plan(service, Request) is var plan ? plan.Uncertainty.UpperTestHours.Value / plan.TestHours : 0;
    }

    /// <summary>An independent simulation had it hold in 96 % of such fleets, and the plain bootstrap in 83 %.</summary>
    [Fact]
    public void For_thirty_lognormal_flights_the_estimate_mostly_lies_above_the_true_mean()
    {
        const double P = 6.61;
        var damage = new LogNormal(0, 1, new Random(1));
        CountedLoads one = Fleet(1);
        int held = 0;
        for (int trial = 0; trial < 300; trial++)
        {
            FlightLoads[] flights = [.. damage.Samples().Take(30)
                .Select(d => one.Flights[0] with { Cycles = [d], PeakTorqueNm = Math.Pow(d, 1 / P) })];
            var sample = new FlightSample(new ServiceLoads(one with { Flights = flights }), flight => flight.Cycles[0], null);
            double bound = flights.Average(flight => flight.Cycles[0]) * new UpperEstimate(sample, P, maxTorqueNm: 4).BoundRatio(trial);
            held += bound >= damage.Mean ? 1 : 0;
        }

        Assert.InRange(held / 300.0, 0.92, 0.995);
    }

    /// <summary>Bench logs of one cycle each, whose amplitudes lie on the edges of the bins.</summary>
    private static CountedLoads Fleet(params double[] amplitudesNm) => CountedLoads.Merge(amplitudesNm.Select(amplitudeNm =>
    {
        var counter = new SpectrumCounter(40, new CountingOptions { Bins = 40 });
        counter.StartBench();
        counter.Add([0, 1, 2], [amplitudeNm, -amplitudeNm, amplitudeNm]);
        return counter.Finish();
    }));
}
