using System.Globalization;
using LoadSpec.Benchmarks.Fleets;
using LoadSpec.Benchmarks.Stages;
using LoadSpec.Simulator;
using LoadSpec.Simulator.Formats;

namespace LoadSpec.Benchmarks.Runs;

/// <summary>Five of 24 channels of one log of simulated flights: 1 GB in each binary format, beside the same numbers as CSV.</summary>
internal static class FormatComparison
{
    private const int Rounds = 5, Used = 5;
    private const long Rows = 5_300_000;
    private const double RateHz = 8;

    private const string Study = """
        channels = { altitude = "altitude", airspeed = "airspeed" }
        life = { mttf_h = 20000, weibull_shape = 2.5, confidence = 0.95 }
        test = { heat_treatment = "case-carburized", torque_nm = 100, frequency_hz = 0.4 }

        """;

    private static readonly (string Name, string Unit)[] Columns =
    [
        ("elevator", "deg"), ("aileron", "deg"), ("rudder", "deg"), ("altitude", "ft"), ("airspeed", "kt"),
        .. Enumerable.Range(1, SimulatedFleet.Columns - Used).Select(number => ($"spare{number}", "deg")),
    ];

    /// <summary>Prints a Markdown table. It needs about 5 GB in the temporary folder, and frees it again.</summary>
    public static void Run(TextWriter output, string tool)
    {
        SimulatedLog flight = SimulatedFleet.Flight(1);
        double[][] series = [flight.ElevatorDeg, flight.AileronDeg, flight.RudderDeg, flight.AltitudeFt, flight.AirspeedKt];
        double Value(int column, long row) => series[column % Used][row % flight.TimesS.Length];
        OrderedDictionary<string, Action<Stream, long>> writers = new()
        {
            ["CSV"] = (file, rows) => WriteCsv(file, rows, Value),
            ["TDMS"] = (file, rows) => TdmsWriter.Write(file, Columns, RateHz, rows, Value),
            ["MDF 4"] = (file, rows) => MdfWriter.Write(file, Columns, RateHz, rows, Value),
            ["HDF5"] = (file, rows) => Hdf5Writer.Write(file, Columns, RateHz, rows, Value),
            ["Arrow"] = (file, rows) => ArrowWriter.Write(file, Columns, RateHz, rows, Value),
        };
        string folder = Directory.CreateTempSubdirectory("loadspec-formats-").FullName, study = Path.Combine(folder, "study.toml");
        try
        {
            File.WriteAllText(study, Study + string.Concat(Columns.Take(3).Select(column => SimulatedFleet.Surface(column.Name))));
            string[] whole = [.. writers.Keys.Select(format => Write(format, Rows))];
            double[] seconds = Programs.BestSeconds(Rounds, [.. whole.Select<string, Func<double>>(log => () => ReadingSeconds(log))]);
            output.WriteLine("| format | MB | reading, s | speed ÷ CSV | `run`, s | its peak, MB | ÷ that at a tenth of the length |");
            output.WriteLine("|---|--:|--:|--:|--:|--:|--:|");
            foreach ((int i, string format) in writers.Keys.Index())
            {
                TimedProcess run = RunOn(whole[i]), tenth = RunOn(Write(format, Rows / 10));
                output.WriteLine(FormattableString.Invariant(
                    $"| {format} | {new FileInfo(whole[i]).Length / 1e6:N0} | {seconds[i]:0.00} | {seconds[0] / seconds[i]:0.0} ")
                    + FormattableString.Invariant(
                    $"| {run.Seconds:0.0} | {run.PeakBytes / 1e6:0} | {(double)run.PeakBytes / tenth.PeakBytes:0.00} |"));
            }
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }

        string Write(string format, long rows)
        {
            string path = Path.Combine(folder, $"{format} {rows}.log");
            using FileStream file = File.Create(path);
            writers[format](file, rows);
            return path;
        }

        TimedProcess RunOn(string log) =>
            TimedProcess.Of(cores: 2, tool, "run", study, log, "--out", Path.ChangeExtension(log, "out"));
    }

    private static double ReadingSeconds(string path) => Programs.Seconds(() =>
    {
        long samples = ReaderBenchmarks.Read(path, log => Columns.Take(Used).Select(column => log.Find(column.Name)));
        if (samples != Used * Rows)
        {
            throw new InvalidOperationException($"{path} gave {samples} samples, not {Used * Rows}.");
        }
    });

    private static void WriteCsv(Stream file, long rows, Func<int, long, double> value)
    {
        using var csv = new StreamWriter(file, leaveOpen: true) { NewLine = "\n" };
        csv.WriteLine("time (s)," + string.Join(',', Columns.Select(column => $"{column.Name} ({column.Unit})")));
        for (long row = 0; row < rows; row++)
        {
            IEnumerable<double> numbers = Enumerable.Range(0, Columns.Length).Select(column => value(column, row)).Prepend(row / RateHz);
            csv.WriteLine(string.Join(',', numbers.Select(number => number.ToString(CultureInfo.InvariantCulture))));
        }
    }
}
