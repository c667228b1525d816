using System.Text.Json.Nodes;
using LoadSpec.Reports;
using LoadSpec.Studies.Files;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Runs;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Studies.Runs;

/// <summary>Fleets with more logs than are held in memory.</summary>
public sealed class LargeFleetTests(LargeFleetTests.Counted counted) : IClassFixture<LargeFleetTests.Counted>
{
    private const int Logs = LazyList.Held + 600;

    private readonly Fleet _fleet = counted.Fleet;

    [Fact]
    public void Each_log_and_flight_is_listed_by_name_with_its_own_figures()
    {
        Assert.Equal(0, _fleet.Merge("listed", "shard").Exit);

        JsonArray logs = JsonNode.Parse(File.ReadAllText(_fleet["listed/result.json"]))["logs"].AsArray();
        string[][] rows = [.. File.ReadLines(_fleet["listed/flights.csv"]).Select(line => line.Split(','))];
        int cycles = Array.IndexOf(rows[0], "elevator_cycles");
        Assert.Equal(
            Enumerable.Range(0, Logs).Select(i => (Name(i), (2 * Periods(i)) + 1)),
            logs.Select(log => ((string)log["path"], (int)log["channels"][0]["samples"])));
        Assert.Equal(Enumerable.Range(0, Logs).Select(i => (Name(i), $"{Periods(i)}")), rows.Skip(1).Select(row => (row[0], row[cycles])));
    }

    [Fact]
    public void A_result_outlives_its_folder_and_gives_the_outputs_of_one_that_is_read_whole()
    {
        RunResult held = Merge.Of([_fleet["shard"]], new RunOptions { OutputFolder = _fleet["gone"], Jobs = 3 });
        Directory.Delete(_fleet["gone"], recursive: true);
        GC.Collect();
        GC.WaitForPendingFinalizers();

        Outputs.Write(held, _fleet["held"]);
        _fleet.Run("run", "--jobs", "1");
        Outputs.Write(_fleet.Result("run"), _fleet["read"]);

        _fleet.AssertSameOutputs("read", "held");
    }

    [Fact]
    public void No_temporary_file_is_left()
    {
        string temporary = Directory.CreateDirectory(_fleet["temporary"]).FullName;

        Assert.Equal(0, MergeWith(temporary, "tidy").Exit);
        Assert.Empty(Directory.GetFileSystemEntries(temporary));
    }

    [Fact]
    public void A_temporary_folder_that_cannot_be_written_is_named_and_no_output_is_left()
    {
        Outcome outcome = MergeWith(_fleet["absent"], "failed");

        Assert.Equal(1, outcome.Exit);
        Assert.Contains(_fleet["absent"], outcome.Error);
        Assert.Contains("name another folder in TMP", outcome.Error);
        Assert.Empty(Directory.GetFiles(_fleet["failed"]));
    }

    [Fact]
    public void Every_log_that_holds_a_landmark_is_found_in_a_full_index()
    {
        const int Marks = 32;
        static double Mark(int log, int i) => i == 0 ? log / 3 : 1e9 + (Marks * log) + i;
        var index = new LandmarkIndex(Logs, Marks);
        (int Log, double Mark)[] all =
            [.. from log in Enumerable.Range(0, Logs) from i in Enumerable.Range(0, Marks) select (log, Mark(log, i))];

        Array.ForEach(all, one => index.Add(one.Mark, one.Log));

        Assert.All(all, one =>
        {
            List<int> found = [];
            index.Find(one.Mark, found);
            Assert.Contains(one.Log, found);
            Assert.InRange(found.Count, 1, 5);
        });
    }

    private static string Name(int log) => $"logs/{log:0000}.csv";

    private static int Periods(int log) => 100 + (log % 17);

    private Outcome MergeWith(string temporary, string folder) => Processes.Run(
        [Processes.Tool, "merge", _fleet["shard"], "--out", _fleet[folder]], ("TMPDIR", temporary), ("TMP", temporary));

    public sealed class Counted : IDisposable
    {
        public Counted()
        {
            for (int i = 0; i < Logs; i++)
            {
                Fleet.Add(Name(i), Bench.Cruise(Bench.Periods(5 + (i / 256.0), Periods(i))));
            }

            Fleet.Run("shard", "--shard", "1/1");
        }

        internal Fleet Fleet { get; } = new(0);

        public void Dispose() => Fleet.Dispose();
    }
}
