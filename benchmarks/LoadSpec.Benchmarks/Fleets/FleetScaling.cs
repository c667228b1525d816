using LoadSpec.Simulator;
using LoadSpec.Studies.Results;

namespace LoadSpec.Benchmarks.Fleets;

/// <summary>How the installed tool scales with flights, cores and rows. Times include start-up and outputs.</summary>
internal static class FleetScaling
{
    private const int Flights = 10_000;

    public const string Study = """
        [channels]
        time = "time"
        altitude = "altitude"

        [[surface]]
        name = "elevator"
        deflection = "elevator"
        model = "proportional"
        max_torque_nm = 200.0
        max_deflection_deg = 20.0

        [life]
        mttf_h = 20000
        weibull_shape = 2.5
        confidence = 0.95

        [test]
        heat_treatment = "case-carburized"
        torque_nm = 150.0
        frequency_hz = 0.4
        """;

    /// <summary>Prints a Markdown table. It needs about 5 GB in the temporary folder, and frees it again.</summary>
    public static void Run(TextWriter output, string tool, bool onlyMemory = false)
    {
        string folder = Directory.CreateTempSubdirectory("loadspec-fleet-").FullName;
        try
        {
            File.WriteAllText(Path.Combine(folder, "study.toml"), Study);
            output.WriteLine("| measure | figures | ratio | target |\n|---|---|---|---|");
            Memory(output, tool, folder);
            if (!onlyMemory)
            {
                Fleets(output, tool, folder);
            }
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static void Fleets(TextWriter output, string tool, string folder)
    {
        string logs = Directory.CreateDirectory(Path.Combine(folder, "logs")).FullName, outputs = Path.Combine(folder, "out");
        Parallel.For(0, Flights, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, i =>
            LogFiles.Write(new SimulatedLog(Scenario.ShortHop(i + 1)), Path.Combine(logs, $"{i:00000}.csv")));

        TimedProcess tenth = Best(() => Count(tool, folder, Path.Combine(logs, "00*.csv"), jobs: 2, fresh: true));
        TimedProcess oneCore = Best(() => Count(tool, folder, logs, jobs: 1, fresh: true, cores: 1));
        TimedProcess oneJob = Best(() => Count(tool, folder, logs, jobs: 1, fresh: true));
        TimedProcess all = Best(() => Count(tool, folder, logs, jobs: 2, fresh: true));
        TimedProcess repeat = Best(() => Count(tool, folder, logs, jobs: 2, fresh: false));
        ExpectFlights(folder, Flights);

        double allMs = 1e3 * all.Seconds / Flights, tenthMs = 1e4 * tenth.Seconds / Flights, logKb = Bytes(logs) / 1e3 / Flights;
        long storeBytes = Bytes(Path.Combine(outputs, ".loadspec"));
        Row(output, "time per flight, 10,000 against 1,000", allMs, tenthMs, "ms", "at most 1.15");
        Row(output, "10,000 flights, one core against two", oneCore.Seconds, all.Seconds, "s", "at least 1.7");
        Row(output, "one job against two, both on two cores", oneJob.Seconds, all.Seconds, "s", "");
        Row(output, "repeat run against the first, two cores", repeat.Seconds, all.Seconds, "s", "under 0.1");
        Row(output, "peak memory, 10,000 against 1,000 flights", all.PeakBytes / 1e6, tenth.PeakBytes / 1e6, "MB", "");
        Row(output, "store against logs, per flight", storeBytes / 1e3 / Flights, logKb, "kB", "");
        Row(output, "outputs against logs, per flight", (Bytes(outputs) - storeBytes) / 1e3 / Flights, logKb, "kB", "");
    }

    /// <summary>One CSV against another with ten times the rows, by rate and by duration.</summary>
    private static void Memory(TextWriter output, string tool, string folder)
    {
        var hop = Scenario.ShortHop(1);
        (string Measure, Func<int, Scenario> Log)[] ways =
        [
            ("ten times the rate", times => hop with { CruiseS = 9_000, RateHz = 100 * times }),
            ("ten times the flights, at 8 Hz", times => hop with { Flights = 105 * times }),
            ("ten times the flights, at 1 Hz", times => hop with { Flights = 250 * times, RateHz = 1 }),
            ("ten times one flight's length, at 1 Hz", times => hop with { CruiseS = 300_000 * times, RateHz = 1 }),
        ];
        string path = Path.Combine(folder, "long.csv");
        (double Rows, double PeakMb) Measure(Scenario scenario)
        {
            var log = new SimulatedLog(scenario);
            LogFiles.Write(log, path);
            double peakMb = Count(tool, folder, path, jobs: 2, fresh: true).PeakBytes / 1e6;
            ExpectFlights(folder, scenario.Flights);
            return (log.TimesS.Length, peakMb);
        }

        foreach ((string measure, Func<int, Scenario> log) in ways)
        {
            (double shortMb, (double rows, double longMb)) = (Measure(log(1)).PeakMb, Measure(log(10)));
            string name = $"peak memory, {measure}, to {Figures.Round(rows / 1e6, 2)} M rows";
            Row(output, name, longMb, shortMb, "MB", "at most 1.25, and 200 MB");
        }

        File.Delete(path);
    }

    private static void ExpectFlights(string folder, int flights)
    {
        int found = RunResult.Load(Path.Combine(folder, "out")).Flights;
        if (found != flights)
        {
            throw new InvalidOperationException($"The run found {found} of {flights} flights.");
        }
    }

    private static TimedProcess Count(string tool, string folder, string logs, int jobs, bool fresh, int cores = 2)
    {
        string outputs = Path.Combine(folder, "out");
        if (fresh && Directory.Exists(outputs))
        {
            Directory.Delete(outputs, recursive: true);
        }

        return TimedProcess.Of(cores, tool, "run", Path.Combine(folder, "study.toml"), logs, "--out", outputs, "--jobs", $"{jobs}");
    }

    /// <summary>The faster of two, as the first may meet a cold file cache.</summary>
    private static TimedProcess Best(Func<TimedProcess> run) => ((TimedProcess[])[run(), run()]).MinBy(one => one.Seconds)!;

    private static long Bytes(string folder) =>
        new DirectoryInfo(folder).EnumerateFiles("*", SearchOption.AllDirectories).Sum(file => file.Length);

    private static void Row(TextWriter output, string measure, double one, double other, string unit, string target) => output.WriteLine(
        $"| {measure} | {Figures.Round(one, 3)} {unit}, {Figures.Round(other, 3)} {unit} | {Figures.Round(one / other, 3)} | {target} |");
}
