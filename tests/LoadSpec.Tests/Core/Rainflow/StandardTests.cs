using LoadSpec.Rainflow;

namespace LoadSpec.Tests.Core.Rainflow;

/// <summary>Where ranges tie, the three-point and four-point rules list cycles differently, so totals are compared.</summary>
public class StandardTests
{
    [Theory]
    [InlineData(Residue.Half)]
    [InlineData(Residue.Repeat)]
    public void Every_short_history_of_four_levels_is_counted_as_the_standard_counts_it(Residue residue)
    {
        var counter = new RainflowCounter();
        foreach (double[] history in Histories.All(length: 7, levels: 4))
        {
            AssertStandard(history, residue, counter);
        }
    }

    [Theory]
    [MemberData(nameof(VectorPathTests.AllPaths), MemberType = typeof(VectorPathTests))]
    public void Long_histories_full_of_ties_are_counted_as_the_standard_counts_them(string path)
    {
        var counter = Recorder.CounterFor(path);
        foreach (double[] history in Histories.Assorted(100, seed: 5))
        {
            AssertStandard(history, Residue.Half, counter);
            AssertStandard(history, Residue.Repeat, counter);
        }
    }

    private static void AssertStandard(double[] history, Residue residue, RainflowCounter counter)
    {
        var difference = new Dictionary<(double Range, double Mean), double>();
        foreach (var (range, mean, count) in residue == Residue.Half ? AstmE1049.Rainflow(history) : AstmE1049.Repeating(history))
        {
            difference[(range, mean)] = difference.GetValueOrDefault((range, mean)) + count;
        }

        foreach (var (start, end, from, to, count) in Recorder.Of(counter, history, residue).Cycles)
        {
            Assert.True(start < end && history[start] == from && history[end] == to);
            var cell = (Math.Abs(from - to), (from + to) / 2);
            difference[cell] = difference.GetValueOrDefault(cell) - count;
        }

        Assert.DoesNotContain(difference, cell => cell.Value != 0);
    }
}
