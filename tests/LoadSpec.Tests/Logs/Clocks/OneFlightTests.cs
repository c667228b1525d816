using System.Globalization;
using System.Text.RegularExpressions;
using LoadSpec.Simulator;
using LoadSpec.Simulator.Formats;
using LoadSpec.Tests.Logs.Binary;
using LoadSpec.Tests.Logs.Binary.Writers;
using LoadSpec.Tests.Logs.Excel;
using LoadSpec.Tests.Logs.Hdf5;
using LoadSpec.Tests.Logs.Mat;
using LoadSpec.Tests.Support;
using Parquet;
using PureHDF;

namespace LoadSpec.Tests.Logs.Clocks;

/// <summary>One simulated flight has one test time, however it is saved: at once, or after doing what the refusal says.</summary>
public sealed partial class OneFlightTests : IDisposable
{
    private const string Altitude = "altitude = { name = 'alt', unit = 'ft' }";
    private const long Bits32 = 1L << 32;

    private readonly Scratch _scratch = new();
    private double[] _timesS, _altitudeFt, _elevatorDeg;
    private double _hours;

    [Theory]
    [InlineData("csv", 1)]
    [InlineData("csv", 2)]
    [InlineData("xlsx", 3)]
    [InlineData("mat", 4)]
    [InlineData("mat structs", 5)]
    [InlineData("mat 7.3 table", 16)]
    [InlineData("hdf5", 17)]
    [InlineData("parquet", 6)]
    [InlineData("arrow", 16)]
    public void Each_way_of_writing_a_number_for_the_time_gives_one_test_time(string format, int seed)
    {
        double turnS = Fly(seed);
        (string Name, Func<double, double> Time, bool IsClear)[] ways =
        [
            ("time", t => t + turnS, true),
            ("time_ms", t => 1000 * t, true),
            ("time_min", t => t / 60, true),
            ("time", t => 1_741_132_800 + t, true),
            ("time", t => 1_741_132_800_000 + (1000 * t), true),
            ("time", t => (86_400 - turnS + t) % 86_400, true),
            ("time", t => (604_800 - turnS + t) % 604_800, true),
            ("time_us", t => (Bits32 + (1e6 * (t - turnS))) % Bits32, true),
            ("time_us", t => unchecked((int)(long)(int.MaxValue + (1e6 * (t - turnS)))), true),
            ("time", t => (Bits32 + (1e6 * (t - turnS))) % Bits32 / 1e6, true),
            ("time_ms", t => 1000 * t % 65_536, true),
            ("time", t => t / 86_400, false),
            ("time", t => (86_400 - turnS + t) % 86_400 / 86_400, false),
            ("time", t => 45_720.5 + (t / 86_400), false),
            ("time", t => 739_680.5 + (t / 86_400), false),

            // The 15 digits of a workbook hold a Julian date only to a millisecond, so it has the modified one.
            ("time", t => (format == "xlsx" ? 60_739 : 2_460_739.5) + (t / 86_400), false),
            ("time", t => (10_000 * Math.Floor((35_700 + t) / 3600)) + (100 * (Math.Floor((35_700 + t) / 60) % 60)) + (t % 60), false),
        ];

        Assert.All(ways, way =>
        {
            byte[] log = Save(format, way.Name, [.. _timesS.Select(way.Time)]);
            Bench.Near(_hours, Hours(log, way.IsClear ? "" : AdvisedTime().Match(Refusal(log)).Value), 1e-6);
        });
    }

    [Theory]
    [InlineData("csv", 7)]
    [InlineData("xlsx", 8)]
    [InlineData("parquet", 9)]
    public void Each_way_of_writing_a_clock_gives_one_test_time(string format, int seed)
    {
        DateTime start = new DateTime(2025, 3, 5).AddSeconds(-Fly(seed));

        Assert.All(["yyyy-MM-ddTHH:mm:ss.fZ", "yyyy-MM-dd HH:mm:ss.fff", "HH:mm:ss.f"], pattern =>
        {
            string[] times = [.. _timesS.Select(t => start.AddSeconds(t).ToString(pattern, CultureInfo.InvariantCulture))];
            Bench.Near(_hours, Hours(format == "parquet" ? Parquet(ParquetFile.Strings("time", times)) : Grid(format, "time", times)));
        });
    }

    [Theory]
    [InlineData("tdms", 1e-9)]
    [InlineData("lvm", 1e-9)]
    [InlineData("rpc", 1e-5)]
    public void A_rigs_formats_give_one_test_time_within_the_precision_stored(string format, double within)
    {
        Fly(16);

        Bench.Near(_hours, Hours(SmallLogs.Rig(format, 2, ("alt", "ft", _altitudeFt), ("elev", "deg", _elevatorDeg))), within);
    }

    [Theory]
    [InlineData("ulog", 10)]
    [InlineData("dataflash", 11)]
    public void An_autopilots_log_gives_one_test_time_whether_or_not_its_clock_rolls_over(string format, int seed)
    {
        double turnS = Fly(seed);

        Assert.All([5_000_000, Bits32 - (long)(1e6 * turnS)], startUs =>
        {
            byte[][] records = [.. _timesS.Select((t, i) => Record((startUs + (long)(1e6 * t)) % Bits32, i))];
            byte[] log = format == "ulog"
                ? ULogFile.Of(
                    startUs, [ULogFile.Format("a:uint64_t timestamp;double alt;double elev;"), ULogFile.Subscribe(0, "a"), .. records])
                : DataFlashFile.Of([DataFlashFile.Format(9, 24, "a", "Qdd", "TimeUS,alt,elev"), .. records]);
            Bench.Near(_hours, Hours(log, prefix: "a."));
        });

        byte[] Record(long timeUs, int i) => format == "ulog"
            ? ULogFile.Data(0, timeUs, Bytes.Of(_altitudeFt[i], _elevatorDeg[i]))
            : DataFlashFile.Record(9, timeUs, Bytes.Of(_altitudeFt[i], _elevatorDeg[i]));
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("mat")]
    [InlineData("parquet")]
    public void A_rate_is_held_against_the_logs_clock_and_each_way_out_gives_the_test_time(string format)
    {
        Fly(12);
        byte[] timed = Save(format, "time", _timesS), numbered = Save(format, "time", [.. _timesS.Select(t => 2 * t)]);

        Assert.Matches("column \"time\": channels.rate_hz is 1, but .* 2 rows a second.* Remove rate_hz", Refusal(timed, "rate_hz = 1"));
        Assert.Contains("add ignore_time = true", Refusal(numbered, "rate_hz = 2"));
        Bench.Near(_hours, Hours(timed));
        Bench.Near(_hours, Hours(numbered, "rate_hz = 2\nignore_time = true"));

        // These agree with the rate, or say nothing of it.
        Func<double, double>[] harmless = [t => t, t => 1000 * t, Math.Floor, _ => 0, t => t % 50, t => t < 300 ? t : t + 40];
        Assert.All(harmless, time => Bench.Near(_hours, Hours(Save(format, "time", [.. _timesS.Select(time)]), "rate_hz = 2")));
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("mat")]
    [InlineData("parquet")]
    public void The_advice_on_a_log_with_no_usable_time_gives_the_test_time(string format)
    {
        Fly(13);
        byte[] unnamed = Save(format, "tick", _timesS), holed = Save(format, "time", [.. _timesS.Select(t => t == 9 ? double.NaN : t)]);
        byte[] unknownUnit = Save(format, "time", [.. _timesS.Select(t => 2e11 + (1e6 * t))]);

        Assert.Matches("channels.time .* channels.rate_hz", Refusal(unnamed));
        Bench.Near(_hours, Hours(unnamed, "time = 'tick'"));
        Bench.Near(_hours, Hours(unnamed, "rate_hz = 2"));
        Assert.Contains("time the rows with channels.rate_hz", Refusal(holed));
        Bench.Near(_hours, Hours(holed, "rate_hz = 2"));
        Bench.Near(_hours, Hours(unknownUnit, AdvisedTime().Match(Refusal(unknownUnit)).Value));
    }

    [Fact]
    public void An_MDF_file_gives_the_test_time()
    {
        Fly(17);
        double[][] columns = [_altitudeFt, _elevatorDeg];

        Bench.Near(_hours, Hours(Bytes.Written(
            stream => MdfWriter.Write(stream, [("alt", "ft"), ("elev", "deg")], 2, _timesS.Length, (i, row) => columns[i][row]))));
    }

    [Fact]
    public void The_advice_on_time_that_runs_backwards_gives_the_test_time()
    {
        Fly(14);
        string[] rows = Rows("time", _timesS)[1..];
        string[] shuffled = [.. rows[500..], .. rows[..500]];

        Assert.Matches("line [0-9]+, .* If it does not, sort the rows by time", Refusal(Csv(shuffled)));
        Bench.Near(_hours, Hours(Csv(shuffled.OrderBy(row => double.Parse(row.Split(',')[0], CultureInfo.InvariantCulture)))));
        Assert.Matches($"line {rows.Length + 2}, .* If the clock restarts .* split the log there", Refusal(Csv([.. rows, .. rows])));

        static byte[] Csv(IEnumerable<string> rows) => Bytes.Text($"time,alt,elev\n{string.Join('\n', rows)}\n");
    }

    [Fact]
    public void The_advice_on_vectors_of_two_lengths_gives_the_test_time()
    {
        Fly(15);
        byte[] slowAltitude = MatFile.Vector("alt", [.. _altitudeFt.Where((_, i) => i % 2 == 0)]);
        byte[] slowTime = MatFile.Vector("", [.. _timesS.Where((_, i) => i % 2 == 0)]);
        byte[] time = MatFile.Vector("time", _timesS), elevator = MatFile.Vector("elev", _elevatorDeg);
        byte[] mended = MatFile.Of(time, elevator, MatFile.Struct("air", ("time", slowTime), ("alt", slowAltitude)));

        Assert.Contains("a struct with its own \"time\"", Refusal(MatFile.Of(time, elevator, slowAltitude)));
        Assert.Contains("cannot be the rate of both", Refusal(MatFile.Of(elevator, slowAltitude), "rate_hz = 2"));
        Assert.Contains("column \"air.time\": channels.rate_hz is 2", Refusal(mended, "rate_hz = 2"));

        string twin = Bench.Csv(
            "time,alt,elev", _timesS.Select((t, i) => new[] { t, i % 2 == 0 ? _altitudeFt[i] : double.NaN, _elevatorDeg[i] }));
        Bench.Near(Hours(Bytes.Text(twin)), Hours(mended));
    }

    [Theory]
    [InlineData("twin", 155.19)]
    [InlineData("two-clocks", 155.19)]
    [InlineData("two-lengths", 155.19, 0.01)]
    [InlineData("polars", 155.45)]
    [InlineData("pandas-arrow", 155.45)]
    [InlineData("out-of-order", 155.19)]
    [InlineData("stale", 155.19)]
    [InlineData("rollover", 155.19)]
    [InlineData("rollover-text", 155.19)]
    [InlineData("cp437", 155.19)]
    [InlineData("garmin-g3x", 100.75)]
    public void The_files_of_other_writers_give_their_twins_test_time(string name, double hours, double within = 1e-4) => Bench.Near(
        hours, LoadSpec.Studies.Study.Load(Repository.Shared($"cases/clocks/{name}.toml")).Run().Surfaces[0].TestHours, within);

    public void Dispose() => _scratch.Dispose();

    [GeneratedRegex("time = {.*?}")]
    private static partial Regex AdvisedTime();

    /// <summary>Takes the test time of the flight in plain seconds, and returns a moment within it.</summary>
    private double Fly(int seed)
    {
        var flight = new SimulatedLog(Scenario.ShortHop(seed) with { RateHz = 2 });
        (_timesS, _altitudeFt, _elevatorDeg) = (flight.TimesS, flight.AltitudeFt, flight.ElevatorDeg);
        _hours = Hours(Save("csv", "time", _timesS));
        return new Random(seed).Next(100, (int)_timesS[^1] - 100);
    }

    private byte[] Save(string format, string name, double[] times) => format switch
    {
        "mat" => MatFile.Of(MatFile.Vector(name, times), MatFile.Vector("alt", _altitudeFt), MatFile.Vector("elev", _elevatorDeg)),
        "mat structs" => MatFile.Of(
            MatFile.Struct("air", (name, MatFile.Vector("", times)), ("alt", MatFile.Vector("", _altitudeFt))),
            MatFile.Struct("servo", ("elev", MatFile.Vector("", _elevatorDeg[9..])), (name, MatFile.Vector("", times[9..])))),
        "mat 7.3 table" => MatVariables.Save(
            "v7.3", ("log", MatVariables.Table((name, "-", times), ("alt", "ft", _altitudeFt), ("elev", "deg", _elevatorDeg)))),
        "hdf5" => Hdf5Tests.Written(file => new H5File { [name] = times, ["alt"] = _altitudeFt, ["elev"] = _elevatorDeg }.Write(file)),
        "parquet" => Parquet(ParquetFile.Column(name, times)),
        "arrow" => Bytes.Written(stream => ArrowWriter.Write(stream, [ArrowWriter.Batch(
            (name, ArrowTests.Doubles(times)), ("alt", ArrowTests.Doubles(_altitudeFt)), ("elev", ArrowTests.Doubles(_elevatorDeg)))])),
        _ => Grid(format, name, times),
    };

    private byte[] Parquet(ParquetValues time) => ParquetFile.Of(
        new ParquetOptions { RowGroupSize = 500 }, time, ParquetFile.Column("alt", _altitudeFt), ParquetFile.Column("elev", _elevatorDeg));

    private byte[] Grid<T>(string format, string name, T[] times) => format == "csv"
        ? Bytes.Text(string.Join('\n', Rows(name, times)) + "\n")
        : ExcelLogTests.Book(
            ("a", [[name, "alt", "elev"], .. times.Select((t, i) => new object[] { t, _altitudeFt[i], _elevatorDeg[i] })]));

    private string[] Rows<T>(string name, T[] times) =>
        [$"{name},alt,elev", .. times.Select((t, i) => FormattableString.Invariant($"{t},{_altitudeFt[i]},{_elevatorDeg[i]}"))];

    private double Hours(byte[] log, string clock = "", string prefix = "")
    {
        _scratch.Write("log", log);
        string study = Bench.Toml($"{clock}\n{Altitude}", counting: "ground = 'exclude'", logs: "'log'");
        return _scratch.Run(study.Replace("'alt'", $"'{prefix}alt'").Replace("'elev'", $"'{prefix}elev'")).Surfaces[0].TestHours;
    }

    private string Refusal(byte[] log, string clock = "") => Assert.ThrowsAny<LoadSpecException>(() => Hours(log, clock)).Message;
}
