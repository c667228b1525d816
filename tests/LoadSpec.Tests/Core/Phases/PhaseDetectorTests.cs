using System.Text.Json;
using CsCheck;
using LoadSpec.Phases;
using LoadSpec.Signals;
using LoadSpec.Simulator;

namespace LoadSpec.Tests.Core.Phases;

public class PhaseDetectorTests
{
    [Fact]
    public void Splitting_the_samples_never_changes_the_result()
    {
        for (int seed = 1; seed <= 12; seed++)
        {
            var log = new SimulatedLog(
                Scenario.ShortHop(seed) with { Features = Scenario.Mixed(seed).Features | Features.BadSamples, RateHz = 4 });
            Assert.Equal(InBlocks(log, seed % 3, int.MaxValue), InBlocks(log, seed % 3, seed));
        }
    }

    [Fact]
    public void A_long_log_spills_and_gives_the_same_flights()
    {
        var log = new SimulatedLog(Scenario.ShortHop(1) with { Flights = 60, RateHz = 1, Features = Features.BadSamples });
        var spill = new MemoryStream();
        using var store = new SeriesStore(0, () => spill);
        Assert.Equal(InBlocks(log, 1, 4_096), InBlocks(log, 1, 4_096, store));
        Assert.InRange(spill.Length, 2 * 24 * (log.TimesS.Length - 8_192), long.MaxValue);
    }

    [Fact]
    public void Any_samples_give_flights_in_order_whose_phases_adjoin()
    {
        var random = new PCG(1, 1);
        for (int i = 0; i < 1_500; i++)
        {
            Sketch Maybe(double size, bool states) => Gen.Bool.Generate(random, null, out _) ? Erratic(random, size, states) : null;
            Sketch[] channels =
                [Erratic(random, 300, false), Maybe(20, false), i % 4 == 0 ? Maybe(2, true) : null, i % 8 == 0 ? Maybe(5, true) : null];
            double previousS = 0;
            (Sketch airspeed, Sketch groundSpeed) = i % 3 == 0 ? (null, channels[1]) : (channels[1], (Sketch)null);
            Timeline timeline = Sketch.Detect(i % 5 == 0 ? null : channels[0], airspeed, channels[2], channels[3], groundSpeed);
            foreach (Flight flight in timeline.Flights)
            {
                Assert.True(flight.StartS >= previousS, $"Case {i}");
                previousS = flight.StartS;
                foreach (PhaseSpan span in flight.Phases)
                {
                    Assert.True(span.Phase != Phase.Ground && span.StartS == previousS && span.EndS > span.StartS, $"Case {i}: {span}");
                    previousS = span.EndS;
                }
            }

            Assert.InRange(previousS, 0, channels.Max(channel => channel?.TimesS[^1] ?? 0));
        }
    }

    [Fact]
    public void No_samples_give_no_flights() => Assert.Empty(new PhaseDetector().Finish(100).Flights);

    [Fact]
    public void Times_and_values_must_pair_up() => Assert.Throws<ArgumentException>(() => new PhaseDetector().AddAltitude([0, 1], [0]));

    private static string InBlocks(SimulatedLog log, int otherChannel, int size, SeriesStore store = null)
    {
        PhaseDetector detector = store is null ? new() : new(store);
        double[] altitudesM = Array.ConvertAll(log.AltitudeFt, feet => feet * 0.3048);
        double[] speedsMps = Array.ConvertAll(log.AirspeedKt, knots => knots / 2);
        for (int first = 0; first < log.TimesS.Length;)
        {
            Range block = first..(first += Math.Min(size, log.TimesS.Length - first));
            detector.AddAltitude(log.TimesS.AsSpan(block), altitudesM.AsSpan(block));
            if (otherChannel == 1)
            {
                detector.AddAirspeed(log.TimesS.AsSpan(block), speedsMps.AsSpan(block));
            }
            else if (otherChannel == 2)
            {
                detector.AddAirborne(log.TimesS.AsSpan(block), log.Airborne.AsSpan(block));
            }
        }

        return JsonSerializer.Serialize(detector.Finish(log.TimesS[^1]));
    }

    /// <summary>Ramps, plateaus, leaps and extremes, at repeated times and across gaps of any size.</summary>
    private static Sketch Erratic(PCG random, double size, bool states)
    {
        double Uniform() => random.Next() / (double)uint.MaxValue;
        double Pick(params ReadOnlySpan<double> choices) => choices[(int)random.Next((uint)choices.Length)];
        int count = (int)Pick(1, 2, 3, 10, 100, 400, 400);
        double[] timesS = new double[count], values = new double[count];
        double timeS = 0, value = 0, rate = 0, intervalS = Pick(0.1, 1, 1, 1, 10, 200), faults = Pick(0, 0.02, 0.3);
        for (int i = 0; i < count; i++)
        {
            rate = Uniform() < 0.05 ? Pick(0, 0, -0.1, 0.1, -0.02, 0.02) * size : rate;
            value = states ? (Uniform() < 0.1 ? Math.Floor(Uniform() * size * 0.999) : value) : Math.Max(0, value + rate);
            (timesS[i], values[i]) = (timeS, !states && Uniform() < faults ? Pick(0, -1e308, 1e308, Uniform() * 30 * size) : value);
            timeS += Uniform() < 0.01 ? Pick(0, 0, 40, 1_000, 1e9, 1e17) : intervalS;
        }

        return new Sketch(timesS, values);
    }
}
