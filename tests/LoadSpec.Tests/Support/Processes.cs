using System.Diagnostics;

namespace LoadSpec.Tests.Support;

/// <summary>Real processes, for what cannot be seen in this one: signals, limits and Slurm.</summary>
internal static class Processes
{
    /// <summary>An executable, such as the native one, for the tests to run their commands with.</summary>
    public static string OtherBuild { get; } = Environment.GetEnvironmentVariable("LOADSPEC_TOOL");

    /// <summary>The tool as an executable of its own.</summary>
    public static string Tool { get; } = OtherBuild ?? Path.Combine(
        AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "LoadSpec.Cli.exe" : "LoadSpec.Cli");

    public static string ToolAssembly { get; } = Path.Combine(AppContext.BaseDirectory, "LoadSpec.Cli.dll");

    public static Process Start(string[] command, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach ((string name, string value) in environment)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start);
    }

    public static Outcome Run(string[] command, params (string Name, string Value)[] environment)
    {
        using Process process = Start(command, environment);
        return process.Finish();
    }

    public static Outcome Finish(this Process process)
    {
        Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(5)))
        {
            process.Kill();
            Assert.Fail($"{process.StartInfo.FileName} did not end.");
        }

        return new Outcome(process.ExitCode, output.Result, error.Result);
    }

    public static void Await(Func<bool> condition, int pauseMs = 1)
    {
        for (var waited = Stopwatch.StartNew(); !condition(); Thread.Sleep(pauseMs))
        {
            Assert.True(waited.Elapsed < TimeSpan.FromMinutes(5), "The awaited state did not come.");
        }
    }
}
