using System.ComponentModel;
using LoadSpec.Benchmarks.Fleets;
using LoadSpec.Studies.Results;

namespace LoadSpec.Benchmarks.Runs;

/// <summary>Times whole runs of the installed tool beside their peers, from start to exit, and prints a Markdown table.</summary>
internal static class RunComparison
{
    // About 1 GB as CSV.
    private const int Flights = 180;
    private const int Rounds = 7;

    public static void Run(TextWriter output, string tool, string release)
    {
        output.WriteLine($"Simulated flights, 5 of {SimulatedFleet.Columns} columns, three surfaces, files in the page cache, "
            + $"all outputs written, best of {Rounds}. {Programs.Run(tool, "about")}");
        output.WriteLine("| what | s | against | s | speed ÷ its |");
        output.WriteLine("|---|--:|---|--:|--:|");
        string script = Path.Combine(Programs.Root, "..", "shared", "tools", "polars-peer.py");
        if (!File.Exists(script))
        {
            output.WriteLine("| skipped the polars script: ../shared/tools/polars-peer.py is absent | | | | |");
        }
        else if (FindPython() is not { } python)
        {
            output.WriteLine("| skipped the polars script: no Python on the PATH has polars and numba | | | | |");
        }
        else
        {
            AgainstScript(output, tool, "csv", python, script);
            AgainstScript(output, tool, "parquet", python, script);
        }

        Sample(output, tool, release);
        OneLargeLog(output, tool);
    }

    private static void AgainstScript(TextWriter output, string tool, string extension, string python, string script)
    {
        using var fleet = new SimulatedFleet(extension, Flights);

        // The compiler keeps its cache beside the script, and the first round fills it.
        string copy = Path.ChangeExtension(fleet.StudyPath, "py");
        File.Copy(script, copy);
        string[] arguments = [copy, string.Join(',', SimulatedFleet.Headings[..2]), string.Join(',', SimulatedFleet.Headings[2..])];
        Compare(
            output,
            $"{Flights} flights, {Figures.Round(fleet.Bytes / 1e6, 4)} MB of {extension}",
            () => Count(fleet, tool, Environment.ProcessorCount, Flights),
            "the polars script",
            () => Programs.Seconds(() => Programs.Run(python, [.. arguments, .. fleet.Logs])));
    }

    private static void Sample(TextWriter output, string tool, string release)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("loadspec-sample-");
        try
        {
            // The release's own sample, which has no parts to cover.
            string archive = Path.Combine(folder.FullName, "sample.zip");
            Programs.Run("git", "-C", Programs.Root, "archive", "--output", archive, InstalledTool.FirstRelease, "sample-data");
            System.IO.Compression.ZipFile.ExtractToDirectory(archive, folder.FullName);
            string study = Path.Combine(folder.FullName, "sample-data", "study.toml"), name = InstalledTool.FirstRelease[..7];
            double Time(string program) =>
                Programs.Seconds(() => Programs.Run(program, "run", study, "--out", Path.Combine(folder.FullName, $"{Guid.NewGuid():N}")));
            Compare(output, $"the sample study of {name}", () => Time(tool), name, () => Time(release));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void OneLargeLog(TextWriter output, string tool)
    {
        using var fleet = new SimulatedFleet("csv", 1, cruiseS: 1_020_000);
        Compare(
            output,
            $"one CSV of {Figures.Round(fleet.Bytes / 1e6, 4)} MB, two jobs",
            () => Count(fleet, tool, cores: 2, flights: 1),
            "one job on one core",
            () => Count(fleet, tool, cores: 1, flights: 1));
    }

    private static double Count(SimulatedFleet fleet, string tool, int cores, int flights)
    {
        string folder = fleet.NewOutputFolder();
        double seconds = TimedProcess.Of(cores, tool, "run", fleet.StudyPath, "--jobs", $"{cores}", "--out", folder).Seconds;
        int counted = RunResult.Load(folder).Flights;
        return counted == flights ? seconds : throw new InvalidOperationException($"The run counted {counted} of {flights} flights.");
    }

    private static void Compare(TextWriter output, string what, Func<double> ours, string against, Func<double> peer)
    {
        double[] seconds = Programs.BestSeconds(Rounds, ours, peer);
        output.WriteLine($"| {what} | {Figures.Round(seconds[0], 3)} | {against} | {Figures.Round(seconds[1], 3)} "
            + $"| {Figures.Round(seconds[1] / seconds[0], 3)} |");
    }

    private static string? FindPython()
    {
        IEnumerable<string> folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        foreach (string python in folders.Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? "python.exe" : "python3"))
            .Where(File.Exists))
        {
            try
            {
                Programs.Run(python, "-c", "import polars, numba");
                return python;
            }
            catch (Exception fault) when (fault is InvalidOperationException or Win32Exception)
            {
                // The next one may have them.
            }
        }

        return null;
    }
}
