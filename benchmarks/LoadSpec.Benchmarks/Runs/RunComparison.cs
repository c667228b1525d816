using System.ComponentModel;
using System.Globalization;
using LoadSpec.Studies;
using LoadSpec.Studies.Runs;

namespace LoadSpec.Benchmarks.Runs;

/// <summary>Times a whole run on one thread beside what its peers need just to read the same fleet, and prints a Markdown table.</summary>
internal static class RunComparison
{
    // About 1 GB as CSV.
    private const int Flights = 180;
    private const int Rounds = 3;

    private const string Pandas = """
        import sys, time, pandas
        start = time.perf_counter()
        for path in sys.argv[2:]:
            pandas.read_csv(path, usecols=sys.argv[1].split(","))
        print(time.perf_counter() - start)
        """;

    public static void Run(TextWriter output, string tool)
    {
        output.WriteLine(
            $"{Flights} simulated flights, 5 of {SimulatedFleet.Columns} columns, one thread, files in the page cache, best of {Rounds}.");
        output.WriteLine(
            "The peers and the library are timed warm, in process. The command is timed from start to exit, with all its outputs.");
        output.WriteLine();
        output.WriteLine("| fleet | what | s | MB/s | speed ÷ (bare read + SHA-256) | speed ÷ pandas |");
        output.WriteLine("|---|---|--:|--:|--:|--:|");
        Compare(output, tool, "csv", "bare CsvHelper loop", BareReaders.Csv, FindPython(output));
        Compare(output, tool, "parquet", "bare Parquet.Net read", BareReaders.Parquet, null);
    }

    private static void Compare(TextWriter output, string tool, string extension, string peer, Func<string, double> read, string? python)
    {
        using var fleet = new SimulatedFleet(extension, Flights);
        double[] seconds = Programs.BestSeconds(
            Rounds,
            () => Programs.Seconds(() => Array.ForEach(fleet.Logs, log => read(log))),
            () => Programs.Seconds(() => Array.ForEach(fleet.Logs, log => BareReaders.Sha256(log))),
            () => python is null ? double.NaN
                : double.Parse(
                    Programs.Run(python, ["-c", Pandas, string.Join(',', SimulatedFleet.Headings), .. fleet.Logs]),
                    CultureInfo.InvariantCulture),
            () => Programs.Seconds(() =>
                CheckCounted(Study.Load(fleet.StudyPath).Run(new RunOptions { Jobs = 1, OutputFolder = fleet.NewOutputFolder() }).Flights)),
            () => Programs.Seconds(() => Programs.Run(tool, "run", fleet.StudyPath, "--jobs", "1", "--out", fleet.NewOutputFolder())));

        string[] names = [peer, "SHA-256", "pandas read_csv", "the library's Study.Run", "loadspec run"];
        for (int i = 0; i < names.Length; i++)
        {
            if (!double.IsNaN(seconds[i]))
            {
                string size = i == 0
                    ? $"{extension}: {Figures.Round(fleet.Bytes / 1e6, 3)} MB, {Figures.Round(fleet.Rows / 1e6, 2)} M rows"
                    : "";
                string ratios = i < 3 ? " |" : $"{Ratio(seconds[0] + seconds[1], seconds[i])} | {Ratio(seconds[2], seconds[i])}";
                output.WriteLine($"| {size} | {names[i]} | {Figures.Round(seconds[i], 3)} "
                    + $"| {Figures.Round(fleet.Bytes / 1e6 / seconds[i], 3)} | {ratios} |");
            }
        }
    }

    private static string Ratio(double peerS, double oursS) =>
        double.IsNaN(peerS) ? "" : (peerS / oursS).ToString("0.00", CultureInfo.InvariantCulture);

    private static void CheckCounted(int flights)
    {
        if (flights != Flights)
        {
            throw new InvalidOperationException($"The run counted {flights} of {Flights} flights.");
        }
    }

    private static string? FindPython(TextWriter notes)
    {
        IEnumerable<string> folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        foreach (string python in folders.Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? "python.exe" : "python3"))
            .Where(File.Exists))
        {
            try
            {
                Programs.Run(python, "-c", "import pandas");
                return python;
            }
            catch (Exception fault) when (fault is InvalidOperationException or Win32Exception)
            {
                // The next one may have it.
            }
        }

        notes.WriteLine("| | skipped pandas: no Python on the PATH has it | | | | |");
        return null;
    }
}
