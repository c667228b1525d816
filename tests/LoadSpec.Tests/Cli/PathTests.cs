using System.Text.Json.Nodes;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Cli;

/// <summary>Paths as a desktop has them: unexpanded, with backslashes, among system files, and beside the outputs.</summary>
public sealed class PathTests : IDisposable
{
    private const string Spectrum = "torque_nm,cycles,hours\n100,1000,10\n";

    private readonly Fleet _fleet = new(2);

    public void Dispose() => _fleet.Dispose();

    [Theory]
    [InlineData("plan", "out/spectrum.csv", "out")]
    [InlineData("plan", "out/Spectrum.CSV", "out/")]
    [InlineData("plan", "out/spectrum.csv", "OUT")]
    [InlineData("run", "out/flights.csv", "out")]
    [InlineData("run", "out/Flights.csv", "logs/../out")]
    public void An_input_with_the_name_of_an_output_is_refused_and_kept(string command, string input, string folder)
    {
        string text = command == "plan" ? Spectrum : Fleet.Log(1);
        Directory.CreateDirectory(_fleet[folder]);
        _fleet.Add("out/result.json", "{ \"of\": \"another program\" }");

        AssertProtected(Outcome.Of(command, _fleet.Study, _fleet.Add(input, text), "--out", _fleet[folder]));
        Assert.Equal(text, File.ReadAllText(_fleet[input]));
    }

    [Fact]
    public void A_link_does_not_hide_that_an_input_would_be_replaced()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need a privilege.");
        string spectrum = _fleet.Add("out/spectrum.csv", Spectrum);
        Directory.CreateSymbolicLink(_fleet["linked"], "out");
        File.CreateSymbolicLink(_fleet["typed.csv"], "linked/spectrum.csv");

        AssertProtected(Outcome.Of("plan", _fleet.Study, spectrum, "--out", _fleet["linked"]));
        AssertProtected(Outcome.Of("plan", _fleet.Study, _fleet["typed.csv"], "--out", _fleet["out"]));
    }

    [Fact]
    public void A_plan_keeps_its_result_a_merge_its_logs_and_a_fit_its_data()
    {
        _fleet.Add("logs/flights.csv", Fleet.Log(9));
        _fleet.Run("out");
        string lives = _fleet.Add("lives.html", "100\n250\n400\n");

        AssertProtected(Outcome.Of("plan", _fleet.Study, _fleet["out/result.json"], "--out", _fleet["out"]));
        Assert.Equal(0, Outcome.Of("plan", _fleet.Study, _fleet["out"], "--out", _fleet["out"]).Exit);
        AssertProtected(_fleet.Merge("logs", "out"));
        AssertProtected(Outcome.Of("life", "fit", lives, "--report", _fleet["Lives.html"]));
    }

    [Theory]
    [InlineData("logs")]
    [InlineData("logs/*")]
    [InlineData("logs/00.csv logs/01.csv logs/Thumbs.db logs/_SUCCESS logs/Desktop.ini logs/__MACOSX")]
    public void System_files_are_passed_over_and_counted(string logs)
    {
        double hours = Hours(_fleet.Run("clean", "--json"));
        Array.ForEach(["Thumbs.db", "Desktop.ini", "_SUCCESS", "__MACOSX/00.csv"], name => _fleet.Add($"logs/{name}", "[.Shell]"));

        Outcome run = _fleet.Run("out", [.. logs.Split(' ').Select(log => _fleet[log]), "--json"]);

        Assert.Equal((0, hours), (run.Exit, Hours(run)));
        Assert.Contains("Passed over 4 items", run.Error);
    }

    [Theory]
    [InlineData(@"logs\*.csv")]
    [InlineData(@".\logs")]
    [InlineData(@"logs\00.csv', 'logs\01.csv")]
    public void A_study_written_on_Windows_finds_its_logs(string logs)
    {
        _fleet.Run("slashes");
        _fleet.Add("study.toml", Bench.Toml(logs: $"'{logs}'"));

        Assert.Equal(_fleet.Result("slashes").Surfaces[0].TestHours, Hours(_fleet.Run("out", "--json")));
    }

    [Fact]
    public void A_merge_expands_a_glob_of_folders()
    {
        _fleet.Run("whole");
        _fleet.Run("part-1", _fleet["logs/00.csv"]);
        _fleet.Run("part-2", _fleet["logs/01.csv"]);
        _fleet.Add("part-1.log", "Done.");

        Assert.Equal(0, _fleet.Merge("all", "part-*").Exit);
        _fleet.AssertSameOutputs("whole", "all");
    }

    [Theory]
    [InlineData("count LOG --column elev")]
    [InlineData("inspect LOG")]
    [InlineData("init LOG")]
    [InlineData("phases LOG --altitude alt --unit ft")]
    public void A_command_for_one_file_takes_a_glob_that_matches_one(string command)
    {
        Outcome On(string log) => Outcome.Of([.. command.Split(' ').Select(word => word == "LOG" ? _fleet[log] : word)]);

        Assert.Equal(On("logs/01.csv") with { Exit = 0 }, On("l*/*1.csv"));
        Assert.Contains("matches 2 paths", On("logs/*.csv").Error);
    }

    [Fact]
    public void A_rig_log_that_is_open_for_writing_and_named_twice_counts_once()
    {
        Outcome.Of("plan", _fleet["*.toml"], _fleet.Add("s.csv", Spectrum), "--out", _fleet["out"]);
        string log = _fleet.Add("rig/monday.csv", Bench.Csv("torque (N m)", Bench.Periods(200, 50).Select(torque => new[] { torque })));
        _fleet.Add("rig/Thumbs.db", "");
        using FileStream rig = File.Open(log, FileMode.Append, FileAccess.Write, FileShare.Read);

        JsonArray logs = Outcome.Of("verify", _fleet["o*"], _fleet["rig"], log, _fleet["rig/Thumbs.db"], "--json").Json["logs"].AsArray();

        Assert.Equal([50, 0], logs.Select(entry => (double)entry["cycles"]));
    }

    private static double Hours(Outcome run) => (double)run.Json["surfaces"][0]["test_hours"];

    private static void AssertProtected(Outcome outcome)
    {
        Assert.Contains("would replace this input", outcome.Error);
        Assert.Equal(2, outcome.Exit);
    }
}
