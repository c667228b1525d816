using System.Text.Json.Nodes;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Cli;

public sealed class InspectCommandTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("dashlink/666200402020631.mat", "ALT", 1)]
    [InlineData("dashlink/666200402020631.parquet", "ALT", 1)]
    [InlineData("citation/flight-a.parquet", "Dadc1_alt", 1)]
    [InlineData("ntsb/DCA11MA076_486142.csv", "Altitude DPGS", null)]
    [InlineData("ntsb/AAR1503_570991.xlsx", "", 1)]
    [InlineData("other/garmin-txi.csv", "AltPress", 1)]
    [InlineData("other/jsbsim-c172.csv", "Altitude ASL", null)]
    [InlineData("other/xplane-data.txt", "", null)]
    [InlineData("other/px4-vtol.ulg", "vehicle_air_data.baro_alt_meter", 0)]
    [InlineData("other/arduplane.bin", "BARO.Alt", 0)]
    public void Real_logs_are_listed_with_their_altitude_and_flights(string log, string altitude, int? flights)
    {
        JsonNode found = Outcome.Of("inspect", Repository.Shared($"logs/{log}"), "--json").Json;

        Assert.Equal(altitude, (string)found["channels"].AsArray()
            .SingleOrDefault(channel => (string)channel["key"] == "channels.altitude")?["name"] ?? "");
        Assert.Equal(flights, flights is null ? null : found["flights"].AsArray().Count);
        Assert.True((double)found["duration_s"] > 0);
    }

    // The autopilot's command, in the same file, makes the same two jumps.
    [Fact]
    public void A_fast_move_that_the_surface_swings_on_after_is_no_dropout()
    {
        JsonNode found = Outcome.Of("inspect", Repository.Shared("logs/other/jsbsim-c172.csv"), "--json").Json;

        Assert.DoesNotContain("dropouts", found["suspicions"].AsArray().Select(suspicion => (string)suspicion["kind"]));
        Assert.NotEmpty(found["suspicions"].AsArray());
    }

    [Fact]
    public void Channels_are_listed_with_unit_rate_range_and_text()
    {
        string log = _scratch.Write("log.csv", "time,elev (deg),note\n0,-2,a\n\n0.25,,b\n0.5,7,a\n0.75,,\n1,3,\n");

        JsonNode found = Outcome.Of("inspect", log, "--json").Json;
        JsonNode elevator = found["channels"][1];

        Assert.Equal(("deg", 3, 2, -2, 7),
            ((string)elevator["unit"], (int)elevator["samples"], (double)elevator["rate_hz"], (int)elevator["min"], (int)elevator["max"]));
        Assert.Equal(1, (int)found["skipped"]["empty rows"]);
        Assert.Contains("3 text cells: a, b", Outcome.Of("inspect", log).Out, StringComparison.Ordinal);
    }

    [Fact]
    public void A_log_without_time_is_listed_and_says_so()
    {
        JsonNode found = Outcome.Of("inspect", _scratch.Write("log.csv", "alt,elev\n100,1\n200,2\n"), "--json").Json;

        Assert.Null(found["duration_s"]);
        Assert.Null(found["channels"][0]["rate_hz"]);
        Assert.Equal(200, (int)found["channels"][0]["max"]);
        Assert.Contains("channels.rate_hz", (string)found["notes"][0], StringComparison.Ordinal);
    }

    [Fact]
    public void A_studys_clean_up_comes_before_the_search()
    {
        string log = _scratch.Write(
            "log.csv", "time,alt,elev\n" + string.Concat(Enumerable.Range(0, 60).Select(i => $"{i},0,{(i == 30 ? -999 : i / 10)}\n")));
        string study = _scratch.Write("study.toml", """
            channels.altitude = { name = "alt", unit = "m" }
            [[surface]]
            name = "elevator"
            deflection = { name = "elev", unit = "deg", fill = [-999] }
            model = "proportional"
            max_torque_nm = 200
            max_deflection_deg = "observed"
            """);

        JsonNode bare = Outcome.Of("inspect", log, "--json").Json, cleaned = Outcome.Of("inspect", log, "--study", study, "--json").Json;

        Assert.Equal("dropouts", (string)bare["suspicions"][0]["kind"]);
        Assert.Contains("\"elev\" in deg", (string)bare["notes"][0], StringComparison.Ordinal);
        Assert.Empty(cleaned["suspicions"].AsArray());
    }

    [Fact]
    public void Phases_points_to_the_unit_flag_and_reports_what_was_skipped()
    {
        string log = _scratch.Write("log.csv", "time,alt_cmd,pressure_altitude\n0,1,100\n\n1,1,100\n");

        Outcome bare = Outcome.Of("phases", log), withUnit = Outcome.Of("phases", log, "--unit", "ft");

        Assert.Contains("\"pressure_altitude\": it has no unit. Give one with --unit", bare.Error, StringComparison.Ordinal);
        Assert.Contains("empty rows (1)", withUnit.Error, StringComparison.Ordinal);
    }
}
