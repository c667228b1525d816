using LoadSpec.Signals;
using LoadSpec.Simulator;
using LoadSpec.Suspicions;
using static LoadSpec.Tests.Core.Suspicions.Channels;

namespace LoadSpec.Tests.Core.Suspicions;

public sealed class DropoutsTests
{
    [Theory]
    [InlineData(0.2, 12)]
    [InlineData(0.5, 12)]
    [InlineData(1, 24)]
    [InlineData(2, 8)]
    [InlineData(8, 4)]
    [InlineData(32, 2)]
    public void Simulated_checks_doublets_and_hard_overs_are_no_fault(double rateHz, int seeds)
    {
        for (int seed = 0; seed < seeds; seed++)
        {
            SimulatedLog log = Hop(seed, rateHz);
            var service = new ServiceTime(log.Truth.Flights, log.TimesS[^1]);
            (double[] Values, SignalLimits Limits)[] channels =
            [
                (log.ElevatorDeg, SignalLimits.DeflectionDeg), (log.AileronDeg, SignalLimits.DeflectionDeg),
                (log.RudderDeg, SignalLimits.DeflectionDeg),
                (log.AngleOfAttackDeg, SignalLimits.AngleOfAttackDeg),
                ([.. log.AirspeedKt.Select(kt => kt * 1852 / 3600)], SignalLimits.AirspeedMps),
            ];
            foreach ((int index, (double[] values, SignalLimits limits)) in channels.Index())
            {
                SignalSurvey survey = Survey(values, rateHz, limits);
                string where = $"seed {seed}, channel {index}";
                Assert.True(Dropouts.Find(survey, service) is null, $"Dropouts: {where}");
                Assert.True(HeldValues.Stuck(survey, service) is null, $"Stuck: {where}");
                Assert.True(HeldValues.Saturated(survey, service, survey.Range.Max) is null, $"Saturated: {where}");
            }
        }
    }

    [Theory]
    [InlineData(1, -41.9)]
    [InlineData(1, 15.01)]
    [InlineData(8, -41.9)]
    [InlineData(8, 9999)]
    public void Every_sample_of_bursts_to_a_fill_value_is_found(double rateHz, double fill)
    {
        for (int seed = 0; seed < 4; seed++)
        {
            SimulatedLog log = Hop(seed, rateHz);
            double[] values = log.ElevatorDeg;
            var random = new Random(seed);
            for (int burst = 0; burst < 6; burst++)
            {
                int start = random.Next(values.Length - 20);
                Array.ForEach([0, 2, 4, 5, 6, 10], offset => values[start + offset] = fill);
            }

            var found = Dropouts.Find(Survey(values, rateHz), new ServiceTime(log.Truth.Flights, log.TimesS[^1]));

            Assert.Equal([fill], found.Fills);
            Assert.Equal(values.Count(value => value == fill), found.Samples.Count);
        }
    }

    [Theory]
    [InlineData(1, 30, 60)]
    [InlineData(8, 15, 40)]
    [InlineData(32, 5, 20)]
    public void Spikes_in_flight_to_no_fixed_value_are_found(double rateHz, double leastDeg, double largestDeg)
    {
        for (int seed = 0; seed < 4; seed++)
        {
            SimulatedLog log = Hop(seed, rateHz);
            var random = new Random(seed);
            double[] timesS = [.. Enumerable.Range(1, 8).Select(i => Math.Round(log.Truth.Flights[0].StartS) + (20 * i))];
            foreach (double timeS in timesS)
            {
                int sign = (2 * random.Next(2)) - 1;
                log.RudderDeg[(int)(timeS * rateHz)] += sign * (leastDeg + ((largestDeg - leastDeg) * random.NextDouble()));
            }

            var found = Dropouts.Find(Survey(log.RudderDeg, rateHz), new ServiceTime(log.Truth.Flights, log.TimesS[^1]));

            Assert.Equal(timesS, found.Samples.FirstS);
            Assert.Equal(8, found.Strays);
        }
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 1)]
    [InlineData(Series.BlockLength - 1, 2)]
    [InlineData(Series.BlockLength, 1)]
    [InlineData((4 * Series.BlockLength) - 1, 3)]
    [InlineData(4 * Series.BlockLength, 300)]
    [InlineData(29_999, 1)]
    public void A_dropout_is_found_wherever_it_lies(int start, int length)
    {
        double[] values = Calm(30_000);
        values.AsSpan(start, length).Fill(-30);

        var found = Dropouts.Find(Survey(values, 10), Airborne(0, 3000));

        Assert.Equal((length, start / 10.0), (found.Samples.Count, found.Samples.FirstS[0]));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5_000)]
    [InlineData(14_000)]
    public void A_far_value_is_a_dropout_however_long_it_is_held(int start)
    {
        double[] values = Calm(20_000);
        values.AsSpan(start, 6_000).Fill(-999);

        Assert.Equal(6_000, Dropouts.Find(Survey(values, 10), Airborne(0, 2000)).Samples.Count);
    }

    [Fact]
    public void A_burst_of_garbage_is_found_whole()
    {
        double[] values = Calm(1_000);
        ((double[])[33, -27, 12, -38, 25]).CopyTo(values, 500);

        Assert.Equal([50, 50.1, 50.2, 50.3, 50.4], Dropouts.Find(Survey(values, 10), Airborne(0, 100)).Samples.FirstS);
    }

    [Fact]
    public void An_airspeed_of_zero_is_a_dropout_in_flight_only()
    {
        double[] values = [.. new double[400], .. Enumerable.Range(0, 100).Select(i => 15 + (0.55 * i)), .. Calm(2_000, 70)];
        (values[200], values[250], values[300], values[1_000], values[1_500], values[2_000]) = (15, 15, 15, 0, 0, 0);

        var found = Dropouts.Find(Survey(values, 4, SignalLimits.AirspeedMps), Airborne(125, 625));

        Assert.Empty(found.Fills);
        Assert.Equal([250, 375, 500], found.Samples.FirstS);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(6)]
    [InlineData(25)]
    [InlineData(250)]
    public void A_rigs_sine_and_square_waves_have_no_dropouts(int samplesPerPeriod)
    {
        var random = new Random(samplesPerPeriod);
        double[] sine = Sine(5_000, samplesPerPeriod, 200);
        double[] square = [.. sine.Select((_, i) => i % samplesPerPeriod < samplesPerPeriod / 2 ? 200.0 : -200)];
        foreach (double[] wave in (double[][])[sine, square, [.. square.Select(x => (x + 200) / 2)],
            [.. new double[500], .. square, .. new double[500]]])
        {
            foreach (double noiseNm in (double[])[0, 2])
            {
                double[] logged = [.. wave.Select(x => Math.Round(x + (noiseNm * random.NextDouble()), 1))];
                SignalSurvey survey = Survey(logged, 100, SignalLimits.TorqueNm(200));

                Assert.Null(Dropouts.Find(survey, Bench));
                Assert.Null(HeldValues.Stuck(survey, Bench));
                Assert.Null(HeldValues.Saturated(survey, Bench, survey.Range.Max));
            }
        }
    }

    [Fact]
    public void A_spike_on_a_rigs_sine_is_found()
    {
        double[] values = Sine(5_000, 250, 150);
        values[1_234] = 400;

        Assert.Equal([12.34], Dropouts.Find(Survey(values, 100, SignalLimits.TorqueNm(200)), Bench).Samples.FirstS);
    }

    [Fact]
    public void Heavy_noise_is_not_dropouts()
    {
        var random = new Random(1);
        double[] values = [.. Enumerable.Range(0, 50_000)
            .Select(_ => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble()))];

        Assert.All((double[])[0.3, 0.5, 1, 3], sigma => Assert.Null(Dropouts.Find(Survey([.. values.Select(x => sigma * x)], 500), Bench)));
    }

    private static SimulatedLog Hop(int seed, double rateHz) => new(new Scenario(seed)
    {
        Aircraft = (Aircraft)(seed % 4),
        CruiseHeightM = seed % 4 == 3 ? null : 600,
        CruiseS = 200,
        TaxiS = 60,
        Flights = seed % 5 == 4 ? 3 : 1,
        RateHz = rateHz,
        Features = Features.HardOver,
    });
}
