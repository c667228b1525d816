using LoadSpec.Signals;

namespace LoadSpec.Tests.Core.Signals;

public sealed class AngleNoiseTests
{
    [Fact]
    public void White_noise_on_a_slow_sine_gives_its_sigma()
    {
        var random = new Random(1);
        double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

        var noise = AngleNoise.Of([.. Enumerable.Range(0, 50_000).Select(i => (10 * Math.Sin(i / 500.0)) + (0.05 * Normal()))]);

        Assert.Equal(0.05, noise.SigmaDeg, 0.001);
        Assert.Equal(0.3, noise.DeadbandDeg);
        Assert.Equal((false, true), (noise.IsLikelyMotion(20), noise.IsLikelyMotion(14)));
    }

    [Fact]
    public void A_flickering_bit_gives_one_and_a_half_steps_and_late_samples_do_not_count()
    {
        double[] anglesDeg = [.. Enumerable.Range(0, AngleNoise.MostSamples).Select(i => i % 50 == 0 ? 0.088 : 0), 0.001];

        var noise = AngleNoise.Of(anglesDeg);

        Assert.Equal((0, 0.088, 0.13), (noise.SigmaDeg, noise.StepDeg, noise.DeadbandDeg));
    }

    [Fact]
    public void An_angle_that_is_too_short_or_still_gives_nothing_and_one_that_is_not_finite_is_refused()
    {
        Assert.Null(AngleNoise.Of([0, 1]));
        Assert.Null(AngleNoise.Of([2, 2, 2 + 1e-12, 2]));
        Assert.Throws<ArgumentException>(() => AngleNoise.Of([0, double.NaN, 1]));
    }
}
