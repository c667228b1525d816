using System.Diagnostics;
using System.Globalization;
using System.Runtime.Intrinsics.X86;
using LoadSpec.Rainflow.Internals;

namespace LoadSpec.Benchmarks.Counting;

/// <summary>Times every path beside the yardstick, on the same signals in the same run, and prints a Markdown table.</summary>
internal static class CounterComparison
{
    // The contenders take turns, so that a busy spell of the machine does not fall on one alone.
    private const int Rounds = 3;

    // As many as the yardstick makes.
    private const int Passes = 5;

    private const string Avx512Switch = "DOTNET_EnableAVX512";

    /// <remarks>The compiler uses AVX-512 within narrower code too, so the other paths are timed in a process without it.</remarks>
    public static void Run(TextWriter output)
    {
        if (!Avx512F.IsSupported)
        {
            PrintTable([.. CountingJob.Paths], output);
            return;
        }

        if (InstructionSet.Avx512.IsSupported())
        {
            PrintTable([InstructionSet.Avx512], output);
        }

        output.Write(RunWithoutAvx512());
    }

    private static string RunWithoutAvx512()
    {
        string? setting = Environment.GetEnvironmentVariable(Avx512Switch);
        if (setting == "0")
        {
            throw new InvalidOperationException($"{Avx512Switch}=0 does not switch AVX-512 off in this runtime.");
        }

        Environment.SetEnvironmentVariable(Avx512Switch, "0");
        try
        {
            string printed = Programs.Run("dotnet", typeof(CounterComparison).Assembly.Location, "counter");
            string belowHeading = printed.Split("## counter")[^1];
            return Environment.NewLine + belowHeading.TrimStart();
        }
        finally
        {
            Environment.SetEnvironmentVariable(Avx512Switch, setting);
        }
    }

    private static void PrintTable(InstructionSet[] paths, TextWriter output)
    {
        using var yardstick = Yardstick.Compile(output);
        if (yardstick is null)
        {
            return;
        }

        string[] signals = Histories.Names(output);
        string[] columns = [.. paths.Select(NameOf).SelectMany(name => new[] { name, $"{name}, in blocks" })];
        output.WriteLine(Avx512F.IsSupported ? "The runtime uses AVX-512." : "The runtime does not use AVX-512.");
        output.WriteLine($"M samples/s on {Figures.Count(Histories.Length, "sample")}, one thread, best of {Rounds * Passes} passes.");
        output.WriteLine("All count and bin a signal in memory: whole, or in blocks of 4,096. In brackets: times the yardstick.");
        output.WriteLine("Sum: a plain sum in C, for the speed of memory. Heap: allocated in a warm pass of every column.");
        output.WriteLine();
        output.WriteLine($"| signal | points in cycles | sum | yardstick | {string.Join(" | ", columns)} | heap |");
        output.WriteLine($"|---|--:|--:|--:|{string.Concat(columns.Select(_ => "--:|"))}--:|");
        foreach (string signal in signals)
        {
            Compare(signal, paths, yardstick, output);
        }
    }

    private static string NameOf(InstructionSet path) => path switch
    {
        InstructionSet.Avx512 => "AVX-512",
        InstructionSet.Avx2 => "AVX2",
        InstructionSet.Portable => "portable",
        _ => "scalar",
    };

    private static void Compare(string signal, InstructionSet[] paths, Yardstick yardstick, TextWriter output)
    {
        double[] samples = Histories.Make(signal);
        yardstick.Load(samples);
        List<(InstructionSet Path, CountingJob Job, Action Pass)> columns = [];
        foreach (var path in paths)
        {
            var job = new CountingJob(samples, path);
            columns.Add((path, job, job.CountAndBin));
            columns.Add((path, job, job.CountAndBinInBlocks));
        }

        double[] best = new double[columns.Count];
        (long ClosedCycles, double Counter, double Sum) peer = default;
        for (int round = 0; round < Rounds; round++)
        {
            var run = yardstick.Run();
            peer = (run.ClosedCycles, Math.Max(peer.Counter, run.Counter), Math.Max(peer.Sum, run.Sum));
            foreach (var (i, (path, job, pass)) in columns.Index())
            {
                best[i] = Math.Max(best[i], BestSpeed(pass));
                if (job.BinnedCycles() != peer.ClosedCycles)
                {
                    throw new InvalidOperationException($"On {signal}, {path} does not close the yardstick's {peer.ClosedCycles} cycles.");
                }
            }
        }

        long allocated = -GC.GetAllocatedBytesForCurrentThread();
        foreach (var column in columns)
        {
            column.Pass();
        }

        allocated += GC.GetAllocatedBytesForCurrentThread();
        var cells = best.Select(speed => string.Create(CultureInfo.InvariantCulture, $"{speed:#,0} ({speed / peer.Counter:0.00})"));
        output.WriteLine(string.Create(
            CultureInfo.InvariantCulture,
            $"| {signal} | {200.0 * peer.ClosedCycles / samples.Length:0.0} % | {peer.Sum:#,0} | {peer.Counter:#,0} "
            + $"| {string.Join(" | ", cells)} | {allocated} B |"));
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
