using LoadSpec.Signals;
using LoadSpec.Studies.Formats;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Core.Signals;

public class SeriesTests
{
    [Fact]
    public void Samples_past_the_memory_limit_spill_and_come_back_whole()
    {
        var spill = new MemoryStream();
        using var store = new SeriesStore(1, () => spill);
        double[] times = [.. Enumerable.Range(0, 30_000).Select(i => i / 8.0)], values = [.. times.Select(Math.Sin)];
        Series first = new(store), second = new(store);
        for (int i = 0; i < times.Length; i += 1000)
        {
            first.Append(times.AsSpan(i, 1000), values.AsSpan(i, 1000));
            second.Append(times.AsSpan(i, 1000), times.AsSpan(i, 1000));
        }

        Assert.Equal(2 * 7 * Series.BlockLength * 16, spill.Length);
        Assert.Equal(values, first.Values());
        Assert.Equal(times, second.Values());
        Assert.Equal([times[5000], times[29_999]], [first.TimeAt(5000), first.TimeAt(29_999)]);
        Assert.Equal(values.Where(x => x > 0), first.Where((_, x) => x > 0).Values());
    }

    [Fact]
    public void A_series_refuses_a_block_that_is_unpaired_or_out_of_order()
    {
        Series series = Bench.SeriesOf([1, 2], [10, 20]);
        Assert.Throws<ArgumentException>(() => series.Append([3, 4], [30]));
        Assert.Throws<ArgumentException>(() => series.Append([1.5], [30]));
        Assert.Throws<ArgumentException>(() => series.Append([4, 3], [30, 40]));
        Assert.Throws<ArgumentException>(() => series.Append([3, double.PositiveInfinity], [30, 40]));
        series.Append([2], [30]);
        Assert.Equal([10, 20, 30], series.Values());
    }

    [Fact]
    public void A_series_of_a_cleared_store_never_gives_the_next_ones_samples()
    {
        using var store = SeriesStore.InMemory();
        Series old = Bench.SeriesOf([0], [1], store);
        store.Clear();
        Assert.Equal([2], Bench.SeriesOf([0], [2], store).Values());
        Assert.Throws<ObjectDisposedException>(old.Values);
        Assert.Throws<ObjectDisposedException>(() => old.Append([1], [1]));
    }

    [Fact]
    public void A_cursor_needs_samples_and_never_goes_back()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new SeriesCursor(Bench.SeriesOf()));
        var cursor = new SeriesCursor(Bench.SeriesOf(10, 20, 30));
        Assert.Equal((20, 30), cursor.Around(1.5));
        Assert.Throws<ArgumentOutOfRangeException>(() => cursor.Around(0.5));
    }

    [Fact]
    public void Impossible_tables_and_rates_are_refused()
    {
        Assert.Throws<ArgumentException>(() => new Calibration([(1, 1)]));
        Assert.Throws<ArgumentException>(() => new Calibration([(1, 1), (1, 2)]));
        Assert.Throws<ArgumentException>(() => new Calibration([(1, 1), (2, double.NaN)]));
        Assert.Throws<ArgumentOutOfRangeException>(() => RateLimit.Apply(Bench.SeriesOf(1, 2), double.NaN, 1));
        Assert.Throws<ArgumentOutOfRangeException>(() => RateLimit.Apply(Bench.SeriesOf(1, 2), 1, -1));
    }

    [Fact]
    public void A_cursor_is_linear_between_samples_and_held_beyond_them()
    {
        double[] found = new double[6];
        new SeriesCursor(Bench.SeriesOf([1, 3, 4], [10, 30, 0])).Interpolate([0, 1, 2, 3, 3.5, 9], found);
        Assert.Equal([10, 10, 20, 30, 15, 0], found);
    }

    [Fact]
    public void The_samples_before_a_time_are_counted_right_on_any_clock()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 2000; trial++)
        {
            double[] times = [.. Enumerable.Range(0, random.Next(20)).Select(_ => Math.Pow(random.Next(8), 2)).Order()];
            double timeS = random.Next(-4, 110) / 2.0;
            Assert.Equal(times.Count(t => t < timeS), new SampleBlock(times, times).CountBefore(timeS));
        }
    }

    [Fact]
    public void A_cursor_crosses_blocks()
    {
        double[] times = [.. Enumerable.Range(0, 10_000).Select(i => (double)i)], between = [.. times[..^1].Select(t => t + 0.5)];
        double[] found = new double[between.Length];
        new SeriesCursor(Bench.SeriesOf(times, times)).Interpolate(between, found);
        Assert.Equal(between, found);
    }

    [Fact]
    public void Gaps_are_found_within_a_channel_and_at_both_ends_of_the_log()
    {
        double[] times = [.. Enumerable.Range(200, 800).Concat(Enumerable.Range(1300, 9000)).Select(i => i / 10.0)];
        var sampling = new Sampling(Bench.SeriesOf(times, times), 1100);
        Assert.Equal(0.1, sampling.StepS, 1e-9);
        Assert.Equal([new Gap(0, 20), new Gap(99.9, 130), new Gap(1029.9, 1100)], sampling.Gaps);
        Assert.Equal(79.9 + 70, sampling.RecordedS(10, 200), 1e-9);
        Assert.Equal(0, sampling.RecordedS(105, 125));
    }

    [Fact]
    public void A_slow_channel_has_no_gaps_between_its_samples() =>
        Assert.Empty(new Sampling(Bench.SeriesOf([0, 60, 120, 180], [1, 2, 3, 4]), 200).Gaps);

    [Theory]
    [InlineData(new double[] { 0, 1, -42, 2, 3 }, new double[] { 0, 1, 2, 3 })]
    [InlineData(new double[] { 0, -42, -42, -42, -42, 1 }, new double[] { 0, 1 })]
    [InlineData(new double[] { 0, -42, 1, -42, 42, 2 }, new double[] { 0, 1, 2 })]
    [InlineData(new double[] { 0, 15, 30, 15, 0 }, new double[] { 0, 15, 30, 15, 0 })]
    [InlineData(new double[] { 0, 30, 30, 30, 30, 30, 30, 30, 31 }, new double[] { 0, 30, 31 })]
    public void A_rate_limit_removes_jumps_and_bursts_but_lets_a_lasting_step_through(double[] logged, double[] kept) =>
        Assert.Equal(kept, RateLimit.Apply(Bench.SeriesOf(logged), maxPerS: 15, stepS: 1).Values());

    [Theory]
    [InlineData(1500, 0)]
    [InlineData(1250, -10)]
    [InlineData(1750, 15)]
    [InlineData(2100, 36)]
    [InlineData(900, -24)]
    public void A_calibration_is_straight_between_its_points_and_never_clips(double logged, double physical) =>
        Assert.Equal(physical, new Calibration([(2000, 30), (1000, -20), (1500, 0)]).Apply(logged), 1e-12);

    [Fact]
    public void An_envelope_keeps_a_single_spike_and_marks_steps_without_samples()
    {
        double[] times = [.. Enumerable.Range(0, 1200).Select(i => i / 10.0)], values = new double[1200];
        values[505] = 254;
        var builder = new StoredEnvelope.Builder([0, 240]);
        builder.Add(times, values);
        StoredEnvelope envelope = builder.Build(0);
        Assert.Equal([new Extremes(0, 0), new Extremes(0, 254), Extremes.None], [envelope.At(49), envelope.At(50), envelope.At(120)]);
    }
}
