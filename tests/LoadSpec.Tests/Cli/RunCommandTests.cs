using LoadSpec.Logs.Tables;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Cli;

public sealed class RunCommandTests : IDisposable
{
    private static readonly string Good = Bench.Cruise(Bench.Periods(12.5, 50));

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_sample_study_comes_out_at_some_hundreds_of_hours()
    {
        Outcome run = Outcome.Of("run", Repository.File("sample-data/amplitude.toml"), "--out", _scratch["out"], "--json");
        Assert.Equal(5, (int)run.Json["flights"]);
        Assert.InRange((double)run.Json["surfaces"][0]["test_hours"], 100, 999);
        Assert.Equal(File.ReadAllText(_scratch["out/result.json"]), run.Out.ReplaceLineEndings("\n"));
    }

    [Fact]
    public void The_af_table_covers_every_heat_treatment_over_a_sweep_of_torques()
    {
        _scratch.Write("a.csv", Good);
        Assert.Equal(0, Run().Exit);
        var table = Table.Read(_scratch["out/af-table.csv"]);
        double Cell(int row, string column) => table.Number(row, table.Find(column)).Value;
        Assert.Equal(4 * 13, table.RowCount);
        for (int row = 0; row < table.RowCount; row++)
        {
            double torqueNm = 60 + (20 * (row % 13)), p = new[] { 8.738, 6.225, 17.035, 84.003 }[row / 13];
            Bench.Near(Math.Pow(torqueNm / 100, p), Cell(row, "bending_acceleration_factor"));
            Bench.Near(Bench.RequiredHours * 1.25 / Math.Pow(torqueNm / 100, p), Cell(row, "bending_test_hours"));
            Bench.Near(Cell(row, "pitting_test_hours") * 1440, Cell(row, "pitting_test_cycles"));
        }
    }

    [Fact]
    public void The_spectrum_is_the_same_in_Parquet_as_in_CSV()
    {
        _scratch.Write("a.csv", Good);
        Run();
        foreach (string file in (string[])["out/spectrum.csv", "out/spectrum.parquet"])
        {
            var cycles = Outcome.Of("count", _scratch[file], "--column", "total", "--json").Json["cycles"].AsArray();
            Assert.Equal(
                [(50, 0, 15), (50, 15, 16)], cycles.Select(cycle => ((double)cycle["range"], (int)cycle["start"], (int)cycle["end"])));
        }
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("time,alt,elevator\n0,30000,1\n1,30000,2\n", "no channel \"elev\". The nearest names are \"elevator\"")]
    [InlineData("time,alt,elev\n0,30000,1\n2,30000,2\n1,30000,1\n", "line 4")]
    [InlineData("time,alt,elev\n0,30000,1\n1,30000,abc\n2,30000,1\n", "line 3, column \"elev\": \"abc\" is not a number")]
    [InlineData("time,alt,elev\n0,30000,\n1,30000,\n", "holds no samples")]
    [InlineData("time,alt,elev\n0,30000,1\n1,30000,-99999\n2,30000,1\n", "times the maximum torque")]
    [InlineData("time,alt,elev\n0,30000,1\n1,30000,1e308\n2,30000,1\n", "cannot be a measurement")]
    public void A_bad_log_is_rejected_with_its_reason_while_the_others_are_counted(string log, string reason)
    {
        _scratch.Write("bad.csv", log);
        Outcome alone = Run();
        Assert.Equal(1, alone.Exit);
        Assert.Contains(reason, alone.Error);
        Assert.False(File.Exists(_scratch["out/result.json"]));

        _scratch.Write("good.csv", Good);
        Outcome both = Run();
        Assert.Equal((3, "rejected", "ok"), (both.Exit, (string)both.Json["logs"][0]["status"], (string)both.Json["logs"][1]["status"]));
        Assert.StartsWith("bad.csv", (string)both.Json["logs"][0]["reason"]);
        Assert.Contains(reason, (string)both.Json["logs"][0]["reason"]);
        Assert.Equal(50, (double)both.Json["surfaces"][0]["total_cycles"]);
    }

    [Fact]
    public void A_channel_with_no_unit_is_never_guessed()
    {
        _scratch.Write("a.csv", Good);
        Outcome run = Run(Bench.Toml(surface: "deflection = 'elev'\n" + Bench.Proportional));
        Assert.Equal(1, run.Exit);
        Assert.Contains("channel \"elev\": it has no unit. Give one in the study, as deflection = { name = \"elev\", unit =", run.Error);
    }

    [Theory]
    [InlineData("max_torque_nm = 200", "max_torque_nm = -200", "surface.max_torque_nm: -200 is not allowed")]
    [InlineData("\ntorque_nm = 200", "\ntorque_nm = -5", "test.torque_nm: -5 is not allowed")]
    [InlineData("mttf_h", "mtbf_h", "Did you mean \"mttf_h\"?")]
    [InlineData("0.95", "0.95\ngears = 'train.toml'", "life.gears: this key does not belong under [life]. Move it above")]
    [InlineData("0.95", "95", "write 95 % as 0.95")]
    [InlineData("'proportional'", "'linear'", "Use one of \"proportional\", \"aerodynamic\", \"measured\"")]
    [InlineData("unit = 'deg'", "unit = 'ft'", "\"ft\" is not a unit of angle")]
    [InlineData("unit = 'deg'", "unit = 'deg', valid = [30, -30]", "the lowest and then the highest")]
    [InlineData("= 25", "= 25\narea_m2 = 1", "the proportional model has no use for this key")]
    [InlineData("frequency_hz = 0.4", "", "test.frequency_hz: this key is missing")]
    [InlineData("*.csv", "*.mat", "no log matches \"*.mat\"")]
    public void A_wrong_study_is_refused_by_line_and_key(string right, string wrong, string message)
    {
        _scratch.Write("a.csv", Good);
        Outcome run = Run(Bench.Toml().Replace(right, wrong));
        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.Contains("study.toml, line ", run.Error);
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public void Logs_on_the_command_line_replace_the_study_s_and_may_be_folders_or_globs()
    {
        _scratch.Write("own.csv", Good);
        string[] files = ["a/1.csv", "a/deep/2.csv", "b/x/3.CSV", "b/x/other.txt", "a/.hidden.csv", "a/README.md"];
        Array.ForEach(files, file => _scratch.Write(file, Bench.Cruise(Bench.Periods(5, 40 + Array.IndexOf(files, file)))));
        var result = Run(null, _scratch["a"], _scratch["b/**/*.csv"]).Json;
        Assert.Equal(files[..3], result["logs"].AsArray().Select(log => (string)log["path"]));
        Assert.Contains("a/README.md", result["warnings"].ToString());
    }

    [Fact]
    public void Names_that_look_like_formulas_stay_text_in_every_CSV()
    {
        _scratch.Write("=2+2.csv", Good);
        Assert.Equal(0, Run(Bench.Toml().Replace("'elevator'", "'=1+1'")).Exit);
        Assert.Contains("'=1+1", File.ReadAllText(_scratch["out/spectrum.csv"]));
        Assert.All(Directory.GetFiles(_scratch["out"], "*.csv"), file => Assert.DoesNotMatch("(?m)(^|,)\"?=", File.ReadAllText(file)));
    }

    [Fact]
    public void An_output_that_cannot_be_written_leaves_the_earlier_ones_whole()
    {
        _scratch.Write("a.csv", Good);
        Run();
        string before = File.ReadAllText(_scratch["out/af-table.csv"]);
        File.Delete(_scratch["out/result.json"]);
        Directory.CreateDirectory(_scratch["out/result.json"]);
        Outcome run = Run(Bench.Toml(test: Bench.Test.Replace("200", "150")));
        Assert.Equal(1, run.Exit);
        Assert.Contains("result.json", run.Error);
        Assert.Equal(before, File.ReadAllText(_scratch["out/af-table.csv"]));
        Assert.Empty(Directory.GetFiles(_scratch["out"], "*.part"));
    }

    [Theory]
    [InlineData("run")]
    [InlineData("plan")]
    [InlineData("count")]
    [InlineData("phases")]
    public void Help_shows_examples_and_a_missing_argument_is_wrong_usage(string command)
    {
        Assert.Contains($"Examples:\n  loadspec {command} ", Outcome.Of(command, "--help").Out);
        Assert.Equal(2, Outcome.Of(command).Exit);
    }

    private Outcome Run(string toml = null, params string[] logs) =>
        Outcome.Of(["run", _scratch.Write("study.toml", toml ?? Bench.Toml()), .. logs, "--out", _scratch["out"], "--json"]);
}
