using LoadSpec.Spectra;

namespace LoadSpec.Tests.Core.Spectra;

public class TorqueBinsTests
{
    [Theory]
    [InlineData(0, 1)]
    [InlineData(6.25, 1)]
    [InlineData(6.2500001, 2)]
    [InlineData(200, 32)]
    [InlineData(200.001, 33)]
    [InlineData(200_000, 32_000)]
    public void Bins_are_closed_at_the_top_and_go_on_above_the_maximum(double levelNm, int bin) =>
        Assert.Equal(bin, new TorqueBins(200, 32).BinOf(levelNm));

    [Fact]
    public void An_edge_falls_in_its_own_bin_for_any_maximum_and_number_of_bins()
    {
        var random = new Random(1);
        for (int i = 0; i < 20_000; i++)
        {
            double maxNm = Math.Pow(10, (i % 2 == 0 ? 4 : 290) * ((2 * random.NextDouble()) - 1));
            int count = random.Next(1, i % 3 == 0 ? TorqueBins.MaxCount : 200), bin = random.Next(1, 3 * count);
            var bins = new TorqueBins(maxNm, count);
            Assert.Equal(maxNm, bins.UpperEdgeNm(count));
            Assert.Equal(count, bins.BinOf(maxNm));
            Assert.Equal(bin, bins.BinOf(bins.UpperEdgeNm(bin)));
            Assert.Equal(-bin, bins.SignedBinOf(bins.UpperEdgeNm(-bin)));
        }
    }

    [Fact]
    public void A_span_of_levels_is_binned_as_each_level_is()
    {
        var random = new Random(2);
        var bins = new TorqueBins(0.7, 30);
        double[] levels = [.. Enumerable.Range(0, 1003).Select(i => i % 2 == 0 ? bins.UpperEdgeNm(random.Next(99)) : random.NextDouble())];
        int[] found = new int[levels.Length];
        bins.BinOf(levels, found);
        Assert.Equal(levels.Select(level => bins.BinOf(level)), found);
    }

    [Theory]
    [InlineData(200_001)]
    [InlineData(1e300)]
    [InlineData(double.NaN)]
    public void A_wild_level_is_refused_rather_than_clipped(double levelNm)
    {
        var bins = new TorqueBins(200, 32);
        double[] levels = new double[64];
        levels[21] = levelNm;
        var error = Assert.Throws<LoadSpecException>(() => bins.BinOf(levels, new int[64]));
        Assert.Contains("1,000 times the maximum torque of 200 N·m", error.Message, StringComparison.Ordinal);
    }
}
