using LoadSpec.Planning;
using LoadSpec.Studies.Results;
using LoadSpec.Tests.Support;
using static LoadSpec.Tests.Studies.Findings.MadeFleet;

namespace LoadSpec.Tests.Studies.Findings;

public sealed class RankingTests : IDisposable
{
    private readonly MadeFleet _fleet = new(3) { Toml = StudyOf(counting: "level = 'flank'") };

    public void Dispose() => _fleet.Dispose();

    [Fact]
    public void A_run_its_shards_and_a_new_plan_give_the_same_ranked_findings()
    {
        _fleet.Add(4, Between(Flight(4, cruiseS: 3000), 300, 3200));
        _fleet.Add(5, Flight(5).Where((_, i) => i % 5 == 0));
        _fleet.Add(6, Between(Flight(4, cruiseS: 3000), 2000, 3200));
        _fleet.Add(7, Changed(Flight(1), Time, (t, _) => t + 100));
        _fleet.Add(8, Changed(Flight(8), Elevator, (deg, t) => t is > 300 and < 320 ? double.NaN : deg));
        _fleet.Scratch.Write("logs/notes.md", "");
        Outcome run = _fleet.Command("run", "--json");
        _fleet.Command("shards", "--shard", "1/2");
        _fleet.Command("shards", "--shard", "2/2");

        Outcome merge = Outcome.Of("merge", _fleet.Scratch["shards"], "--out", _fleet.Scratch["merged"], "--json");
        Outcome plan = Outcome.Of("plan", _fleet.Scratch["study.toml"], _fleet.Scratch["run"], "--out", _fleet.Scratch["plan"], "--json");

        Assert.Equal(run.Out, merge.Out);
        Assert.Equal(run.Out, plan.Out);
        IReadOnlyList<Finding> found = RunResult.Load(_fleet.Scratch["run"]).Findings;
        Assert.Equal(FindingKind.PartFlight, found[0].Kind);
        Assert.All(
            [FindingKind.SlowLog, FindingKind.Overlap, FindingKind.Duplicate, FindingKind.Gaps, FindingKind.Run],
            kind => Assert.Single(found, one => one.Kind == kind));
        Assert.Equal(found.OrderByDescending(one => one.Severity), found);
    }

    [Fact]
    public void Strict_fails_a_result_that_a_finding_moves_in_run_merge_and_plan()
    {
        Assert.Equal(0, _fleet.Command("clean", "--strict").Exit);
        _fleet.Add(4, Between(Flight(4, cruiseS: 1500), 300, 1700));
        string run = _fleet.Scratch["run"];

        Outcome strict = _fleet.Command("run", "--strict");

        Assert.Equal((4, 0), (strict.Exit, _fleet.Command("run").Exit));
        Assert.Contains("serious findings: part-flight.", strict.Error);
        Assert.Equal(4, Outcome.Of("merge", run, "--out", _fleet.Scratch["merged"], "--strict").Exit);
        Assert.Equal(4, Outcome.Of("plan", _fleet.Scratch["study.toml"], run, "--out", _fleet.Scratch["plan"], "--strict").Exit);
        Assert.Equal(2, _fleet.Command("shard", "--strict", "--shard", "1/2").Exit);
    }

    [Theory]
    [InlineData("", "not-covered")]
    [InlineData("gears = 'train.toml'\n", "unsafe")]
    public void Strict_fails_a_plan_that_is_unsafe_or_leaves_a_part_short(string gears, string kind)
    {
        _fleet.Scratch.Write("train.toml", File.ReadAllText(Repository.File("sample-data/gear-train.toml")));
        _fleet.Scratch.Write("a.csv", Bench.Cruise(Bench.Periods(12.5, 50).Select(deg => deg + 12.5)));
        _fleet.Toml = gears + Bench.Toml(test: Bench.Test.Replace("200", "2000"));

        Outcome strict = _fleet.Command("out", "--strict");

        Assert.Equal(4, strict.Exit);
        Assert.Contains($"serious findings: {kind}", strict.Error);
    }

    [Fact]
    public void The_terminal_shows_a_few_findings_and_the_result_names_every_log()
    {
        for (int i = 0; i < 60; i++)
        {
            _fleet.Scratch.Write($"logs/bad-{i}.csv", $"{Header}\n0,1,1,1\n1,1,1,{new string('x', 1 + (i % 20))}\n2,1,1,1\n");
        }

        Outcome run = _fleet.Command("out");

        Assert.Equal(9, run.Error.Split('\n').Count(line => line.StartsWith("warning: ", StringComparison.Ordinal)));
        Finding[] rejected = [.. RunResult.Load(_fleet.Scratch["out"]).Findings.Where(one => one.Kind == FindingKind.Rejected)];
        Assert.Equal((20, 60), (rejected.Length, rejected.Sum(one => one.Logs.Count)));
    }
}
