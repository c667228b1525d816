using LoadSpec.Simulator;
using LoadSpec.Studies.Results;

namespace LoadSpec.Benchmarks.Fleets;

/// <summary>How the installed tool scales with flights, cores and rows. Times include start-up and outputs.</summary>
internal static class FleetScaling
{
    private const int Flights = 10_000;
    private const int ShortRows = 1_000_000;

    private const string Study = """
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
    public static void Run(TextWriter output, string tool)
    {
        string folder = Directory.CreateTempSubdirectory("loadspec-fleet-").FullName;
        try
        {
            File.WriteAllText(Path.Combine(folder, "study.toml"), Study);
            output.WriteLine("| measure | figures | ratio | target |\n|---|---|---|---|");
            Rows(output, tool, folder);
            Fleets(output, tool, folder);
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
        if (RunResult.Load(outputs).Flights is not Flights and int found)
        {
            throw new InvalidOperationException($"The run found {found} flights.");
        }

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

    /// <summary>The same flight, sampled ten times as often.</summary>
    private static void Rows(TextWriter output, string tool, string folder)
    {
        Scenario flight = Scenario.ShortHop(1) with { CruiseS = 9_000 };
        double durationS = new SimulatedLog(flight).TimesS[^1];
        string log = Path.Combine(folder, "long.csv");
        double PeakMb(int rows)
        {
            LogFiles.Write(new SimulatedLog(flight with { RateHz = Math.Ceiling(rows / durationS) }), log);
            return Count(tool, folder, log, jobs: 2, fresh: true).PeakBytes / 1e6;
        }

        double shortMb = PeakMb(ShortRows), longMb = PeakMb(10 * ShortRows);
        File.Delete(log);
        Row(output, "peak memory, one CSV of 10 against 1 million rows", longMb, shortMb, "MB", "at most 1.25, and 200 MB");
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
