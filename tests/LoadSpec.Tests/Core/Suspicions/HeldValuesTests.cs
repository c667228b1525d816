using LoadSpec.Suspicions;
using static LoadSpec.Tests.Core.Suspicions.Channels;

namespace LoadSpec.Tests.Core.Suspicions;

public sealed class HeldValuesTests
{
    [Theory]
    [InlineData(1, 1_000, 121)]
    [InlineData(100, 4_090, 30_001)]
    public void A_sensor_that_stops_dead_in_flight_is_stuck(double rateHz, int start, int length)
    {
        double[] values = Calm(40_000);
        values.AsSpan(start, length).Fill(0.51);

        (Sightings runs, double[] held) = HeldValues.Stuck(Survey(values, rateHz), Airborne(0, 40_000)).Value;

        Assert.Equal([start / rateHz], runs.FirstS);
        Assert.Equal((length - 1) / rateHz, runs.Seconds, 1e-9);
        Assert.Equal([0.51], held);
    }

    [Fact]
    public void A_parked_surface_is_not_stuck()
    {
        double[] values = Calm(4_000);
        values.AsSpan(100, 800).Fill(0.5);

        Assert.Null(HeldValues.Stuck(Survey(values, 1), Airborne(1_000, 4_000)));
    }

    [Theory]
    [InlineData(0.09)]
    [InlineData(1)]
    public void A_trimmed_surface_that_drifts_through_its_resolution_is_not_stuck(double resolution)
    {
        var random = new Random(1);
        double[] values = [.. Enumerable.Range(0, 8_000).Select(i => resolution * Math.Round((i / 1_000.0) + (0.2 * random.NextDouble())))];

        Assert.Null(HeldValues.Stuck(Survey(values, 1), Airborne(0, 8_000)));
    }

    [Fact]
    public void A_surface_that_never_moves_in_a_whole_flight_is_stuck() =>
        Assert.Equal(1_000, HeldValues.Stuck(Survey(new double[2_000], 1), Airborne(500, 1_500)).Value.Runs.Seconds);

    [Fact]
    public void Clipped_peaks_are_saturation_in_flight_and_a_stop_on_the_ground()
    {
        SignalSurvey clipped = Survey([.. Sine(1_000, 50, 15).Select(x => Math.Round(Math.Min(x, 10), 2))], 10);
        SignalSurvey live = Survey([.. Calm(200), .. Sine(1_000, 50, 15).Select(x => Math.Round(Math.Min(x, 10), 2))], 10);

        Assert.Equal(20, HeldValues.Saturated(live, Airborne(0, 120), 10).Count);
        Assert.Null(HeldValues.Saturated(live, Airborne(0, 120), live.Range.Min));
        Assert.Null(HeldValues.Saturated(clipped, Airborne(200, 300), 10));
    }

    [Theory]
    [InlineData(50)]
    [InlineData(500)]
    public void Round_peaks_that_the_resolution_flattens_are_not_saturation(double samplesPerPeriod) =>
        Assert.Null(HeldValues.Saturated(Survey([.. Sine(5_000, samplesPerPeriod, 10).Select(x => Math.Round(2 * x) / 2)], 10), Bench, 10));
}
