using LoadSpec.Rainflow;

namespace LoadSpec.Tests.Core.Rainflow;

public class VectorPathTests
{
    public static TheoryData<string> VectorPaths => ["Portable", "Avx2", "Avx512"];

    public static TheoryData<string> AllPaths => ["Scalar", "Portable", "Avx2", "Avx512"];

    [Theory]
    [MemberData(nameof(VectorPaths))]
    public void Every_path_finds_the_cycles_and_indices_of_the_scalar_one(string path)
    {
        RainflowCounter counter = Recorder.CounterFor(path), scalar = Recorder.CounterFor("Scalar");
        foreach (var (i, history) in Histories.Assorted(600, seed: 1).Index())
        {
            var residue = (Residue)(i % 3);
            AssertSame(Recorder.Of(scalar, history, residue).InTimeOrder(), Recorder.Of(counter, history, residue).InTimeOrder());
        }
    }

    [Theory]
    [MemberData(nameof(AllPaths))]
    public void Splitting_the_input_never_changes_the_cycles(string path)
    {
        var counter = Recorder.CounterFor(path);
        var random = new Random(2);
        foreach (double[] history in Histories.Assorted(200, seed: 3))
        {
            int longest = 2 << random.Next(11);
            AssertSame(
                Recorder.Of(counter, history, Residue.Half).InTimeOrder(),
                Recorder.Of(counter, history, Residue.Half, () => random.Next(longest)).InTimeOrder());
        }
    }

    [Theory]
    [InlineData("Avx2")]
    [InlineData("Avx512")]
    public void Vector_paths_report_in_the_same_order_and_blocks(string path)
    {
        RainflowCounter counter = Recorder.CounterFor(path), portable = Recorder.CounterFor("Portable");
        foreach (double[] history in Histories.Assorted(200, seed: 4))
        {
            var expected = Recorder.Of(portable, history, Residue.Half, () => 3000);
            var actual = Recorder.Of(counter, history, Residue.Half, () => 3000);
            AssertSame([.. expected.Cycles], [.. actual.Cycles]);
            Assert.Equal(expected.BlockLengths, actual.BlockLengths);
        }
    }

    // Assert.Equal is slow on long lists of tuples, so it is called only to show a difference.
    private static void AssertSame<T>(T[] expected, T[] actual)
    {
        if (!expected.AsSpan().SequenceEqual(actual))
        {
            Assert.Equal(expected, actual);
        }
    }
}
