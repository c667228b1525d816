using LoadSpec.Studies.Results;
using LoadSpec.Studies.Runs;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Studies.Runs;

public sealed class MergeTests
{
    [Theory]
    [InlineData(Bench.Surface, 3, true)]
    [InlineData(Bench.Surface, 14, false)]
    [InlineData(Fleet.Observed, 3, true)]
    [InlineData(Fleet.Observed, 4, false)]
    public void Shards_merge_into_the_bytes_of_one_run(string surface, int shards, bool shareFolder)
    {
        using var fleet = new Fleet(8, surface);
        fleet.Add("logs/broken.csv", "time,alt\n0,1\n1,2\n");
        fleet.Add("logs/copy.csv", Fleet.Log(3));
        fleet.Add("logs/notes.md", "Passed over.");
        fleet.Add("logs/parked.csv", Bench.Cruise(Bench.Periods(3, 200)).Replace("30000", "0"));
        fleet.Run("whole");
        string[] folders = [.. Enumerable.Range(1, shards).Select(i => shareFolder ? "merged" : $"shard{i}")];

        Parallel.For(0, shards, i => Assert.True(fleet.Run(folders[i], "--shard", $"{i + 1}/{shards}").Exit is 0 or 3));
        File.Delete(fleet.Study);
        if (surface != Fleet.Observed)
        {
            Directory.Delete(fleet["logs"], recursive: true);
        }

        Assert.Equal(3, fleet.Merge("merged", [.. folders.Reverse()]).Exit);
        fleet.AssertSameOutputs("whole", "merged");
    }

    [Fact]
    public void A_second_round_of_shards_counts_with_the_observed_deflection_of_all()
    {
        using var fleet = new Fleet(6, Fleet.Observed);
        fleet.Add("logs/widest.csv", Bench.Cruise(Bench.Periods(23, 200)));

        bool[] counted = [.. ((int[])[1, 2, 3, 1, 2]).Select(i => (bool)fleet.Run("out", "--shard", $"{i}/3", "--json").Json["counted"])];

        Assert.Equal([false, false, true, true, true], counted);
        Assert.Equal(0, Fleet.Read(fleet.Merge("out", "out")));
        Assert.Equal(23, fleet.Result("out").Surfaces[0].MaxDeflectionDeg);
    }

    [Fact]
    public void A_merge_that_must_count_again_fails_if_the_log_has_changed()
    {
        using var fleet = new Fleet(2, Fleet.Observed);
        fleet.Add("logs/widest.csv", Bench.Cruise(Bench.Periods(23, 200)));
        fleet.Run("a", fleet["logs/0*"]);
        fleet.Run("b", fleet["logs/widest.csv"]);
        fleet.Add("logs/01.csv", Fleet.Log(77));

        Outcome outcome = fleet.Merge("out", "a", "b");

        Assert.Equal(1, outcome.Exit);
        Assert.Contains("logs/01.csv: it has changed", outcome.Error);
    }

    [Theory]
    [InlineData(Bench.Surface)]
    [InlineData(Fleet.Observed)]
    public void Runs_that_overlap_merge_into_one_run_and_merges_merge_again(string surface)
    {
        using var fleet = new Fleet(5, surface);
        string[] logs = [.. Directory.GetFiles(fleet["logs"]).Order()];
        fleet.Run("whole");
        fleet.Run("a", logs[..3]);
        fleet.Run("b", logs[2..4]);
        fleet.Run("c", logs[4]);

        Assert.Contains("1 log in more than one folder", fleet.Merge("ab", "b", "a", "a/").Error);
        Directory.Delete(fleet["a"], recursive: true);
        fleet.Merge("c", "ab", "c");

        fleet.AssertSameOutputs("whole", "c");
    }

    [Fact]
    public void Different_logs_of_one_name_are_both_counted()
    {
        using Fleet one = new(1), other = new(0);
        other.Add("logs/00.csv", Fleet.Log(8));
        one.Run("out");
        other.Run("out");

        one.Merge("both", "out", other["out"]);

        Assert.Equal(2, one.Result("both").Flights);
        Assert.Equivalent((string[])[one["logs/00.csv"], other["logs/00.csv"]], one.Result("both").Logs.Select(log => log.Path));
    }

    [Fact]
    public void A_log_that_grew_between_two_runs_is_not_counted_twice()
    {
        using var fleet = new Fleet(0);
        fleet.Add("logs/a.csv", Bench.Cruise(Bench.Periods(10, 200)));
        fleet.Run("monday");
        fleet.Add("logs/a.csv", Bench.Cruise(Bench.Periods(10, 300)));
        fleet.Run("tuesday");

        Outcome outcome = fleet.Merge("out", "monday", "tuesday");

        Assert.Equal(1, outcome.Exit);
        Assert.Contains("a.csv has other bytes", outcome.Error);
    }

    [Theory]
    [InlineData("[counting]", "[counting]\nbins = 16", "counting.bins")]
    [InlineData("max_torque_nm = 200", "max_torque_nm = 210", "surface.elevator.max_torque_nm")]
    [InlineData("mttf_h = 20000", "mttf_h = 30000", "life.mttf_h")]
    [InlineData("frequency_hz = 0.4", "frequency_hz = 0.4\nsweep_nm = [100, 150]", "test.sweep_nm")]
    [InlineData("[counting]", "[surface.test]\ntorque_nm = 90\n[counting]", "surface.elevator.test.torque_nm")]
    [InlineData("[counting]", "# The default.\n[counting]\nbins = 32", null)]
    [InlineData("mttf_h = 20000", "mttf_h = 2e4", null)]
    public void Different_settings_are_refused_by_key(string before, string after, string? key)
    {
        using var fleet = new Fleet(2);
        fleet.Run("a");
        fleet.Add("study.toml", File.ReadAllText(fleet.Study).Replace(before, after));
        fleet.Run("b");

        Outcome outcome = fleet.Merge("out", "a", "b");

        Assert.Equal(key is null ? 0 : 2, outcome.Exit);
        Assert.Equal(key is not null, outcome.Error.StartsWith($"error: {key} is ", StringComparison.Ordinal));
    }

    [Fact]
    public void A_missing_shard_is_named_and_nothing_is_written()
    {
        using var fleet = new Fleet(6);
        fleet.Run("a", "--shard", "1/3");
        fleet.Run("c", "--shard", "3/3");

        Outcome outcome = fleet.Merge("out", "a", "b", "c");

        Assert.Equal(1, outcome.Exit);
        Assert.Contains("shard 2/3 is missing", outcome.Error);
        Assert.False(Path.Exists(fleet["out"]));
    }

    [Fact]
    public void A_shard_left_from_before_new_logs_came_is_not_taken()
    {
        using var fleet = new Fleet(6);
        fleet.Run("out", "--shard", "1/2");
        fleet.Run("out", "--shard", "2/2");
        fleet.Merge("out", "out");
        fleet.Add("logs/new.csv", Fleet.Log(40));
        fleet.Run("out", "--shard", "1/2");

        Assert.Contains("saw other logs", fleet.Merge("out", "out").Error);
        fleet.Run("out", "--shard", "2/2");
        Assert.Equal(0, fleet.Merge("out", "out").Exit);
        Assert.Equal(7, fleet.Result("out").Flights);
    }

    [Fact]
    public void A_damaged_ledger_is_refused()
    {
        using var fleet = new Fleet(1);
        fleet.Run("a");
        string ledger = fleet.Stored("a", "*.ledger").Single();
        File.WriteAllText(ledger, File.ReadAllText(ledger).Replace("20000", "20001"));

        Assert.Contains("damaged", fleet.Merge("out", "a").Error);
    }

    [Fact]
    public void Shares_are_balanced_by_size_and_mostly_stay_when_logs_are_added()
    {
        var random = new Random(5);
        LogFile[] logs = [.. Enumerable.Range(0, 2100)
            .Select(i => new LogFile { FullPath = $"/{i}", Name = $"{i}", Bytes = (long)Math.Exp(8 + (5 * random.NextDouble())) })];
        List<LogFile>[] Shares(IEnumerable<LogFile> some) => new FleetListing(new StudySource(), [.. some], [], 8).Shares();

        List<LogFile>[] before = Shares(logs[..2000]), after = Shares(logs);

        Assert.Equal(logs.Select(log => log.Name).Order(), after.SelectMany(share => share).Select(log => log.Name).Order());
        Assert.All(after, share => Assert.InRange(share.Sum(log => log.Bytes), 0, 1.01 * logs.Sum(log => log.Bytes) / 8));
        Assert.Equal(after, Shares(logs.Reverse()));
        long stayedBytes = before.Zip(after, (old, now) => old.Intersect(now).Sum(log => log.Bytes)).Sum();
        Assert.InRange(stayedBytes, 0.9 * logs[..2000].Sum(log => log.Bytes), long.MaxValue);
    }
}
