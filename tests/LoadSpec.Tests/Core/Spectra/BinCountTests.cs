using LoadSpec.Signals;
using LoadSpec.Spectra;

namespace LoadSpec.Tests.Core.Spectra;

public sealed class BinCountTests
{
    // For one amplitude a, (1 + 10·peak / (a·bins))^6.61 ≤ 1.5 needs 158.1·peak / a bins.
    [Theory]
    [InlineData(-7, 7, 0, 256)]
    [InlineData(0, 7, 0, 512)]
    [InlineData(-7, -4, 0, 1024)]
    [InlineData(6, 7, 0, null)]
    [InlineData(6, 7, 6.5, 256)]
    [InlineData(3, 3, 3, 32)]
    public void Smaller_cycles_on_a_load_need_more_bins(double low, double high, double unloaded, int? bins)
    {
        var loads = new Series(SeriesStore.InMemory());
        loads.Append([0, 1, 2, 3, 4], [low, high, low, high, low]);

        Assert.Equal(bins, BinCount.For(loads, unloaded));
    }
}
