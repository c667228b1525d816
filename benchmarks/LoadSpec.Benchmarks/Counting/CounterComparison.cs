using System.Diagnostics;

namespace LoadSpec.Benchmarks.Counting;

/// <summary>Times every path beside the yardstick, on the same signals in the same run, and prints a Markdown table.</summary>
internal static class CounterComparison
{
    // The contenders take turns, so that a busy spell of the machine does not fall on one alone.
    private const int Rounds = 3;

    // As many as the yardstick makes.
    private const int Passes = 5;

    public static void Run(TextWriter output)
    {
        using var yardstick = Yardstick.Compile(output);
        if (yardstick is null)
        {
            return;
        }

        string[] signals = Signals.Names(output);
        output.WriteLine($"M samples/s on {Figures.Count(Signals.Length, "sample")}, one thread, best of {Rounds * Passes} passes.");
        output.WriteLine();
        output.WriteLine("| signal | turning points | plain sum | yardstick | path | counting | counting and binning | times the yardstick |");
        output.WriteLine("|---|--:|--:|--:|---|--:|--:|--:|");
        foreach (string signal in signals)
        {
            Compare(signal, yardstick, output);
        }
    }

    private static void Compare(string signal, Yardstick yardstick, TextWriter output)
    {
        double[] samples = Signals.Make(signal);
        yardstick.Load(samples);
        var paths = CountingJob.Paths.Select(path => (Name: path, Job: new CountingJob(samples, path), Counting: 0.0, Binning: 0.0)).ToArray();
        (long ClosedCycles, double Counter, double Sum) peer = default;
        for (int round = 0; round < Rounds; round++)
        {
            var run = yardstick.Run();
            peer = (run.ClosedCycles, Math.Max(peer.Counter, run.Counter), Math.Max(peer.Sum, run.Sum));
            foreach (ref var path in paths.AsSpan())
            {
                var job = path.Job;
                path.Counting = Math.Max(path.Counting, BestSpeed(() => job.Count()));
                path.Binning = Math.Max(path.Binning, BestSpeed(job.CountAndBin));
            }
        }

        foreach (var (name, job, counting, binning) in paths)
        {
            if (job.Count() != peer.ClosedCycles || job.BinnedCycles() != peer.ClosedCycles)
            {
                throw new InvalidOperationException(
                    $"On {signal}, {name} closes {job.Count()} cycles and bins {job.BinnedCycles()}, but the yardstick closes {peer.ClosedCycles}.");
            }

            output.WriteLine(FormattableString.Invariant(
                $"| {signal} | {200.0 * peer.ClosedCycles / samples.Length:0.0} % | {peer.Sum:#,0} | {peer.Counter:#,0} ")
                + FormattableString.Invariant($"| {name} | {counting:#,0} | {binning:#,0} | {binning / peer.Counter:0.00} |"));
        }
    }

    private static double BestSpeed(Action pass)
    {
        double best = 0;
        for (int i = 0; i < Passes; i++)
        {
            long start = Stopwatch.GetTimestamp();
            pass();
            best = Math.Max(best, Signals.Length / Stopwatch.GetElapsedTime(start).TotalMicroseconds);
        }

        return best;
    }
}
