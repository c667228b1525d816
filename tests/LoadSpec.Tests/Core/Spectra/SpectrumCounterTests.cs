using System.Text.Json;
using LoadSpec.Damage;
using LoadSpec.Phases;
using LoadSpec.Rainflow;
using LoadSpec.Spectra;
using LoadSpec.Tests.Support;
using LoadSpec.Torque;

namespace LoadSpec.Tests.Core.Spectra;

public class SpectrumCounterTests
{
    private const int Bins = 8;
    private const double MaxNm = 8;

    private static readonly DamageMode[] EveryLaw =
        [.. GearMode.Of(HeatTreatment.CaseCarburized).SelectMany(mode => mode.Parts), new Travel("seal"), new Reversals("spline")];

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
                Level = (CycleLevel)random.Next(2),
                GateNm = random.Next(2) * 3,
                Residue = (Residue)random.Next(3),
                Scope = (CountingScope)random.Next(2),
                Ground = (GroundCycles)random.Next(2),
            };
            var counter = new SpectrumCounter(MaxNm, options, exponents: [3]);
            Count(counter, [1, -7, 3, 0], []);
            CountedLoads loads = Count(counter, torques, flights);

            var rule = CountingRule.Of(options);
            List<(Phase Phase, double Level, double Count)> expected = StraightThrough(torques, flights, rule, options.GateNm);
            Assert.All(
                Enum.GetValues<Phase>(),
                phase => Assert.Equal(Binned(expected.Where(c => c.Phase == phase)), loads.PhaseCycles[(int)phase]));
            Assert.Equal(Binned(expected), Histogram.Sum(loads.Flights.Select(flight => flight.Cycles)));
            Assert.Equal(expected.Sum(c => c.Count), loads.Matrix.Sum(cell => cell.Cycles));
            Assert.Equal(Math.Cbrt(expected.Sum(c => c.Count * Math.Pow(c.Level, 3))), loads.NormsNm[0], 1e-10);
            Assert.Equal(expected.Select(c => c.Level).OrderDescending().Take(10), loads.LargestCycles.Select(c => c.LevelNm));
            Assert.All(loads.LargestCycles, c => Assert.Equal((torques[(int)c.StartS], torques[(int)c.EndS]), (c.FromNm, c.ToNm)));
            Assert.Equal(7, loads.Variants.Count);
            Assert.All(
                loads.Variants, v => Assert.Equal(Binned(StraightThrough(torques, flights, rule.With(v.Key), options.GateNm)), v.Value));
        }
    }

    [Fact]
    public void Travel_and_time_are_shared_among_the_bins_that_a_step_crosses()
    {
        // 0 → 3 N·m and back, then down to −8 N·m, where it stays for a step. The shaft turns a degree for each N·m.
        CountedLoads loads = Count(new SpectrumCounter(MaxNm, new CountingOptions { Bins = Bins }, exponents: [3]), [0, 3, 0, -8, -8], []);
        Assert.Equal([2, 2, 2], loads.PositiveTravelDeg);
        Assert.Equal([1, 1, 1, 1, 1, 1, 1, 1], loads.NegativeTravelDeg);
        double both = (2.0 / 3) + 0.125;
        Assert.Equal([both, both, both, 0.125, 0.125, 0.125, 0.125, 1.125], loads.SecondsAtLevel, (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Travel_in_whole_runs_equals_travel_step_by_step(int seed)
    {
        // Quantised to a tenth, so that samples rest on edges, on zero, and off edges only by rounding.
        var random = new Random(seed);
        double level = 0;
        double[] torques =
            [.. Enumerable.Range(0, 3001).Select(_ => 0.1 * (level = (int)(0.98 * level) + random.Next(-1 - seed, 2 + seed)))];
        double[] amounts = [.. torques.Skip(1).Select(_ => random.NextDouble())];
        LevelShares whole = new(new TorqueBins(2.4, 8)), single = new(new TorqueBins(2.4, 8));
        whole.Add(torques.AsSpan(..^1), torques.AsSpan(1..), amounts);
        for (int i = 0; i < amounts.Length; i++)
        {
            single.Add([torques[i]], [torques[i + 1]], [amounts[i]]);
        }

        Assert.Equal(single.Positive.ToArray(), whole.Positive.ToArray(), (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Equal(single.Negative.ToArray(), whole.Negative.ToArray(), (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Fact]
    public void From_torque_to_bins_the_steady_state_allocates_nothing()
    {
        var random = new Random(1);
        double[] period = [.. Enumerable.Range(0, 1000).Select(i => (7 * Math.Sin(i / 30.0)) + random.NextDouble())];
        var counter = new SpectrumCounter(MaxNm, new CountingOptions { Bins = Bins, GateNm = 0.1, TravelDeadbandDeg = 0.3 }, EveryLaw);
        double[] deflectionsDeg = [.. period, .. period, .. period], timesS = new double[3000], torquesNm = new double[3000];
        double[] anglesDeg = new double[3000];
        var model = new ProportionalTorque(MaxNm, MaxNm);
        counter.StartBench();
        int samples = 0;
        Allocations.AssertNone(() =>
        {
            for (int block = 0; block < 40; block++)
            {
                for (int i = 0; i < timesS.Length; i++)
                {
                    timesS[i] = samples++;
                }

                model.Apply(deflectionsDeg, torquesNm, anglesDeg);
                counter.Add(timesS, torquesNm, anglesDeg);
            }
        });
        Assert.Equal(samples - 1, counter.Finish().Hours * 3600, 1e-6);
    }

    [Fact]
    public void Cutting_the_samples_into_other_blocks_changes_no_bit()
    {
        var random = new Random(2);
        double[] torques = [.. Enumerable.Range(0, 20_000).Select(i => (i / 3000.0 * Math.Sin(i / 700.0)) + random.NextDouble())];
        double[] times = [.. torques.Select((_, i) => i * 0.5)];
        var counter = new SpectrumCounter(MaxNm, modes: EveryLaw);
        string Counted(Func<int> nextLength)
        {
            counter.Start(new Timeline { Flights = [new() { Phases = [new(Phase.Takeoff, 100, 2500), new(Phase.Cruise, 2500, 9000)] }] });
            for (int done = 0, length; done < times.Length; done += length)
            {
                length = Math.Min(nextLength(), times.Length - done);
                counter.Add(times.AsSpan(done, length), torques.AsSpan(done, length), torques.AsSpan(done, length));
            }

            return JsonSerializer.Serialize(counter.Finish());
        }

        Assert.Equal(Counted(() => times.Length), Counted(() => random.Next(6000)));
        Assert.Equal(Counted(() => times.Length), Counted(() => 1));
    }

    [Fact]
    public void Samples_that_cannot_be_counted_and_loads_that_were_counted_differently_are_refused()
    {
        var counter = new SpectrumCounter(MaxNm);
        Assert.Throws<InvalidOperationException>(() => counter.Add([0], [1]));
        counter.StartBench();
        Assert.ThrowsAny<ArgumentException>(() => counter.Add([0, 1], [1]));
        Assert.ThrowsAny<ArgumentException>(() => counter.Add([1, 0], [1, 2]));
        Assert.ThrowsAny<ArgumentException>(() => counter.Add([0, 1], [1, double.NaN]));
        counter.Add([0, 1], [1, 2]);
        Assert.ThrowsAny<ArgumentException>(() => counter.Add([2], [1], [5]));
        CountedLoads loads = counter.Finish();
        Assert.Equal(1, CountedLoads.Merge(loads, loads).Cycles().Sum());
        Assert.Throws<ArgumentException>(() => CountedLoads.Merge(loads, loads with { MaxTorqueNm = 9 }));
    }

    [Fact]
    public void A_sine_travels_four_amplitudes_a_period()
    {
        double[] torques = [.. Enumerable.Range(0, 10_001).Select(i => 7.3 * Math.Sin(2 * Math.PI * i / 100))];
        CountedLoads loads = Count(new SpectrumCounter(MaxNm, new CountingOptions { Bins = Bins }, exponents: [3]), torques, []);
        Bench.Near(200 * 7.3, loads.PositiveTravelDeg.Sum());
        Bench.Near(200 * 7.3, loads.NegativeTravelDeg.Sum());
        Bench.Near(200 * 0.3, loads.PositiveTravelDeg[7]);
        Bench.Near(10_000, loads.SecondsAtLevel.Sum());
    }

    [Fact]
    public void Nothing_travels_across_a_gap_or_across_ground_that_is_excluded()
    {
        Flight[] flights = [new() { Phases = [new(Phase.Cruise, 0, 1)] }, new() { Phases = [new(Phase.Cruise, 3, 100)] }];
        double[] torques = [0, 1, 7, 2, 3, 6, 7];
        var counter = new SpectrumCounter(MaxNm, new CountingOptions { Bins = Bins, Ground = GroundCycles.Exclude }, exponents: [3]);
        counter.Start(new Timeline { Flights = flights }, stepS: 0.5);
        counter.Add([0, 1, 2, 3, 4, 50, 51], torques, torques);
        Assert.Equal([1, 0, 1, 0, 0, 0, 1], counter.Finish().PositiveTravelDeg);
    }

    private static CountedLoads Count(SpectrumCounter counter, double[] torques, Flight[] flights)
    {
        counter.Start(new Timeline { Flights = flights });
        counter.Add([.. torques.Select((_, i) => (double)i)], torques, torques);
        return counter.Finish();
    }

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
        foreach (var run in samples.GroupBy(s => rule.Scope == CountingScope.Phase ? (s.Flown, s.Phase) : default)
            .Select(run => run.ToArray()))
        {
            foreach (Cycle cycle in RainflowCounter.Count([.. run.Select(s => s.Torque)], rule.Residue, gate))
            {
                var (first, second) = (run[cycle.Start], run[cycle.End]);
                double level = (cycle.Range / 2) + (rule.Level == CycleLevel.Peak ? Math.Abs(cycle.Mean) : 0);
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
}
