using LoadSpec.Phases;
using LoadSpec.Rainflow;
using LoadSpec.Signals;
using LoadSpec.Spectra;
using LoadSpec.Tests.Support;
using LoadSpec.Torque;
using Level = LoadSpec.Spectra.Level;

namespace LoadSpec.Tests.Core.Spectra;

public class SurfaceCounterTests
{
    private const int Bins = 8;
    private const double MaxNm = 8;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 12)];

    /// <summary>Few distinct values make ties and plateaus common, and a boundary may fall on a sample or between two.</summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void Counting_by_segments_equals_counting_straight_through_under_every_rule(int seed)
    {
        var random = new Random(seed);
        for (int trial = 0; trial < 25; trial++)
        {
            int length = trial == 0 ? 9000 : random.Next(2, 400), levels = random.Next(1, 11);
            double[] torques = [.. Enumerable.Range(0, length).Select(_ => (double)random.Next(-levels, levels + 1))];
            Flight[] flights = Flights(random, length);
            var options = new CountingOptions
            {
                Bins = Bins,
                Level = (Level)random.Next(2),
                GateNm = random.Next(2) * 3,
                Residue = (Residue)random.Next(3),
                Scope = (Scope)random.Next(2),
                Ground = (GroundCycles)random.Next(2),
            };
            var counter = new SurfaceCounter(options, MaxNm, [3]);
            Count(counter, [1, -7, 3, 0], []);
            (SurfaceTally tally, double[][] byFlight) = Count(counter, torques, flights);

            var rule = CountingRule.Of(options);
            List<(Phase Phase, double Level, double Count)> expected = StraightThrough(torques, flights, rule, options.GateNm);
            Assert.All(
                Enum.GetValues<Phase>(),
                phase => Assert.Equal(Binned(expected.Where(c => c.Phase == phase)), tally.PhaseCycles[(int)phase]));
            Assert.Equal(Binned(expected), Histogram.Sum(byFlight));
            Assert.Equal(expected.Sum(c => c.Count), tally.Matrix.Chunk(3).Sum(cell => cell[2]));
            Assert.Equal(Math.Cbrt(expected.Sum(c => c.Count * Math.Pow(c.Level, 3))), tally.NormsNm[0], 1e-10);
            Assert.Equal(expected.Select(c => c.Level).OrderDescending().Take(10), tally.LargestCycles.Select(c => c.LevelNm));
            Assert.All(tally.LargestCycles, c => Assert.Equal((torques[(int)c.StartS], torques[(int)c.EndS]), (c.FromNm, c.ToNm)));
            Assert.Equal(7, tally.Variants.Count);
            Assert.All(
                tally.Variants, v => Assert.Equal(Binned(StraightThrough(torques, flights, rule.With(v.Key), options.GateNm)), v.Value));
        }
    }

    [Fact]
    public void Travel_and_time_are_shared_among_the_bins_that_a_step_crosses()
    {
        // 0 → 3 N·m and back, then down to −8 N·m, where it stays for a step. The shaft turns a degree for each N·m.
        SurfaceTally tally = Count(new SurfaceCounter(new CountingOptions { Bins = Bins }, MaxNm, [3]), [0, 3, 0, -8, -8], []).Tally;
        Assert.Equal([2, 2, 2], tally.PositiveTravelDeg);
        Assert.Equal([1, 1, 1, 1, 1, 1, 1, 1], tally.NegativeTravelDeg);
        double both = (2.0 / 3) + 0.125;
        Assert.Equal([both, both, both, 0.125, 0.125, 0.125, 0.125, 1.125], tally.SecondsAtLevel, (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Travel_in_whole_runs_equals_travel_step_by_step(int seed)
    {
        // Quantised to a tenth, so that samples rest on edges, on zero, and off edges only by rounding.
        var random = new Random(seed);
        double level = 0, timeS = 0;
        double[] torques =
            [.. Enumerable.Range(0, 3000).Select(_ => 0.1 * (level = (int)(0.98 * level) + random.Next(-1 - seed, 2 + seed)))];
        double[] times = [.. torques.Select(_ => timeS += random.Next(400) == 0 ? 60 : random.Next(3))],
            angles = [.. torques.Select(_ => random.NextDouble())];
        TravelCounter whole = new(new TorqueBins(2.4, 8)), single = new(new TorqueBins(2.4, 8));
        whole.Add(times, torques, angles, 5);
        for (int i = 0; i < times.Length; i++)
        {
            single.Add([times[i]], [torques[i]], [angles[i]], 5);
        }

        Assert.Equal(single.Seconds, whole.Seconds, (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Equal(single.PositiveDeg, whole.PositiveDeg, (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Equal(single.NegativeDeg, whole.NegativeDeg, (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Fact]
    public void From_torque_to_bins_the_steady_state_allocates_nothing()
    {
        var random = new Random(1);
        double[] period = [.. Enumerable.Range(0, 1000).Select(i => (7 * Math.Sin(i / 30.0)) + random.NextDouble())];
        var counter = new SurfaceCounter(new CountingOptions { Bins = Bins, GateNm = 0.1 }, MaxNm, [3, 84]);
        var history = new WatchedTorque(Bench.SeriesOf([.. Enumerable.Repeat(period, 400).SelectMany(x => x)]));
        counter.Count(history, Segments.Bench, 5);
        Assert.Equal(98, history.AllocatedBytes.Count);
        Assert.Equal(history.AllocatedBytes[5], history.AllocatedBytes[^1]);
    }

    [Fact]
    public void A_sine_travels_four_amplitudes_a_period()
    {
        double[] torques = [.. Enumerable.Range(0, 10_001).Select(i => 7.3 * Math.Sin(2 * Math.PI * i / 100))];
        SurfaceTally tally = Count(new SurfaceCounter(new CountingOptions { Bins = Bins }, MaxNm, [3]), torques, []).Tally;
        Bench.Near(200 * 7.3, tally.PositiveTravelDeg.Sum());
        Bench.Near(200 * 7.3, tally.NegativeTravelDeg.Sum());
        Bench.Near(200 * 0.3, tally.PositiveTravelDeg[7]);
        Bench.Near(10_000, tally.SecondsAtLevel.Sum());
    }

    [Fact]
    public void Nothing_travels_across_a_gap_or_across_ground_that_is_excluded()
    {
        Flight[] flights = [new() { Phases = [new(Phase.Cruise, 0, 1)] }, new() { Phases = [new(Phase.Cruise, 3, 100)] }];
        var history = new ProportionalTorque(Bench.SeriesOf([0, 1, 2, 3, 4, 50, 51], [0, 1, 7, 2, 3, 6, 7]), 0, MaxNm, MaxNm, 1);
        var counter = new SurfaceCounter(new CountingOptions { Bins = Bins, Ground = GroundCycles.Exclude }, MaxNm, [3]);
        Assert.Equal([1, 0, 1, 0, 0, 0, 1], counter.Count(history, Segments.Of(flights), 5).Tally.PositiveTravelDeg);
    }

    private static (SurfaceTally Tally, double[][] ByFlight) Count(SurfaceCounter counter, double[] torques, Flight[] flights) =>
        counter.Count(new ProportionalTorque(Bench.SeriesOf(torques), 0, MaxNm, MaxNm, 1), Segments.Of(flights), 5);

    private static Flight[] Flights(Random random, int length)
    {
        double[] cuts = [.. Enumerable.Range(0, 5 * random.Next(4)).Select(_ => random.Next(2 * length) / 2.0).Distinct().Order()];
        return [.. cuts.Chunk(5).Where(c => c.Length == 5)
            .Select(c => new Flight { Phases = [.. Enumerable.Range(0, 4).Select(i => new PhaseSpan((Phase)(i + 1), c[i], c[i + 1]))] })];
    }

    /// <summary>The method as written: label each sample, leave out what is not counted, and count the rest in one go.</summary>
    private static List<(Phase Phase, double Level, double Count)> StraightThrough(
        double[] torques, Flight[] flights, CountingRule rule, double gate)
    {
        double margin = rule.Reach switch { Zone.Service => -15, Zone.JustAirborne => 0, _ => 15 };
        var samples = torques
            .Select((torque, t) => (
                Torque: torque,
                Counted: rule.Reach == Zone.Ground || flights.Any(f => t >= f.StartS - margin && t <= f.EndS + margin),
                Phase: flights.Where(f => t <= f.EndS).Take(1).SelectMany(f => f.Phases).LastOrDefault(p => p.StartS <= t).Phase,
                Flown: flights.Count(f => f.EndS < t)))
            .Where(sample => sample.Counted);
        List<(Phase, double, double)> cycles = [];
        foreach (var run in samples.GroupBy(s => rule.Scope == Scope.Phase ? (s.Flown, s.Phase) : default).Select(run => run.ToArray()))
        {
            foreach (Cycle cycle in RainflowCounter.Count([.. run.Select(s => s.Torque)], rule.Residue, gate))
            {
                var (first, second) = (run[cycle.Start], run[cycle.End]);
                double level = (cycle.Range / 2) + (rule.Level == Level.Peak ? Math.Abs(cycle.Mean) : 0);
                cycles.Add(((Math.Abs(second.Torque) > Math.Abs(first.Torque) ? second : first).Phase, level, cycle.Count));
            }
        }

        return cycles;
    }

    private static double[] Binned(IEnumerable<(Phase Phase, double Level, double Count)> cycles)
    {
        ILookup<int, double> byBin = cycles.ToLookup(c => (int)Math.Ceiling(c.Level), c => c.Count);
        return [.. Enumerable.Range(1, byBin.Select(bin => bin.Key).DefaultIfEmpty().Max()).Select(bin => byBin[bin].Sum())];
    }

    /// <summary>Notes at each block how much its thread has allocated so far.</summary>
    private sealed class WatchedTorque(Series deflectionDeg) : TorqueHistory(deflectionDeg, 1)
    {
        private readonly ProportionalTorque _model = new(deflectionDeg, 0, MaxNm, MaxNm, 1);

        public List<long> AllocatedBytes { get; } = new(1000);

        public override void Fill(SampleBlock block, Span<double> torquesNm, Span<double> anglesDeg)
        {
            AllocatedBytes.Add(GC.GetAllocatedBytesForCurrentThread());
            _model.Fill(block, torquesNm, anglesDeg);
        }
    }
}
