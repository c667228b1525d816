using LoadSpec.Damage;
using LoadSpec.Phases;
using LoadSpec.Rainflow;
using LoadSpec.Spectra;
using LoadSpec.Tests.Core.Rainflow;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Core.Damage;

public class DamageModeTests
{
    // A history that was worked out independently, for a maximum torque of 100 N·m and p = 2.
    private static readonly double[] TorquesNm = [0, 100, 40, 80, -50, 0], AnglesDeg = [0, 10, 9.5, 12, -5, 0];

    private static readonly GearMode Roots = new(FailureMode.Bending, 2);
    private static readonly DamageMode Travel = new Travel("seal"), Reversals = new Reversals("spline");

    private static readonly DamageMode[] EveryLaw =
    [
        .. Roots.Parts, .. GearMode.Of(HeatTreatment.NitroCarburized).SelectMany(mode => mode.Parts), Travel, Reversals,
        new MovingLoad("bush", 1), new PowerLaw("plain", 3),
        .. Enum.GetValues<MinerRule>().Select(rule => new SnCurve("lug", 5) { MeanStressSensitivity = 0.3, Knee = new(20, 1e6, rule) }),
    ];

    [Theory]
    [InlineData(0, 35, 4, 6.758462, 0.961538)]
    [InlineData(1, 31.5, 2, 5.820205, 0.758205)]
    public void The_sums_of_the_reference_history_are_reproduced(
        double deadbandDeg, double travel, int reversals, double plus, double minus)
    {
        CountedLoads loads = Count(TorquesNm, AnglesDeg, new CountingOptions { TravelDeadbandDeg = deadbandDeg, Bins = 20 });
        AssertSides(1.16, 0.25, loads.Damage.Of(Roots.Held));
        AssertSides(plus, minus, loads.Damage.Of(Roots.Moving));
        AssertSides(0.737135, 0.3319, loads.Damage.Of(Roots.Parts[2]));
        AssertSides(travel, travel, loads.Damage.Of(Travel));
        AssertSides(reversals, reversals, loads.Damage.Of(Reversals));
        Bench.Near(travel, loads.PositiveTravelDeg.Sum() + loads.NegativeTravelDeg.Sum());

        // At −25, 25, 60 and 90 N·m, in bins of 5 N·m.
        (IReadOnlyList<double> above, IReadOnlyList<double> below) = loads.Crossings;
        Assert.Equal([1, 1, 2, 1], [below[5], above[4], above[11], above[17]]);
    }

    [Fact]
    public void A_reversed_period_and_a_pulse_have_their_closed_forms()
    {
        GearMode roots = new GearMode(FailureMode.Bending, 8.738) with { ReferenceNm = 100 };
        double power = Math.Pow(0.8, 8.738);
        Sides[] reversed = [.. roots.Parts.Select(part => part.OfPeriod(-80, 80, 20, 0))];
        AssertSides(power, power, reversed[0]);
        AssertSides(40 * power / 9.738, 40 * power / 9.738, reversed[1]);
        AssertSides(power, power, reversed[2]);
        Bench.Near(Math.Pow(0.7, 8.738), roots.Parts[2].OfPeriod(0, 100, 0, 0).Positive);
        Assert.Equal(default, Reversals.OfPeriod(-80, 80, strokeDeg: 0.5, deadbandDeg: 1));
    }

    [Theory]
    [InlineData(-30, 0.6 * 10)]
    [InlineData(5, 10 + (0.4 * 5))]
    [InlineData(20, 1.4 * (30 + 8) / 3.4)]
    [InlineData(70, 30 * 1.4 * 1.4 / 3.4)]
    public void Each_region_of_the_Haigh_diagram_has_its_formula(double meanNm, double equivalentNm) =>
        Bench.Near(equivalentNm, new SnCurve("lug", 1) { MeanStressSensitivity = 0.4 }.OfCycle(meanNm - 10, meanNm + 10));

    [Theory]
    [InlineData(MinerRule.Elementary, 1.0 / 8)]
    [InlineData(MinerRule.Haibach, 1.0 / 32)]
    [InlineData(MinerRule.Original, 0)]
    public void Below_the_knee_the_rule_decides(MinerRule rule, double atHalf)
    {
        var curve = new SnCurve("lug", 3) { Knee = new Knee(20, 1000, rule) };
        Assert.Equal([8e-3, 1e-3, atHalf / 1000], [curve.OfCycle(-40, 40), curve.OfCycle(-20, 20), curve.OfCycle(-10, 10)]);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 0.5)]
    [InlineData(3, 4)]
    public void The_counter_gives_the_sums_of_the_formulas_taken_one_by_one(int seed, double deadbandDeg)
    {
        (double[] torques, double[] angles) = Wander(seed);
        CountedLoads loads = Count(torques, angles, new CountingOptions { TravelDeadbandDeg = deadbandDeg, GateNm = seed });
        CountedLoads mirrored = Count([.. torques.Select(nm => -nm)], angles, loads.Counting);
        foreach (DamageMode mode in EveryLaw.Select(law => law with { ReferenceNm = 100 }))
        {
            Sides counted = loads.Damage.Of(mode).Value;
            Bench.Near(OneByOne(mode, torques, angles, loads.Counting), counted.Positive, 1e-8);
            Bench.Near(OneByOne(mode, [.. torques.Select(nm => -nm)], angles, loads.Counting), counted.Negative, 1e-8);
            Bench.Near(counted.Negative, mirrored.Damage.Of(mode).Value.Positive, 1e-12);
        }
    }

    [Fact]
    public void Each_variant_has_the_sums_of_a_count_made_that_way()
    {
        (double[] torques, double[] angles) = Wander(4);
        Flight[] flights = [new() { Phases = [new(Phase.Takeoff, 500, 2000), new(Phase.Cruise, 2000, 7000)] }];
        CountedLoads loads = Count(torques, angles, new CountingOptions(), flights);
        Dictionary<CountingVariant, CountingOptions> variants = new()
        {
            [CountingVariant.ResidueRepeat] = new() { Residue = Residue.Repeat },
            [CountingVariant.ScopePhase] = new() { Scope = CountingScope.Phase },
            [CountingVariant.GroundExclude] = new() { Ground = GroundCycles.Exclude },
        };
        foreach ((CountingVariant variant, CountingOptions options) in variants)
        {
            DamageSums direct = Count(torques, angles, options, flights).Damage;
            Assert.All(Roots.Parts, mode => Bench.Near(
                direct.Of(mode).Value.Positive,
                loads.Damage.Variants[variant][direct.IndexOf(mode)].Positive,
                mode is CycleMode ? 1e-9 : 1e-2));
        }
    }

    [Fact]
    public void A_gap_starts_the_backlash_anew()
    {
        var counter = new SpectrumCounter(100, new CountingOptions { TravelDeadbandDeg = 2 }, [Travel, Reversals]);
        counter.StartBench(stepS: 1);
        counter.Add([0, 1, 100, 101, 102], [0, 1, 2, 3, 4], [0, 5, 50, 47, 48]);
        DamageSums sums = counter.Finish().Damage;
        Assert.Equal((4 + 2, 0), (sums.Of(Travel).Value.Larger, sums.Of(Reversals).Value.Larger));
    }

    [Theory]
    [InlineData("Avx2")]
    [InlineData("Avx512")]
    public void Every_instruction_set_gives_the_same_bits(string path)
    {
        (double[] torques, double[] angles) = Wander(5);
        var moves = new Moves(0.5, Recorder.Supported("Portable"));
        moves.Find([.. Enumerable.Range(0, 4001).Select(i => (double)i)], torques, angles, 5);
        (Sides, double) Sums(string instructions)
        {
            var powers = new Powers(Recorder.Supported(instructions));
            torques.Take(1001).Select(Math.Abs).ToArray().CopyTo(powers.Bases);
            return (powers.Integral(moves, 100, 6.61), powers.Sum(1001, 8.738));
        }

        Assert.Equal(Sums("Portable"), Sums(path));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_short_cut_without_backlash_finds_the_moves_of_the_specification(int seed)
    {
        (double[] torques, double[] angles) = Wander(seed);
        var random = new Random(seed);
        double timeS = 0;
        double[] timesS = [.. angles.Select(_ => timeS += random.Next(300) == 0 ? 60 : 1)];

        // Steps within the tolerance, alone and in runs that add up to more.
        for (int start = 50; start < angles.Length - 50; start += random.Next(1, 200))
        {
            Array.ForEach([.. Enumerable.Range(start, random.Next(1, 9))], i => angles[i] = angles[i - 1] + 4e-10);
        }

        Moves specified = new(0, Recorder.Supported("Portable")), quick = new(0, Recorder.Supported("Avx2"));
        for (int first = 0, length; first < angles.Length; first += length)
        {
            length = Math.Min(random.Next(1, 700), angles.Length - first);
            foreach (Moves moves in new[] { specified, quick })
            {
                moves.Find(timesS.AsSpan(first, length), torques.AsSpan(first, length), angles.AsSpan(first, length), 5);
            }

            Assert.Equal(specified.Reversals, quick.Reversals);
            Assert.Equal(specified.LengthsDeg, quick.LengthsDeg);
            Assert.Equal(specified.FromNm, quick.FromNm);
            Assert.Equal(specified.ToNm, quick.ToNm);
        }
    }

    /// <summary>Quantised, so that the torque is often steady while the shaft moves, and the shaft often rests.</summary>
    private static (double[] TorquesNm, double[] AnglesDeg) Wander(int seed)
    {
        var random = new Random(seed);
        double torque = 0, angle = 0;
        return (
            [.. Enumerable.Range(0, 9000).Select(_ => Math.Round((torque = (0.97 * torque) + random.Next(-9, 10)) / 4) * 4)],
            [.. Enumerable.Range(0, 9000).Select(_ => Math.Round(angle = (0.98 * angle) + (3 * (random.NextDouble() - 0.5)), 1))]);
    }

    private static double OneByOne(DamageMode mode, double[] torques, double[] angles, CountingOptions options)
    {
        if (mode is CycleMode law)
        {
            return RainflowCounter.Count(torques, gate: options.GateNm)
                .Sum(cycle => cycle.Count * law.OfCycle(cycle.Mean - (cycle.Range / 2), cycle.Mean + (cycle.Range / 2)));
        }

        (double sum, double y, int lastWay) = (0, angles[0], 0);
        for (int i = 1; i < angles.Length; i++)
        {
            if (Math.Abs(angles[i] - y) > (options.TravelDeadbandDeg / 2) + 1e-9)
            {
                int way = Math.Sign(angles[i] - y);
                double next = angles[i] - (way * options.TravelDeadbandDeg / 2), length = Math.Abs(next - y);
                double fromNm = torques[i] - ((torques[i] - torques[i - 1]) * length / Math.Abs(angles[i] - angles[i - 1]));
                sum += ((MotionMode)mode).OfMove(length, fromNm, torques[i]) + (way == -lastWay ? ((MotionMode)mode).OfReversal : 0);
                (y, lastWay) = (next, way);
            }
        }

        return sum;
    }

    private static CountedLoads Count(double[] torquesNm, double[] anglesDeg, CountingOptions options, params Flight[] flights)
    {
        var counter = new SpectrumCounter(100, options, EveryLaw);
        counter.Start(new Timeline { Flights = flights });
        counter.Add([.. torquesNm.Select((_, i) => (double)i)], torquesNm, anglesDeg);
        return counter.Finish();
    }

    private static void AssertSides(double positive, double negative, Sides? sides)
    {
        Assert.Equal(positive, sides.Value.Positive, 1e-6);
        Assert.Equal(negative, sides.Value.Negative, 1e-6);
    }
}
