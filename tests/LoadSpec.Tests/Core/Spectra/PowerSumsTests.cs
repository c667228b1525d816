using LoadSpec.Spectra;
using LoadSpec.Tests.Core.Rainflow;

namespace LoadSpec.Tests.Core.Spectra;

public class PowerSumsTests
{
    private static readonly double[] Exponents = [0.1, 1, 5.709, 6.225, 6.61, 8.738, 15.715, 17.035, 84.003, 200, 500];

    [Theory]
    [InlineData(1)]
    [InlineData(4700)]
    [InlineData(1e-250)]
    [InlineData(1e250)]
    public void Norms_equal_those_of_the_runtimes_power_function_at_any_scale(double scale)
    {
        foreach (double[] levels in Spectra())
        {
            var sums = new PowerSums(Exponents);
            foreach (double[] call in levels.Select(level => level * scale).Chunk(301))
            {
                sums.Add(call, 0.5);
            }

            double largest = levels.Max();
            foreach (var (i, p) in Exponents.Index())
            {
                double sum = levels.Order().Sum(level => 0.5 * Math.Pow(level / largest, p));
                Assert.Equal(1, sums.Norm(i) / (scale * largest * Math.Pow(sum, 1 / p)), Math.Max(1e-13 / p, 2e-15));
            }
        }
    }

    [Theory]
    [InlineData(1e-310)]
    [InlineData(1.7e308)]
    public void One_cycle_is_its_own_norm_at_the_ends_of_the_number_range(double levelNm)
    {
        var sums = new PowerSums([6.61, 200]);
        sums.Add([0, double.Epsilon, levelNm], 1);
        Assert.Equal(1, sums.Norm(0) / levelNm, 1e-13);
        Assert.Equal(1, sums.Norm(1) / levelNm, 1e-13);
    }

    [Fact]
    public void Many_small_cycles_after_a_large_one_are_not_lost_to_rounding()
    {
        // Each adds 1e-17 of the sum, less than half its last place.
        var sums = new PowerSums([1]);
        sums.Add([1], 1);
        for (int i = 0; i < 50_000; i++)
        {
            sums.Add([1e-17], 1);
        }

        Assert.Equal(1 + 5e-13, sums.Norm(0), 1e-15);
    }

    [Theory]
    [InlineData("Avx2")]
    [InlineData("Avx512")]
    public void Every_path_gives_the_same_bits(string path)
    {
        PowerSums portable = new(Exponents, Recorder.Supported("Portable")), sums = new(Exponents, Recorder.Supported(path));
        foreach (double[] levels in Spectra())
        {
            portable.Clear();
            sums.Clear();
            foreach (double[] call in levels.Chunk(301))
            {
                portable.Add(call, 1);
                sums.Add(call, 1);
                Assert.Equal(Norms(portable), Norms(sums));
            }
        }
    }

    [Fact]
    public void Clearing_forgets_the_sums_and_their_scale()
    {
        PowerSums used = new(Exponents), fresh = new(Exponents);
        used.Add([1e200], 1);
        used.Clear();
        used.Add([0, 0], 1);
        Assert.All(Norms(used), norm => Assert.Equal(0, norm));
        used.Add([3, 4], 1);
        fresh.Add([3, 4], 1);
        Assert.Equal(Norms(fresh), Norms(used));
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_level_or_exponent_that_makes_no_sense_is_refused(double value)
    {
        Assert.Throws<LoadSpecException>(() => new PowerSums([value]));
        Assert.Throws<LoadSpecException>(() => new PowerSums([6.61]).Add([0, value, 0, 0, 0, 0, 0, 0, 0], 1));
        Assert.Throws<LoadSpecException>(() => new PowerSums([6.61]).Add([value], 1));
    }

    private static double[] Norms(PowerSums sums) => [.. Enumerable.Range(0, Exponents.Length).Select(sums.Norm)];

    private static double[][] Spectra()
    {
        var random = new Random(1);
        return
        [
            [.. Enumerable.Range(0, 2000).Select(_ => random.NextDouble())],
            [.. Enumerable.Range(0, 2000).Select(i => i % 5 == 0 ? 0 : Math.Exp(-30 * random.NextDouble()))],
            [.. Enumerable.Range(0, 2000).Select(i => Math.Pow(1.003, i))],
            [.. Enumerable.Range(0, 2000).Select(i => i == 1234 ? 150 : random.NextDouble())],
            [1],
        ];
    }
}
