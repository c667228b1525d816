using System.Diagnostics;

namespace LoadSpec.Benchmarks.Fleets;

/// <summary>One run of a program, from its start to its exit.</summary>
internal sealed record TimedProcess(double Seconds, long PeakBytes)
{
    /// <summary>The peak is the system's own high-water mark of resident memory, as last seen before the exit.</summary>
    public static TimedProcess Of(int cores, string program, params string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        using Process process = StartOn(cores, start);
        _ = process.StandardOutput.ReadToEndAsync();
        Task<string> errors = process.StandardError.ReadToEndAsync();
        long peakBytes = 0;
        while (!process.WaitForExit(20))
        {
            try
            {
                process.Refresh();
                peakBytes = Math.Max(peakBytes, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // It ended just now.
            }
        }

        return process.ExitCode == 0
            ? new TimedProcess(clock.Elapsed.TotalSeconds, peakBytes)
            : throw new InvalidOperationException($"{program} ended with {process.ExitCode}: {errors.Result}");
    }

    /// <summary>
    /// Held to its cores, or the runtime's own threads would give a run of one job part of another core. A child inherits them.
    /// </summary>
    private static Process StartOn(int cores, ProcessStartInfo start)
    {
        if (!OperatingSystem.IsLinux() && !OperatingSystem.IsWindows())
        {
            return Process.Start(start)!;
        }

        using var own = Process.GetCurrentProcess();
        nint all = own.ProcessorAffinity, spare = all;
        for (int i = 0; i < cores; i++)
        {
            spare &= spare - 1;
        }

        own.ProcessorAffinity = all & ~spare;
        try
        {
            return Process.Start(start)!;
        }
        finally
        {
            own.ProcessorAffinity = all;
        }
    }
}
