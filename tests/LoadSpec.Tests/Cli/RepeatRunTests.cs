using LoadSpec.Reports;
using LoadSpec.Studies;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Runs;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Cli;

public sealed class RepeatRunTests : IDisposable
{
    private static readonly DateTime LongAgo = new(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    private readonly Scratch _scratch = new();
    private readonly Outcome _first;

    public RepeatRunTests()
    {
        _scratch.Write("study.toml", "gears = 'train.toml'\n" + Bench.Toml(test: Bench.Test.Replace("200", "100")));
        _scratch.Write("train.toml", File.ReadAllText(Repository.File("sample-data/gear-train.toml")));
        _scratch.Write("a.csv", Bench.Cruise(Bench.Periods(5, 50)));
        _scratch.Write("b.csv", Bench.Cruise([.. Bench.Periods(1, 60), -41.9, .. Bench.Periods(1, 60)]));
        _first = Run("out");
        Array.ForEach(Directory.GetFiles(_scratch["out"]), file => File.SetLastWriteTimeUtc(file, LongAgo));
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void With_nothing_new_it_prints_the_same_result_and_writes_no_output()
    {
        Assert.Equal(_first.Out, Run("out").Out);
        Assert.All(Directory.GetFiles(_scratch["out"]), file => Assert.Equal(LongAgo, File.GetLastWriteTimeUtc(file)));
    }

    [Fact]
    public void The_suspicions_of_several_logs_are_told_once_for_the_run()
    {
        Assert.Contains("dropouts in 1 of 2 logs", _first.Json["warnings"].ToString());
        Assert.Single(_first.Error.Split('\n'), line => line.Contains("dropout"));
    }

    [Theory]
    [InlineData("study.toml", "0.4", "0.5")]
    [InlineData("train.toml", "module_mm = 2", "module_mm = 2.5")]
    [InlineData("a.csv", "-5\n", "-6.5\n")]
    [InlineData("out/result.json", "\"flights\": 2", "\"flights\": 3")]
    [InlineData("out/report.html", "elevator", "rudder")]
    [InlineData("out/.loadspec/outputs.seal", "inputs", "damage")]
    public void After_any_change_the_outputs_are_those_of_a_fresh_run(string file, string before, string after)
    {
        string text = File.ReadAllText(_scratch[file]);
        Assert.Contains(before, text);
        _scratch.Write(file, text.Replace(before, after));
        Assert.Equal(Run("fresh").Out, Run("out").Out);
        Assert.All(
            Directory.GetFiles(_scratch["fresh"]),
            fresh => Assert.Equal(File.ReadAllBytes(fresh), File.ReadAllBytes(_scratch["out/" + Path.GetFileName(fresh)])));
    }

    [Fact]
    public void A_result_that_a_program_has_changed_is_written()
    {
        RunResult result = Study.Load(_scratch["study.toml"]).Run(new RunOptions { OutputFolder = _scratch["out"] });
        Outputs.Write(result with { Warnings = ["Draft."] }, _scratch["out"]);
        Assert.Equal(["Draft."], RunResult.Load(_scratch["out"]).Warnings);
    }

    private Outcome Run(string folder) => Outcome.Of("run", _scratch["study.toml"], "--out", _scratch[folder], "--json");
}
