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

    [Theory]
    [MemberData(nameof(VectorPaths))]
    public void A_plateau_or_gap_of_any_length_and_place_keeps_its_first_index(string path)
    {
        RainflowCounter counter = Recorder.CounterFor(path), scalar = Recorder.CounterFor("Scalar");
        var random = new Random(9);
        for (int first = 1; first <= 130; first++)
        {
            for (int length = 1; length <= 130; length++)
            {
                double[] history = [.. Enumerable.Range(0, first + length + random.Next(70)).Select(_ => random.NextDouble())];
                history.AsSpan(first, length).Fill(random.Next(2) == 0 ? history[first - 1] : double.NaN);
                int blockLength = random.Next(60, 200);
                AssertSame(
                    Recorder.Of(scalar, history, Residue.Half).InTimeOrder(),
                    Recorder.Of(counter, history, Residue.Half, () => blockLength).InTimeOrder());
            }
        }
    }

    [Theory]
    [MemberData(nameof(VectorPaths))]
    public void Samples_whose_products_overflow_or_vanish_are_counted_like_any_others(string path)
    {
        RainflowCounter counter = Recorder.CounterFor(path), scalar = Recorder.CounterFor("Scalar");
        double[] scales = [1e153, 1e300, 1e-200];
        foreach (var (i, history) in Histories.Assorted(90, seed: 10).Index())
        {
            double[] scaled = [.. history.Select(sample => sample * scales[i % scales.Length])];
            AssertSame(
                Recorder.Of(scalar, scaled, Residue.Half).InTimeOrder(),
                Recorder.Of(counter, scaled, Residue.Half, () => 4096).InTimeOrder());
        }
    }

    [Theory]
    [MemberData(nameof(VectorPaths))]
    public void An_infinite_sample_among_zeros_is_refused_at_the_end_of_a_block_too(string path)
    {
        var counter = Recorder.CounterFor(path);
        for (int index = 0; index < 300; index++)
        {
            double[] history = new double[300];
            history[index] = double.PositiveInfinity;
            var error = Assert.Throws<LoadSpecException>(() => Recorder.Of(counter, history, Residue.Half, () => 150));
            Assert.Contains($"index {index} is infinite", error.Message, StringComparison.Ordinal);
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
