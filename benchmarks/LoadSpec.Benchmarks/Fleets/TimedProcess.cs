using System.Diagnostics;

namespace LoadSpec.Benchmarks.Fleets;

/// <summary>One run of a program, from its start to its exit.</summary>
internal sealed record TimedProcess(double Seconds, long PeakBytes)
{
    /// <summary>The peak is the system's own high-water mark of resident memory, as last seen before the exit.</summary>
    public static TimedProcess Of(string program, params string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        using Process process = Process.Start(start)!;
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
}
