using LoadSpec.Rainflow;
using LoadSpec.Spectra;
using LoadSpec.Tests.Core.Rainflow;

namespace LoadSpec.Tests.Core.Spectra;

public class RangeMeanMatrixTests
{
    public static TheoryData<string> Paths => VectorPathTests.AllPaths;

    [Theory]
    [MemberData(nameof(Paths))]
    public void Cells_equal_a_count_in_whole_numbers_below_and_above_the_maximum(string path)
    {
        var random = new Random(1);
        foreach (int count in new[] { 1, 7, 32, 1000 })
        {
            // Turning points are whole tenths of a N·m and bins are 0.3 N·m wide, so many fall on an edge but for rounding.
            var matrix = new RangeMeanMatrix(new TorqueBins(0.3 * count, count), Recorder.Supported(path));
            int Tenths() => random.Next(-3 * count, (3 * count) + 1) * (random.Next(200) == 0 ? random.Next(900) : 1);
            (int From, int To)[] cycles = [.. Enumerable.Range(0, 3001).Select(_ => (Tenths(), Tenths()))];
            var block = Block([.. cycles.Select(cycle => cycle.From * 0.1)], [.. cycles.Select(cycle => cycle.To * 0.1)], 1);
            matrix.Add(block);
            matrix.Add(Block(block.To, block.From, 0.5));

            var expected = cycles
                .CountBy(cycle => (Math.Max(1, (Math.Abs(cycle.From - cycle.To) + 5) / 6), (int)Math.Ceiling((cycle.From + cycle.To) / 6m)))
                .Select(cell => (cell.Key.Item1, cell.Key.Item2, 1.5 * cell.Value));
            Assert.Equal(expected.Order(), matrix.Cells());
            matrix.Clear();
            Assert.Empty(matrix.Cells());
        }
    }

    [Theory]
    [InlineData(1e6)]
    [InlineData(-1e300)]
    [InlineData(double.MaxValue)]
    public void A_wild_sample_is_refused(double torqueNm)
    {
        double[] from = new double[40];
        from[19] = torqueNm;
        var matrix = new RangeMeanMatrix(new TorqueBins(1, 32));
        Assert.Throws<LoadSpecException>(() => matrix.Add(Block(from, new double[40], 1)));
    }

    [Fact]
    public void Memory_stays_small_for_the_finest_bins_and_the_largest_load()
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        var matrix = new RangeMeanMatrix(new TorqueBins(1, TorqueBins.MaxCount));
        matrix.Add(Block([-1000, -1000], [1000, -999], 1));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2_000_000);
        Assert.Equal([(50_000, -99_950_000, 1), (100_000_000, 0, 1)], matrix.Cells());
    }

    private static CycleBlock Block(ReadOnlySpan<double> from, ReadOnlySpan<double> to, double count) =>
        new(from.ToArray(), to.ToArray(), new long[from.Length], new long[from.Length], count);
}
