using System.Globalization;
using LoadSpec.Rainflow;
using LoadSpec.Spectra;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Core.Rainflow;

/// <summary>Histories with known answers, most of them faults that other counters have had. Answers are range × count.</summary>
public class KnownCaseTests
{
    private const string AstmExample = "-2 1 -3 5 -1 3 -4 4 -2";

    [Theory]
    [InlineData(AstmExample, Residue.Half, "3×0.5 4×1.5 6×0.5 8×1 9×0.5")]
    [InlineData("", Residue.Half, "")]
    [InlineData("1", Residue.Half, "")]
    [InlineData("0 1", Residue.Half, "1×0.5")]
    [InlineData("0 1 0", Residue.Half, "1×1")]
    [InlineData("1 2 3 4 5", Residue.Half, "4×0.5")]
    [InlineData("5 5 5 5", Residue.Half, "")]
    [InlineData("0 8 8 0 0 8 8 0", Residue.Half, "8×2")]
    [InlineData("0 5 NaN -5 0", Residue.Half, "5×1 10×0.5")]
    [InlineData("NaN NaN", Residue.Half, "")]
    [InlineData("0 10 -10 0", Residue.Half, "10×1 20×0.5")]
    [InlineData("0 10 4 6 -5", Residue.Half, "2×1 10×0.5 15×0.5")]
    [InlineData(AstmExample, Residue.Repeat, "3×1 4×1 7×1 9×1")]
    [InlineData("0 1", Residue.Repeat, "1×1")]
    [InlineData("5 5", Residue.Repeat, "")]
    [InlineData("0 1 0 1 0 1 0", Residue.Discard, "1×2")]
    public void A_known_history_has_its_known_cycles(string history, Residue residue, string answer)
    {
        Assert.Equal(answer, Totals(RainflowCounter.Count(Parse(history), residue).Select(cycle => (cycle.Range, cycle.Count))));
        Assert.Equal(answer, Totals(Recorder.Of(new RainflowCounter(), Parse(history), residue), scale: 1));
    }

    [Theory]
    [InlineData(1e200)]
    [InlineData(1e-200)]
    [InlineData(double.Epsilon)]
    public void The_scale_of_the_samples_does_not_matter(double scale) => Assert.Equal(
        "3×0.5 4×1.5 6×0.5 8×1 9×0.5",
        Totals(Recorder.Of(new RainflowCounter(), [.. Parse(AstmExample).Select(x => x * scale)], Residue.Half), scale));

    [Fact]
    public void Cycles_are_listed_in_time_order_with_their_means() => Assert.Equal(
        [
            new(3, -0.5, 0.5, 0, 1), new(4, -1, 0.5, 1, 2), new(8, 1, 0.5, 2, 3), new(9, 0.5, 0.5, 3, 6),
            new(4, 1, 1, 4, 5), new(8, 0, 0.5, 6, 7), new Cycle(6, 1, 0.5, 7, 8),
        ],
        RainflowCounter.Count(Parse(AstmExample)));

    [Fact]
    public void A_cycle_that_wraps_round_a_repeating_history_has_its_earlier_sample_first() => Assert.Equal(
        [new(3, -0.5, 1, 1, 8), new(7, 0.5, 1, 2, 7), new(9, 0.5, 1, 3, 6), new Cycle(4, 1, 1, 4, 5)],
        RainflowCounter.Count(Parse(AstmExample), Residue.Repeat));

    [Fact]
    public void A_plateau_has_the_index_of_its_first_sample_and_NaNs_keep_their_places() => Assert.Equal(
        [(1L, 3L), (3L, 6L), (6L, 8L)],
        RainflowCounter.Count(Parse("NaN 0 0 8 NaN 8 -1 -1 9 9 NaN")).Select(cycle => (cycle.Start, cycle.End)));

    [Fact]
    public void Ranges_that_differ_by_less_than_their_rounding_are_told_apart()
    {
        // All three differences round to 1e17, but the last peak stays below the first, so nothing closes.
        Assert.Empty(RainflowCounter.Count([-1e17, 2, -1e17, 1], Residue.Discard));
        Assert.Single(RainflowCounter.Count([-1e17, 1, -1e17, 2], Residue.Discard));
    }

    [Fact]
    public void The_gate_drops_smaller_cycles_and_changes_no_other() => Assert.Equal(
        RainflowCounter.Count(Parse(AstmExample)).Where(cycle => cycle.Range is 6 or 8 or 9),
        RainflowCounter.Count(Parse(AstmExample), gate: 6));

    [Fact]
    public void Bins_are_closed_at_the_top()
    {
        // Ranges in bins 3 wide are amplitudes in bins 1.5 wide.
        var matrix = new RangeMeanMatrix(new TorqueBins(4.5, 3));
        var counter = new RainflowCounter();
        counter.Add(Parse(AstmExample), ref matrix);
        counter.Finish(Residue.Half, ref matrix);
        Assert.Equal([0.5, 2, 1.5], matrix.Cells().GroupBy(cell => cell.AmplitudeBin).Select(row => row.Sum(cell => cell.Cycles)));
    }

    [Theory]
    [MemberData(nameof(VectorPathTests.AllPaths), MemberType = typeof(VectorPathTests))]
    public void The_long_series_has_its_published_cycles_and_equivalent_amplitude(string path)
    {
        double[] series = Parse(string.Join(' ', File.ReadLines(Repository.Shared("cases/long-series.csv"))));
        var cycles = Recorder.Of(Recorder.CounterFor(path), series, Residue.Half).Cycles;
        var sums = new PowerSums([6.61]);
        foreach (var group in cycles.GroupBy(cycle => cycle.Count))
        {
            sums.Add([.. group.Select(cycle => Math.Abs(cycle.From - cycle.To) / 2)], group.Key);
        }

        Assert.Equal(2358, cycles.Count(cycle => cycle.Count == 1));
        Assert.Equal(2363.5, cycles.Sum(cycle => cycle.Count));
        Assert.Equal(727.037603, sums.Norm(0) / Math.Pow(2363.5, 1 / 6.61), 5e-7);
    }

    private static double[] Parse(string history) =>
        [.. history.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(text => double.Parse(text, CultureInfo.InvariantCulture))];

    private static string Totals(Recorder recorder, double scale) =>
        Totals(recorder.Cycles.Select(cycle => (Math.Round(Math.Abs(cycle.From - cycle.To) / scale, 12), cycle.Count)));

    private static string Totals(IEnumerable<(double Range, double Count)> cycles) => string.Join(
        ' ',
        cycles.GroupBy(cycle => cycle.Range).OrderBy(group => group.Key)
            .Select(group => $"{Figures.Exact(group.Key)}×{Figures.Exact(group.Sum(cycle => cycle.Count))}"));
}
