using System.Diagnostics;
using System.Globalization;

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

        string[] signals = Histories.Names(output);
        output.WriteLine($"M samples/s on {Figures.Count(Histories.Length, "sample")}, one thread, best of {Rounds * Passes} passes.");
        output.WriteLine("In brackets: times the yardstick, which counts and bins a whole signal.");
        output.WriteLine("Sum: a plain sum in C, for the speed of memory. Heap: allocated in a warm pass, whole and in blocks.");
        output.WriteLine();
        output.WriteLine("| signal | points in cycles | sum | yardstick | path | counting | and binning | in blocks of 4,096 | heap |");
        output.WriteLine("|---|--:|--:|--:|---|--:|--:|--:|--:|");
        foreach (string signal in signals)
        {
            Compare(signal, yardstick, output);
        }
    }

    private static void Compare(string signal, Yardstick yardstick, TextWriter output)
    {
        double[] samples = Histories.Make(signal);
        yardstick.Load(samples);
        var paths = CountingJob.Paths.Select(path => (Name: path, Job: new CountingJob(samples, path), Best: new double[3])).ToArray();
        (long ClosedCycles, double Counter, double Sum) peer = default;
        for (int round = 0; round < Rounds; round++)
        {
            var run = yardstick.Run();
            peer = (run.ClosedCycles, Math.Max(peer.Counter, run.Counter), Math.Max(peer.Sum, run.Sum));
            foreach (var (name, job, best) in paths)
            {
                long counted = 0;
                best[0] = Math.Max(best[0], BestSpeed(() => counted = job.Count()));
                best[1] = Math.Max(best[1], BestSpeed(job.CountAndBin));
                double binned = job.BinnedCycles();
                best[2] = Math.Max(best[2], BestSpeed(job.CountAndBinInBlocks));
                if (counted != peer.ClosedCycles || binned != counted || job.BinnedCycles() != counted)
                {
                    throw new InvalidOperationException($"On {signal}, {name} does not close the yardstick's {peer.ClosedCycles} cycles.");
                }
            }
        }

        foreach (var (name, job, best) in paths)
        {
            long allocated = -GC.GetAllocatedBytesForCurrentThread();
            job.CountAndBin();
            job.CountAndBinInBlocks();
            allocated += GC.GetAllocatedBytesForCurrentThread();
            output.WriteLine(string.Create(
                CultureInfo.InvariantCulture,
                $"| {signal} | {200.0 * peer.ClosedCycles / samples.Length:0.0} % | {peer.Sum:#,0} | {peer.Counter:#,0} | {name} "
                + $"| {best[0]:#,0} | {best[1]:#,0} ({best[1] / peer.Counter:0.00}) | {best[2]:#,0} ({best[2] / peer.Counter:0.00}) "
                + $"| {allocated} B |"));
        }
    }

    private static double BestSpeed(Action pass)
    {
        double best = 0;
        for (int i = 0; i < Passes; i++)
        {
            long start = Stopwatch.GetTimestamp();
            pass();
            best = Math.Max(best, Histories.Length / Stopwatch.GetElapsedTime(start).TotalMicroseconds);
        }

        return best;
    }
}
