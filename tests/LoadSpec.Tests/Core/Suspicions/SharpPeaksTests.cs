using LoadSpec.Suspicions;
using static LoadSpec.Tests.Core.Suspicions.Channels;

namespace LoadSpec.Tests.Core.Suspicions;

public sealed class SharpPeaksTests
{
    [Theory]
    [InlineData(2.7, true)]
    [InlineData(4.3, true)]
    [InlineData(10, false)]
    [InlineData(12.3, false)]
    [InlineData(100, false)]
    public void A_sine_of_few_samples_a_period_is_sampled_too_slowly(double samplesPerPeriod, bool isTooSlow) =>
        Assert.Equal(isTooSlow, SharpPeaks.Find(Survey([.. Calm(100), .. Sine(2_000, samplesPerPeriod, 15)], 10)) is not null);

    [Fact]
    public void A_square_wave_loses_no_peaks() =>
        Assert.Null(SharpPeaks.Find(Survey([.. Calm(2_000).Select((x, i) => x + (i % 8 < 4 ? 10 : -10))], 10)));
}
