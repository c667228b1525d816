using LoadSpec.Logs;
using LoadSpec.Tests.Logs.Binary;
using LoadSpec.Tests.Logs.Binary.Writers;
using LoadSpec.Tests.Support;
using Parquet;

namespace LoadSpec.Tests.Logs.Clocks;

/// <summary>The rules of time, which must be the same in every format. The value of x is its row.</summary>
public class ClockTests
{
    public static TheoryData<string> Tables => ["csv", "mat", "parquet"];

    public static TheoryData<string> Formats => ["csv", "mat", "parquet", "ulog", "dataflash"];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Early_and_stale_rows_are_left_out_and_repeats_are_kept(string format)
    {
        double[] times = Ramp(1000, 0.25, 100);
        (times[10], times[400], times[500], times[999]) = (times[9] - 0.125, 2, times[499], 3);

        Readout x = Read(format, times);

        int[] kept = [.. Enumerable.Range(0, 1000).Except([10, 400, 999])];
        Assert.Equal(kept.Select(row => (times[row] - 100, (double)row)), x.Times.Zip(x.Values));
        Assert.Equal(new Dictionary<string, long> { ["times out of order"] = 3, ["repeated times"] = 1 }, x.Summary.Skipped);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Disorder_that_is_not_small_is_refused(string format)
    {
        double[] ramp = Ramp(1000, 0.25, 100);
        double[] restarted = [.. ramp, .. ramp[..9]], wildNearTheEnd = [.. ramp, 3000, 350.25];
        double[] swappedInPairs = [.. ramp.Select((_, row) => ramp[row ^ 1])];

        Assert.All([restarted, wildNearTheEnd, swappedInPairs], times => Assert.Contains("time runs backwards", Refusal(format, times)));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_roll_over_is_counted_once_though_a_row_from_before_it_comes_late(string format)
    {
        const double Period = 4294.967296;
        double[] times = [4294, 4294.5, 4295 - Period, 4294.75, 4295.5 - Period];

        Readout x = Read(format, [.. times.Select(t => Math.Round(t, 6))]);

        Assert.Equal([0, 0.5, 1, 1.5], x.Times.Select(t => Math.Round(t, 6)));
        Assert.Equal(new Dictionary<string, long> { ["times out of order"] = 1, ["clock roll-overs"] = 1 }, x.Summary.Skipped);
    }

    [Theory]
    [MemberData(nameof(Tables))]
    public void Days_are_doubted_even_when_rounded_or_slow(string format) => Assert.All(
        [Ramp(99, 5 / 86_400.0), Ramp(99, 1 / 86_400.0, 63.4), [.. Ramp(99, 0.2 / 86_400).Select(days => Math.Round(days, 6))]],
        times => Assert.Contains("could be seconds or days", Refusal(format, times)));

    [Theory]
    [MemberData(nameof(Tables))]
    public void A_fast_bench_log_or_one_short_first_step_is_not_taken_for_days(string format) => Assert.All(
        [Ramp(99, 1e-5), Ramp(99, 1e-4), Ramp(99, 1 / 51_200.0), [0, .. Ramp(99, 0.1, 2e-6)]],
        times => Assert.Equal(times, Read(format, times).Times));

    [Fact]
    public void Each_struct_of_a_MAT_file_keeps_its_own_times_from_one_origin()
    {
        byte[] file = MatFile.Of(Struct("a", 12, 13, 14), Struct("b", 10, 12, 16), Struct("later", 20, 21, 22));

        Assert.Equal([[2, 3, 4], [0, 2, 6]], TimesOf(["a.x", "b.x"], null));
        Assert.Equal([[120, 180, 240], [0, 120, 360]], TimesOf(["a.x", "b.x"], new LogOptions { Time = "time", TimeUnit = "min" }));
        Assert.Contains("begin after those of \"a.time\"", Assert.Throws<LogException>(() => TimesOf(["a.x", "later.x"], null)).Message);

        static byte[] Struct(string name, params double[] times) =>
            MatFile.Struct(name, ("time", MatFile.Vector("", times)), ("x", MatFile.Vector("", times)));

        double[][] TimesOf(string[] names, LogOptions options)
        {
            double[][] times = new double[names.Length][];
            Readout.With(
                file,
                log => log.Read([.. names.Select(name => new ChannelRequest(log.Find(name)))], (i, t, _) => times[i] = [.. t]),
                options);
            return times;
        }
    }

    [Theory]
    [InlineData("ulog")]
    [InlineData("dataflash")]
    public void A_series_whose_time_stands_still_outside_the_log_does_not_stretch_it(string format)
    {
        byte[] early = Records(format, [("b", 2), ("a", 900), ("b", 2), ("a", 901), ("b", 2)], startS: 900);
        byte[] late = Records(format, [("b", 2000), ("a", 900), ("b", 2000), ("a", 901)], startS: 900);

        Readout stale = Readout.Of(early, "b.x"), stray = Readout.Of(late, "b.x");

        Assert.Equal([0], stale.Times);
        Assert.Equal((1, 2), (stale.Summary.EndS, stale.Summary.Skipped["records dated before the start"]));
        Assert.Equal((1, 2), (stray.Summary.EndS, stray.Summary.Skipped["records dated after the end"]));
    }

    [Fact]
    public void A_start_that_is_on_another_clock_is_not_believed() =>
        Assert.Equal([0, 1], Readout.Of(Records("ulog", [("a", 5), ("a", 6)], startS: 1.7e9), "a.x").Times);

    [Fact]
    public void A_series_that_begins_after_the_roll_over_keeps_its_place() =>
        Assert.Equal([3.967296], Readout.Of(Records("ulog", [("a", 4294), ("a", 1), ("b", 3), ("a", 4)], startS: 4294), "b.x").Times);

    [Fact]
    public void A_survey_counts_a_series_that_runs_backwards_and_goes_on()
    {
        byte[] file = Records("ulog", [.. Ramp(20, -1, 120).Select(t => ("a", t))], startS: 100);

        Readout x = Readout.With(file, log => Readout.Of(log, new ChannelRequest(log.Find("a.x")) { Lenient = true }));

        Assert.Equal(19, x.Summary.Skipped["times out of order"]);
    }

    private static double[] Ramp(int count, double step, double first = 0) =>
        [.. Enumerable.Range(0, count).Select(i => first + (i * step))];

    private static string Refusal(string format, double[] times) => Assert.Throws<LogException>(() => Read(format, times)).Message;

    private static Readout Read(string format, double[] times)
    {
        double[] rows = Ramp(times.Length, 1);
        byte[] file = format switch
        {
            "csv" => Bytes.Text(Bench.Csv("time,a.x", times.Zip(rows, (t, row) => new[] { t, row }))),
            "mat" => MatFile.Of(MatFile.Vector("time", times), MatFile.Struct("a", ("x", MatFile.Vector("", rows)))),
            "parquet" => ParquetFile.Of(
                new ParquetOptions { RowGroupSize = 400 }, ParquetFile.Column("time", times), ParquetFile.Column("a.x", rows)),
            _ => Records(format, [.. times.Select(t => ("a", t))], times[0]),
        };
        return Readout.Of(file, "a.x");
    }

    private static byte[] Records(string format, (string Series, double TimeS)[] records, double startS)
    {
        (byte Id, long TimeUs, byte[] X)[] raw =
            [.. records.Select((r, row) => ((byte)(r.Series == "a" ? 8 : 9), (long)Math.Round(1e6 * r.TimeS), Bytes.Of((double)row)))];
        if (format == "dataflash")
        {
            return DataFlashFile.Of(
                DataFlashFile.Format(8, 16, "a", "Qd", "TimeUS,x"),
                DataFlashFile.Format(9, 16, "b", "Qd", "TimeUS,x"),
                Bytes.Join(raw.Select(r => DataFlashFile.Record(r.Id, r.TimeUs, r.X))));
        }

        return ULogFile.Of(
            (long)(1e6 * startS),
            ULogFile.Format("a:uint64_t timestamp;double x;"),
            ULogFile.Format("b:uint64_t timestamp;double x;"),
            ULogFile.Subscribe(8, "a"),
            ULogFile.Subscribe(9, "b"),
            Bytes.Join(raw.Select(r => ULogFile.Data(r.Id, r.TimeUs, r.X))));
    }
}
