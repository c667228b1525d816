using LoadSpec.Rainflow;
using LoadSpec.Spectra;

namespace LoadSpec.Tests.Core.Rainflow;

public class RainflowCounterTests
{
    public static TheoryData<string> Paths => VectorPathTests.AllPaths;

    [Theory]
    [MemberData(nameof(Paths))]
    public void The_residue_has_no_limit(string path)
    {
        const int Length = 100_000;
        var counter = Recorder.CounterFor(path);
        double[] diverging = Histories.Zigzag(Length, i => i + 1), converging = Histories.Zigzag(Length, i => Length - i);
        foreach (double[] history in new[] { diverging, converging })
        {
            var open = Recorder.Of(counter, history, Residue.Half);
            Assert.Equal(Length - 1, open.Cycles.Count(cycle => cycle.Count == 0.5));
            Assert.Equal(CycleBlock.MaxLength, open.BlockLengths.Max());
        }

        // One last sample closes all but the first two points.
        Assert.Equal((Length - 2) / 2, Recorder.Of(counter, [.. converging, 2 * Length], Residue.Discard).Cycles.Count);
        Assert.Equal((Length - 2) / 2, Recorder.Of(counter, Histories.Zigzag(Length, _ => 1), Residue.Discard).Cycles.Count);
    }

    [Theory]
    [MemberData(nameof(Paths))]
    public void An_infinite_sample_is_refused_wherever_it_is_and_the_counter_starts_anew(string path)
    {
        var counter = Recorder.CounterFor(path);
        foreach (int index in Enumerable.Range(0, 200))
        {
            double[] history = Histories.Zigzag(200, i => i % 7);
            history[index] = index % 3 == 0 ? double.NegativeInfinity : double.PositiveInfinity;
            var error = Assert.Throws<LoadSpecException>(() => Recorder.Of(counter, history, Residue.Half));
            Assert.Contains($"index {index} is infinite", error.Message, StringComparison.Ordinal);
            Assert.Equal([(0, 1, 3, 4, 0.5)], Recorder.Of(counter, [3, 4], Residue.Half).Cycles);
        }
    }

    [Theory]
    [MemberData(nameof(Paths))]
    public void The_largest_numbers_are_counted_although_their_differences_overflow(string path) => Assert.Equal(
        99, Recorder.Of(Recorder.CounterFor(path), Histories.Zigzag(200, _ => double.MaxValue), Residue.Discard).Cycles.Count);

    [Fact]
    public void A_list_of_cycles_never_holds_an_infinite_range_or_mean()
    {
        Assert.Throws<LoadSpecException>(() => RainflowCounter.Count([double.MinValue, double.MaxValue]));
        Assert.Equal(1.5, RainflowCounter.Count([1.4e308, 1.6e308])[0].Mean / 1e308, 1e-15);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    public void A_gate_must_be_a_range(double gate) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => RainflowCounter.Count([0, 1], gate: gate));

    [Theory]
    [MemberData(nameof(Paths))]
    public void Counting_the_residues_of_interrupted_parts_completes_the_count_of_the_whole(string path)
    {
        var counter = Recorder.CounterFor(path);
        var random = new Random(6);
        foreach (double[] history in Histories.Assorted(60, seed: 7))
        {
            var parts = new Recorder();
            List<(double Value, long Index)> open = [];
            foreach (double[] part in history.Chunk(random.Next(1, 500)))
            {
                counter.Add(part, ref parts);
                counter.Interrupt(ref parts, open);
            }

            counter.Add([.. open.Select(point => point.Value)], ref parts);
            counter.Finish(Residue.Half, ref parts);
            Assert.True(Spans(Recorder.Of(counter, history, Residue.Half)).SequenceEqual(Spans(parts)));
        }

        static IEnumerable<(double, double, double)> Spans(Recorder recorder) =>
            recorder.Cycles.Select(cycle => (Math.Min(cycle.From, cycle.To), Math.Max(cycle.From, cycle.To), cycle.Count)).Order();
    }

    [Fact]
    public void An_interruption_hands_over_the_open_points_and_one_point_of_a_flat_history()
    {
        var counter = new RainflowCounter();
        var closed = new Recorder();
        List<(double Value, long Index)> open = [];
        foreach (double[] history in new double[][] { [0, 10, 4, 6, -5], [], [double.NaN, 7, 7], [double.NaN] })
        {
            counter.Add(history, ref closed);
            counter.Interrupt(ref closed, open);
        }

        Assert.Equal([(2, 3, 4, 6, 1)], closed.Cycles);
        Assert.Equal([(0, 0), (10, 1), (-5, 4), (7, 1)], open);
    }

    [Theory]
    [MemberData(nameof(Paths))]
    public void Counting_binning_and_summing_allocate_nothing_once_warm(string path)
    {
        var counter = Recorder.CounterFor(path);
        var matrix = new RangeMeanMatrix(new TorqueBins(10, 32), Recorder.Supported(path));
        var sums = new PowerSums([6.61, 84.003], Recorder.Supported(path));
        double[][] histories = [.. Histories.Assorted(30, seed: 8)];
        double[] levels = [.. Enumerable.Range(0, 1000).Select(i => i / 10.0)];
        long allocated = 0;
        for (int round = 0; round < 2; round++)
        {
            allocated = -GC.GetAllocatedBytesForCurrentThread();
            for (int i = 0; i < histories.Length; i++)
            {
                counter.Add(histories[i], ref matrix);
                counter.Finish((Residue)(i % 3), ref matrix);
            }

            sums.Add(levels, 1);
            matrix.Clear();
            sums.Clear();
            allocated += GC.GetAllocatedBytesForCurrentThread();
        }

        Assert.Equal(0, allocated);
    }
}
