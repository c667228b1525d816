using System.Globalization;
using LoadSpec.Simulator;

namespace LoadSpec.Benchmarks.Fleets;

/// <summary>
/// The time and peak memory of <c>merge</c>, with all outputs written, beside the first release. Each merges shards that it counted itself
/// from the same logs. LOADSPEC_MERGE_FLIGHTS sets the size of the fleet.
/// </summary>
internal static class MergeComparison
{
    private const int UsualFlights = 100_000;
    private const int Rounds = 2;

    // The logs of one shard take about 2 GB, and are deleted once they are counted.
    private const int FlightsPerShard = 5_000;

    public static void Run(TextWriter output, string tool, string release)
    {
        string? given = Environment.GetEnvironmentVariable("LOADSPEC_MERGE_FLIGHTS");
        int flights = given is null ? UsualFlights : int.Parse(given, CultureInfo.InvariantCulture);
        string folder = Directory.CreateTempSubdirectory("loadspec-merge-").FullName;
        try
        {
            Contender now = new(tool, Path.Combine(folder, "now")), earlier = new(release, Path.Combine(folder, "earlier"));
            CountShards(folder, flights, [now, earlier]);

            // They take turns, so that a busy spell of the machine does not fall on one alone.
            (TimedProcess Now, TimedProcess Earlier)[] rounds =
                [.. Enumerable.Range(0, Rounds).Select(_ => (now.Merge(), earlier.Merge()))];
            output.WriteLine($"`merge` of {Figures.Count(flights, "flight")} on two cores: the least time and most memory of {Rounds}.\n");
            output.WriteLine($"| measure | now | first release | ratio | target at {Figures.Round(UsualFlights)} |\n|---|--:|--:|--:|---|");
            Row(output, "time, s", rounds.Min(one => one.Now.Seconds), rounds.Min(one => one.Earlier.Seconds), "at most 1");
            (long nowBytes, long earlierBytes) = (rounds.Max(one => one.Now.PeakBytes), rounds.Max(one => one.Earlier.PeakBytes));
            Row(output, "peak memory, MB", nowBytes / 1e6, earlierBytes / 1e6, "at most 0.333");
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static void CountShards(string folder, int flights, Contender[] contenders)
    {
        string study = Path.Combine(folder, "study.toml"), logs = Path.Combine(folder, "logs");
        File.WriteAllText(study, FleetScaling.Study);
        foreach (int[] share in Enumerable.Range(1, flights).Chunk(FlightsPerShard))
        {
            Directory.CreateDirectory(logs);
            Parallel.ForEach(share, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, seed =>
                LogFiles.Write(new SimulatedLog(Scenario.ShortHop(seed)), Path.Combine(logs, $"{seed:0000000}.csv")));
            foreach ((string tool, string own) in contenders)
            {
                Programs.Run(tool, "run", study, logs, "--shard", "1/1", "--out", Path.Combine(own, $"part-{share[0]}"));
            }

            Directory.Delete(logs, recursive: true);
        }
    }

    private static void Row(TextWriter output, string measure, double now, double earlier, string target) => output.WriteLine(
        $"| {measure} | {Figures.Round(now, 3)} | {Figures.Round(earlier, 3)} | {Figures.Round(now / earlier, 3)} | {target} |");

    /// <summary>A tool, and the folder of its shards.</summary>
    private sealed record Contender(string Tool, string Folder)
    {
        public TimedProcess Merge()
        {
            string merged = Path.Combine(Folder, "merged");
            var run = TimedProcess.Of(cores: 2, Tool, ["merge", .. Directory.GetDirectories(Folder, "part-*"), "--out", merged]);
            Directory.Delete(merged, recursive: true);
            return run;
        }
    }
}
