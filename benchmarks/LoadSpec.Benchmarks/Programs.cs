using System.Diagnostics;

namespace LoadSpec.Benchmarks;

/// <summary>Runs other programs, and times them from start to exit.</summary>
internal static class Programs
{
    public static string Root { get; } = FindRoot();

    /// <returns>What it printed.</returns>
    public static string Run(string program, params string[] arguments)
    {
        using var process =
            Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new InvalidOperationException($"{program} ended with code {process.ExitCode}.\n{output}{errors.Result}");
    }

    public static double Seconds(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>The least time of each. They take turns, so that a busy spell of the machine does not fall on one alone.</summary>
    public static double[] BestSeconds(int rounds, params Func<double>[] contenders)
    {
        double[] best = [.. contenders.Select(_ => double.PositiveInfinity)];
        for (int round = 0; round < rounds; round++)
        {
            for (int i = 0; i < best.Length; i++)
            {
                best[i] = Math.Min(best[i], contenders[i]());
            }
        }

        return best;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Pipeline.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The benchmarks must run within the checkout.");
        }

        return folder.FullName;
    }
}
