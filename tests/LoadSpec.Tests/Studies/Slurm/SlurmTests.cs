using System.Text.Json.Nodes;
using LoadSpec.Studies.Slurm;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Studies.Slurm;

public sealed class SlurmTests(LocalCluster cluster) : IClassFixture<LocalCluster>
{
    private const string Awkward = "it's \"a\" $HOME `id` 100%j\r\nEND\nout";

    [Fact]
    public void Four_shards_with_an_observed_deflection_equal_the_local_run()
    {
        using var fleet = new Fleet(9, Fleet.Observed);
        fleet.Add("logs/broken.csv", "time,alt\n0,1\n1,2\n");
        Outcome local = fleet.Run("local", "--json");

        Outcome outcome = cluster.Run(
            "dotnet", Processes.ToolAssembly, "run", fleet.Study, "--out", fleet[Awkward], "--slurm", "4", "--wait", "--json");

        Assert.True(outcome.Exit == 3, outcome.Error);
        Assert.Equal(local.Out, outcome.Out);
        fleet.AssertSameOutputs("local", Awkward);
        Assert.Contains("Read 0 logs", File.ReadAllText(fleet.Stored(Awkward, "merge-*.log").Single()));
    }

    [Fact]
    public void A_cancelled_shard_fails_the_merge_by_name_and_is_all_that_is_submitted_again()
    {
        using var fleet = new Fleet(9);
        fleet.Run("local");
        JsonNode Submit(params string[] more) =>
            cluster.Run([Processes.Tool, "run", fleet.Study, "--out", fleet["out"], "--slurm", "4", "--json", .. more]).Json;

        JsonNode held = Submit("--sbatch=--hold", "--sbatch", "--comment=two words");
        Assert.Equal("two words\n", cluster.Run("squeue", "--noheader", "--format=%k", $"--jobs={held["merge_job"]}").Out);

        // A log that comes after the submission is no part of it.
        fleet.Add("logs/late.csv", Fleet.Log(50));
        cluster.Run("scancel", $"{held["array_jobs"][0]}_2");
        cluster.Run("scontrol", "release", $"{held["array_jobs"][0]},{held["merge_job"]}");
        cluster.AwaitEmptyQueue();
        Assert.StartsWith("error: shard 2/4 is missing", File.ReadAllText(fleet.Stored("out", "merge-*.log").Single()));
        Assert.False(File.Exists(fleet["out/result.json"]));

        File.Delete(fleet["logs/late.csv"]);
        Assert.Equal([2], Submit()["shards"].AsArray().GetValues<int>());
        cluster.AwaitEmptyQueue();
        fleet.AssertSameOutputs("local", "out");
    }

    [Fact]
    public void The_printed_script_does_the_whole_run()
    {
        const string Folder = Awkward + "\\n";
        using var fleet = new Fleet(3);
        string log = fleet.Add($"{Awkward}.csv", Fleet.Log(7));
        fleet.Run("local", fleet["logs/*.csv"], log);

        Outcome printed = cluster.Run(
            Processes.Tool, "run", fleet.Study, fleet["logs/*.csv"], log, "--out", fleet[Folder], "--slurm", "2", "--print-scripts");
        Assert.False(Path.Exists(fleet[Folder]));
        Assert.Equal(0, cluster.Run("bash", fleet.Add("submit.sh", printed.Out)).Exit);
        cluster.AwaitEmptyQueue();

        fleet.AssertSameOutputs("local", Folder);
    }

    [Fact]
    public void Shards_beyond_the_largest_array_go_into_another_and_keep_their_numbers()
    {
        using var fleet = new Fleet(1);
        JsonNode held = cluster.Run(
            Processes.Tool, "run", fleet.Study, "--out", fleet["out"], "--slurm", "1002", "--sbatch=--hold", "--json").Json;
        string[] arrays = [.. held["array_jobs"].AsArray().GetValues<string>()];
        string Show(string job, string format) => cluster.Run("squeue", "--noheader", $"--format={format}", $"--jobs={job}").Out.Trim();

        Assert.Equal(["1-1000", "1-2"], arrays.Select(job => Show(job, "%K")));
        Assert.All(arrays, job => Assert.Contains($"afterany:{job}_", Show((string)held["merge_job"], "%E")));
        cluster.Run("scancel", (string)held["merge_job"], arrays[0]);
        cluster.Run("scontrol", "release", arrays[1]);
        cluster.AwaitEmptyQueue();

        Assert.Equal(
            ["shard-1001-of-1002.ledger", "shard-1002-of-1002.ledger"], fleet.Stored("out", "*.ledger").Select(Path.GetFileName).Order());
    }

    [Fact]
    public void The_second_pass_waits_for_every_array_of_the_first()
    {
        using var fleet = new Fleet(1, Fleet.Observed);

        string[] jobs = [.. fleet.Run("out", "--slurm", "1001", "--print-scripts").Out.Split('\n').Where(line => line.Contains("sbatch"))];

        Assert.Equal([false, false, true, true, false], jobs.Select(job => job.Contains("afterok:${shards%%;*}:${shards_1000%%;*} ")));
    }

    [Fact]
    public void A_refusal_by_sbatch_is_passed_on()
    {
        using var fleet = new Fleet(1);

        Outcome outcome = cluster.Run(
            Processes.Tool, "run", fleet.Study, "--out", fleet["out"], "--slurm", "2", "--sbatch=--partition=none");

        Assert.Equal(1, outcome.Exit);
        Assert.Contains("invalid partition", outcome.Error);
    }

    [Theory]
    [InlineData(Awkward)]
    [InlineData("")]
    [InlineData("~/*?[a]{b,c};&|<>#!\\ é\t")]
    public void Bash_reads_a_quoted_word_as_it_was(string word)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs bash.");

        Assert.Equal($"<{word}>", Processes.Run(["bash", "-c", $"printf '<%s>' {JobScripts.Quote(word)}"]).Out);
    }

    [Fact]
    public void Shard_numbers_are_written_as_ranges() => Assert.Equal("1-3,5,7-8", SlurmRun.Ranges([1, 2, 3, 5, 7, 8]));
}
