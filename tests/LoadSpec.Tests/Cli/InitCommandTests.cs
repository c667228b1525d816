using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using LoadSpec.Studies;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Summaries;
using LoadSpec.Studies.Toml;
using LoadSpec.Tests.Support;
using ResultJson = LoadSpec.Studies.Files.Json;

namespace LoadSpec.Tests.Cli;

public sealed partial class InitCommandTests : IDisposable
{
    private const string Dashlink = "logs/dashlink/666200402020631";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Dashlinks_fill_values_are_proposed_and_its_mat_and_csv_give_one_spectrum()
    {
        string fromMat = Init(Repository.Shared($"{Dashlink}.mat")), fromCsv = Init(Repository.Shared($"{Dashlink}.csv"));

        RunResult mat = Run(fromMat), csv = Run(fromCsv);

        Assert.Contains("deflection = { name = \"ELEV_1\", fill = [-41.9] }", fromMat, StringComparison.Ordinal);
        Assert.Contains("deflection = { name = \"AIL_1\", fill = [41.9] }", fromMat, StringComparison.Ordinal);
        Assert.Contains("air_ground = { name = \"WOW\", air = 1, ground = 0 }", fromMat, StringComparison.Ordinal);
        Assert.All([mat, csv], run => Assert.Equal(
            [("AIL_1", 18), ("AIL_2", 22), ("ELEV_1", 21), ("ELEV_2", 26), ("RUDD", 63)],
            run.Logs[0].Channels.Where(c => c.Removed.ContainsKey("fill")).Select(c => (c.Channel, c.Removed["fill"])).Order()));
        Assert.Equal(5_388, 3600 * mat.FlightHours, 2.0);
        Assert.All(
            mat.Surfaces, surface => Assert.Equal(Counts(surface), Counts(csv.Surfaces.Single(other => other.Name == surface.Name))));

        static string Counts(SurfaceResult surface) =>
            ResultJson.Serialize(surface.Spectrum.Select(row => new { row.TorqueNm, row.Cycles }));
    }

    [Fact]
    public void Without_clean_up_a_run_warns_of_dashlinks_dropouts()
    {
        string study = FillList().Replace(Init(Repository.Shared($"{Dashlink}.mat")), "")
            .Replace("\"observed\"", "25", StringComparison.Ordinal);

        LogResult log = Run(study).Logs[0];

        Suspicion[] dropouts = [.. log.Suspicions.Where(found => found.Kind == SuspicionKind.Dropouts)];
        Assert.Equal([63, 18, 22, 21, 26], dropouts.Select(found => found.Count));
        Assert.Contains(
            log.Warnings, warning => warning.StartsWith("\"ELEV_1\" has 21 dropouts to -41.9, at 526 s", StringComparison.Ordinal));

        // Cycles and exact equivalent torques with and without them, from a separate implementation.
        Assert.Equal(1 - (1269 / 1281.0 * Math.Pow(51.8218 / 109.9985, 6.61)), dropouts[3].DamageShare.Value, 1e-6);
    }

    [Theory]
    [InlineData("citation/flight-a.csv", 3, 4_315 - 390)]
    [InlineData("citation/flight-b.csv", 3, 4_832 - 598)]
    public void A_citation_runs_and_has_no_dropouts(string log, int surfaces, double airborneS)
    {
        string study = Init(Repository.Shared($"logs/{log}"));

        RunResult run = Run(study);

        Assert.Contains(
            "deflection = { name = \"delta_e\", unit = \"FILL IN: its unit, probably deg\" }", study, StringComparison.Ordinal);
        Assert.Equal(surfaces, run.Surfaces.Count(surface => surface.TestHours > 0));
        Assert.Equal(airborneS, 3600 * run.FlightHours, 20.0);
        Assert.DoesNotContain(run.Logs[0].Suspicions, found => found.Kind == SuspicionKind.Dropouts);
    }

    [Fact]
    public void The_citations_elevator_gives_the_reference_deadband()
    {
        IEnumerable<string> rows = File.ReadLines(Repository.Shared("logs/citation/flight-a.csv")).Select(row => row.Split(','))
            .Select(cells => $"{cells[0]},{cells[5]}");

        Assert.Contains("\ntravel_deadband_deg = 0.0032\n", Init(_scratch.Write("log.csv", string.Join('\n', rows))));
    }

    // A step of 0.001 rad is 0.0573°, and the rudder's is 0.5°. A sawtooth of four steps has no step under 2 % of its range.
    [Theory]
    [InlineData(200, "\ntravel_deadband_deg = 0.086\n")]
    [InlineData(4, "\n# travel_deadband_deg = 0.086\n")]
    public void The_flank_level_comes_with_its_margin_and_the_least_deadband_in_degrees(int steps, string deadband)
    {
        IEnumerable<string> rows = Enumerable.Range(0, 4_000)
            .Select(i => FormattableString.Invariant($"{i},{i / 10 % 60 / 2.0},{i / 10 % steps / 1000.0},3\n"));

        string study = Init(_scratch.Write("log.csv", $"time,rudder (deg),elevator (rad),aileron (deg)\n{string.Concat(rows)}"));

        Assert.All([deadband, "\nlevel = \"flank\"\n", "\ndamage_margin = 3\n"], line => Assert.Contains(line, study));
    }

    [Theory]
    [InlineData(100)]
    [InlineData(370)]
    [InlineData(1_000)]
    public void The_bins_fit_whatever_actuator_is_filled_in(int maxTorqueNm)
    {
        IEnumerable<string> rows = Enumerable.Range(0, 401).Select(i => $"{i},{(i % 2 == 0 ? 34 : 100)}\n");
        string study = OnABench(Init(_scratch.Write("rig.csv", $"time,torque (N m)\n{string.Concat(rows)}")));
        study = Regex.Replace(study, "\naltitude = .*", "");

        RunResult run = Run(Regex.Replace(study, "max_torque_nm = .*", $"max_torque_nm = {maxTorqueNm}"));

        double binned = run.Surfaces[0].Spectrum.Sum(bin => bin.Total * Math.Pow(bin.TorqueNm, 6.61));
        Assert.InRange(binned / (200 * Math.Pow(33, 6.61)), 1, 1.5);
    }

    [Fact]
    public void A_log_without_units_gets_proposals_that_stay_blanks()
    {
        string study = Init(Repository.Shared("logs/thor/thor_flight79_2012_10_30.mat"));

        RunResult run = Run(study);

        Assert.Matches("altitude = \\{ name = \"h(_filt)?\", unit = \"FILL IN: its unit, probably m\"", study);
        Assert.Contains("name = \"ias\", unit = \"FILL IN: its unit, probably m/s\"", study);
        Assert.Equal(4, Regex.Count(study, "name = \"(de|da_l|da_r|dr)\", unit = \"FILL IN: its unit, probably rad\""));

        // Lift-off and touchdown are model-labelled, to ±3 s.
        Assert.Equal(505 - 81, 3600 * run.FlightHours, 6.0);
    }

    [Theory]
    [InlineData(6_000, "pressure_alt")]
    [InlineData(900, "gps_alt")]
    [InlineData(0, "gps_alt")]
    public void An_altitude_that_fails_gives_way_to_one_that_agrees_with_the_airspeed(int failsAtS, string chosen)
    {
        static int Height(int timeS) => Math.Clamp(5 * Math.Min(timeS - 300, 2_100 - timeS), 0, 2_000);
        IEnumerable<string> rows = Enumerable.Range(0, 2_400).Select(timeS =>
            $"{timeS},{(timeS > failsAtS && failsAtS > 0 ? "" : Height(Math.Min(timeS, failsAtS)))},{Height(timeS) + 20},"
            + $"{Math.Clamp(2 * Math.Min(timeS - 270, 2_130 - timeS), 0, 70)}\n");

        string study = Init(_scratch.Write("log.csv", $"time,pressure_alt (m),gps_alt (m),cas (m/s)\n{string.Concat(rows)}"));

        Assert.Contains($"altitude = \"{chosen}\"", study);
        Assert.Equal(chosen == "gps_alt", study.Contains("is taken as the altitude", StringComparison.Ordinal));
    }

    [Fact]
    public void Bad_frames_get_a_validity_channel()
    {
        string study = Init(Repository.Shared("logs/ntsb/MU5735_TableResolution.csv"));

        RunResult run = Run(study);

        Assert.Contains("validity = { name = \"Altitude Press\", fill = [-1, 0] }", study, StringComparison.Ordinal);
        Assert.Equal(580, run.Logs[0].Channels.Single(channel => channel.Key == "channels.altitude").Removed["validity"]);
        Assert.Equal((1, 5), (run.Flights, run.Surfaces.Count(surface => surface.TestHours > 0)));
    }

    [Fact]
    public void A_draft_is_refused_until_its_blanks_are_filled_in_and_is_never_written_over()
    {
        File.Copy(Repository.File("sample-data/flights/simulated-03.parquet"), _scratch["flight.parquet"]);
        string[] init = ["init", _scratch["flight.parquet"], "--out", _scratch["study.toml"], "--json"];

        JsonNode draft = Outcome.Of(init).Json;
        Outcome blank = Outcome.Of("run", _scratch["study.toml"], "--out", _scratch["out"]);
        string study = File.ReadAllText(_scratch["study.toml"]);
        RunResult run = Run(study);
        Outcome again = Outcome.Of(init);

        Assert.Equal((study, Blank().Count(study)), ((string)draft["text"], (int)draft["blanks"]));
        Assert.Contains("logs = [\"flight.parquet\"]", study, StringComparison.Ordinal);
        Assert.Equal((2, 2), (blank.Exit, again.Exit));
        Assert.Contains("still blank", blank.Error, StringComparison.Ordinal);
        Assert.Equal(["elevator", "aileron", "rudder"], run.Surfaces.Select(surface => surface.Name));
        Assert.DoesNotContain("FILL IN", File.ReadAllText(_scratch["study.toml"]), StringComparison.Ordinal);
    }

    [Fact]
    public void Names_stay_text_in_values_and_comments()
    {
        const string Name = "elev \\ \"\"a\"\" # \u007f x = 1";
        string log =
            _scratch.Write(
                "it's \u00e9.csv", $"time,\"{Name} b\"\n" + string.Concat(Enumerable.Range(0, 40).Select(i => $"{i},{i % 7}\n")));

        string study = Init(log).Replace("altitude = \"FILL IN: the name of the altitude channel\"", "", StringComparison.Ordinal);

        Assert.Equal(40, Run(OnABench(study)).Logs[0].Channels[0].Samples);
        Assert.Equal("a\n\"\\\0", TomlFile.Parse($"x = {StudyLines.Text("a\n\"\\\0")}", "x.toml").Text("x"));
    }

    [Fact]
    public void A_rigs_fill_value_is_proposed()
    {
        IEnumerable<string> rows = Enumerable.Range(0, 2_000)
            .Select(i => $"{i},{(i % 700 == 350 ? 9999 : (int)(150 * Math.Sin(i / 20.0)))}\n");

        Assert.Contains(
            "fill = [9999]", Init(_scratch.Write("rig.csv", $"time,torque (N m)\n{string.Concat(rows)}")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("alt (ft),elev (deg)\n100,1\n200,2\n", "rate_hz = \"FILL IN")]
    [InlineData("time;alt (ft);elev (deg)\n0;1,234;1\n1;1,250;2\n", "[format]\n(#.*\n)+decimal = \"FILL IN")]
    [InlineData("date,time,alt (ft)\n03/04/25,23:59:59,1\n04/04/25,00:00:00,2\n", "time = \"time\"\ndate = \"date\"")]
    [InlineData("time,alt (ft)\n0,0\n1e5,5\n2e5,9\n3e5,4\n4e5,0\n", "time = \\{ name = \"time\", unit = \"FILL IN")]
    [InlineData("time,alt (ft),elev (counts)\n0,100,2048\n1,200,2050\n", "calibration = \"FILL IN")]
    [InlineData("time,shaft torque (N m)\n0,100\n1,-100\n", "torque = \"shaft torque\"\nmodel = \"measured\"")]
    [InlineData("time,alt (ft),elev (deg)\n0,1,1\n1,2,*\n2,3,2\n", "missing = \\[\"\\*\"\\]")]
    public void What_the_log_leaves_open_is_asked_for(string log, string expected)
    {
        string study = Init(_scratch.Write("log.csv", log));

        Assert.Matches(expected.Replace("[format]", "\\[format\\]", StringComparison.Ordinal), study);
        Assert.Single(Study.Load(_scratch.Write("study.toml", study)).File.Root.Texts("logs"));
    }

    private static string OnABench(string study) => study.Replace("\n[counting]", "\n[counting]\nbench = true", StringComparison.Ordinal);

    private static string Init(string log) => (string)Outcome.Of("init", log, "--json").Json["text"];

    private static string Answer(Match blank) => blank.Groups[1].Value + " = " + blank.Groups[1].Value switch
    {
        "unit" when blank.Value.Split("probably ") is [_, var likely] => $"\"{likely}",
        "unit" => blank.Value.Contains(" ft", StringComparison.Ordinal) ? "\"ft\"" : blank.Value.Contains(" kt", StringComparison.Ordinal)
            ? "\"kt\""
            : "\"deg\"",
        "heat_treatment" => "\"case-carburized\"",
        "mttf_h" => "20000",
        "weibull_shape" => "2.5",
        "frequency_hz" => "0.4",
        _ => "200",
    };

    [GeneratedRegex("(\\w+) = \"FILL IN[^\"]*\"")]
    private static partial Regex Blank();

    [GeneratedRegex(@", fill = \[[^\]]*\]")]
    private static partial Regex FillList();

    private RunResult Run(string draft) => Study.Load(_scratch.Write("study.toml", Blank().Replace(draft, Answer))).Run();
}
