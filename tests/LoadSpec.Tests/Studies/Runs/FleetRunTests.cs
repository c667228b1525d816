using LoadSpec.Studies;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Runs;
using LoadSpec.Studies.Settings;
using LoadSpec.Studies.Store;
using LoadSpec.Studies.Summaries;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Studies.Runs;

public sealed class FleetRunTests
{
    [Theory]
    [InlineData(Bench.Surface)]
    [InlineData(Fleet.Observed)]
    public void Threads_and_the_order_of_files_never_change_a_byte(string surface)
    {
        using var fleet = new Fleet(12, surface);
        fleet.Add("logs/broken.csv", "time,alt\n0,1\n1,2\n");
        fleet.Add("logs/copy.csv", Fleet.Log(3));
        string[] files = Directory.GetFiles(fleet["logs"]);
        new Random(1).Shuffle(files);

        Assert.Equal(3, fleet.Run("one", "--jobs", "1").Exit);
        fleet.Run("many", ["--jobs", "7", .. files]);

        fleet.AssertSameOutputs("one", "many");
        Assert.Equal(12, fleet.Result("one").Flights);
    }

    [Fact]
    public void A_log_under_two_names_is_counted_once_under_the_first()
    {
        using var fleet = new Fleet(0);
        fleet.Add("logs/b.csv", Bench.Cruise(Bench.Periods(10, 200)));
        fleet.Add("logs/a.txt", Bench.Cruise(Bench.Periods(10, 200)));

        Outcome outcome = fleet.Run("out");

        RunResult result = fleet.Result("out");
        Assert.Equal((0, 1, 200), (outcome.Exit, result.Flights, result.Surfaces[0].TotalCycles));
        Assert.Equal([("logs/a.txt", LogStatus.Ok, null, 1), ("logs/b.csv", LogStatus.Ok, "logs/a.txt", 0)],
            result.Logs.Select(log => (log.Path, log.Status, log.DuplicateOf, log.Flights)));
        Assert.Contains("logs/b.csv: This is a duplicate of logs/a.txt", outcome.Error);
    }

    [Fact]
    public void The_same_log_in_two_missions_is_refused()
    {
        using var fleet = new Fleet(2);
        fleet.Add("other/twin.csv", Fleet.Log(1));
        fleet.Add("study.toml", Bench.Toml(logs: "'logs'", more:
            "[[mission]]\nname = 'a'\nshare = 0.5\nlogs = ['logs']\n[[mission]]\nname = 'b'\nshare = 0.5\nlogs = ['other']"));

        Outcome outcome = fleet.Run("out");

        Assert.Equal(2, outcome.Exit);
        Assert.Contains("logs/01.csv in the mission \"a\" and other/twin.csv in \"b\"", outcome.Error);
    }

    [Fact]
    public void A_log_that_is_rejected_only_when_counted_does_not_set_the_observed_deflection()
    {
        // The second surface's torque is far beyond any bin, which only the count can see.
        using var fleet = new Fleet(0);
        string Log(double deg, double nm) =>
            Bench.Csv("time,alt,elev,load", Bench.Periods(1, 200).Select((x, i) => new[] { i, 30000, x * deg, x * nm }));
        fleet.Add("logs/sound.csv", Log(10, 50));
        fleet.Add("logs/wild.csv", Log(24, 1e12));
        fleet.Add("study.toml", Bench.Toml(surface: Fleet.Observed, logs: "'logs'", more:
            "[[surface]]\nname = 'flap'\nmodel = 'measured'\ntorque = { name = 'load', unit = 'Nm' }\nmax_torque_nm = 100"));

        Assert.Equal(3, fleet.Run("out").Exit);

        Assert.Equal(10, fleet.Result("out").Surfaces[0].MaxDeflectionDeg);
        Assert.Contains("surface \"flap\"", fleet.Result("out").Logs[1].Reason);
    }

    [Theory]
    [InlineData("logs")]
    [InlineData("logs/out")]
    [InlineData(".")]
    public void Outputs_are_never_taken_for_logs(string folder)
    {
        using var fleet = new Fleet(2);
        fleet.Run("logs/earlier");
        fleet.Run(folder);

        Assert.Equal(0, fleet.Run(folder).Exit);
        Assert.Equal(File.ReadAllText(fleet["logs/earlier/result.json"]), File.ReadAllText(fleet[$"{folder}/result.json"]));
        Assert.Equal(0, fleet.Run(folder, Directory.GetFiles(fleet["logs"], "*.csv")).Exit);
        Assert.Equal(["logs/00.csv", "logs/01.csv"], fleet.Result(folder).Logs.Select(log => log.Path));
    }

    [Fact]
    public void A_log_that_an_output_would_replace_stops_the_run()
    {
        using var fleet = new Fleet(1);
        string log = fleet.Add("logs/flights.csv", Fleet.Log(9));

        Assert.Equal(2, fleet.Run("logs").Exit);
        Assert.Equal(Fleet.Log(9), File.ReadAllText(log));
    }

    [Fact]
    public void Progress_rises_to_the_bytes_that_need_reading()
    {
        using var fleet = new Fleet(3);
        fleet.Run("out");
        long addedBytes = new FileInfo(fleet.Add("logs/new.csv", Fleet.Log(7, rows: 30_000))).Length;
        List<RunProgress> seen = [];

        Study.Load(fleet.Study).Run(new RunOptions { OutputFolder = fleet["out"], Progress = new Watcher(seen.Add) });

        Assert.Equal(new RunProgress(addedBytes, addedBytes), seen[^1]);
        Assert.InRange(seen[0].DoneBytes, 1, addedBytes - 1);
        Assert.Equal(seen.OrderBy(step => step.DoneBytes), seen);
    }

    [Fact]
    public void One_job_works_on_the_calling_thread_alone()
    {
        using var fleet = new Fleet(6);
        HashSet<int> threads = [];

        Study.Load(fleet.Study)
            .Run(new RunOptions { Jobs = 1, Progress = new Watcher(_ => threads.Add(Environment.CurrentManagedThreadId)) });

        Assert.Equal([Environment.CurrentManagedThreadId], threads);
    }

    [Fact]
    public void A_log_that_changes_between_hashing_and_counting_is_read_again()
    {
        using var fleet = new Fleet(1);
        bool changed = false;
        var change = new Watcher(_ => changed = changed || fleet.Add("logs/00.csv", Bench.Cruise(Bench.Periods(10, 200))) is not null);

        RunResult result = Study.Load(fleet.Study).Run(new RunOptions { OutputFolder = fleet["out"], Progress = change });

        Assert.Equal(200, result.Surfaces[0].TotalCycles);
        Assert.Equal(
            Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(fleet["logs/00.csv"]))),
            result.Logs[0].Sha256);
    }

    [Fact]
    public void A_log_that_keeps_growing_is_rejected_for_this_run_only()
    {
        using var fleet = new Fleet(1);
        string growing = fleet.Add("logs/growing.csv", Fleet.Log(5));
        int seconds = 0;
        var touch = new Watcher(_ => File.SetLastWriteTimeUtc(growing, Fleet.Earlier.AddSeconds(++seconds)));

        RunResult result = Study.Load(fleet.Study).Run(new RunOptions { OutputFolder = fleet["out"], Jobs = 1, Progress = touch });

        Assert.StartsWith("logs/growing.csv: it kept changing", result.Logs[1].Reason);
        Assert.Equal(0, fleet.Run("out").Exit);
    }

    [Fact]
    public void An_unexpected_exception_rejects_the_log_and_is_not_stored()
    {
        using var fleet = new Fleet(1);
        CountingSettings settings = StudyFile.Load(fleet.Study).ReadCounting();
        using var store = new SummaryStore(null, settings, []);
        using var reader = new LogReader(settings, store, CancellationToken.None);
        var log = new LogFile { FullPath = fleet["logs/00.csv"], Name = "00.csv" };

        // No δ_max for the one surface: an index out of range, deep in the count.
        Assert.Null(reader.Read(log, [], _ => { }));

        Assert.StartsWith("00.csv: loadspec failed on this log", log.Fault);
        Assert.Null(store.Get(log.Sha256, SummaryStore.PassOf([])));
    }

    [Fact]
    public void A_summary_comes_back_from_the_store_with_all_that_a_result_shows()
    {
        string path = Repository.File("sample-data/flights/simulated-01.csv");
        using var summarizer = new LogSummarizer(StudyFile.Load(Repository.File("sample-data/study.toml")).ReadCounting());
        LogSummary summary = summarizer.Summarize(summarizer.Load(LoadSpec.Logs.FlightLog.Open(path), CancellationToken.None), [20]);

        LogSummary back = StoredLog.Parse(new StoredLog { Summary = summary }.ToBytes()).Summary;

        Assert.Equal(LoadSpec.Studies.Files.Json.Serialize(summary), LoadSpec.Studies.Files.Json.Serialize(back));
    }

    [Theory]
    [InlineData("--shard 0/4", "Shards count from 1")]
    [InlineData("--shard 5/4", "use 1/4 to 4/4")]
    [InlineData("--shard 2", "I/N")]
    [InlineData("--slurm 0 --print-scripts", "0 shards")]
    [InlineData("--slurm 2 --print-scripts --shard 1/2", "do not go together")]
    [InlineData("--slurm 2 --print-scripts --sbatch=--array=1-9", "loadspec's to set")]
    [InlineData("--slurm 2 --print-scripts --sbatch main", "not an sbatch option")]
    [InlineData("--wait", "--wait needs --slurm")]
    [InlineData("--jobs 0", "1 or more")]
    public void A_wrong_flag_is_explained_and_writes_nothing(string flags, string message)
    {
        using var fleet = new Fleet(1);

        Outcome outcome = fleet.Run("out", flags.Split(' '));

        Assert.Equal(2, outcome.Exit);
        Assert.Contains(message, outcome.Error);
        Assert.False(Path.Exists(fleet["out"]));
    }

    private sealed class Watcher(Action<RunProgress> see) : IProgress<RunProgress>
    {
        public void Report(RunProgress value) => see(value);
    }
}
