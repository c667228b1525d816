using LoadSpec.Studies.Results;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Studies.Summaries;

public sealed class CleanUpTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Nothing_is_removed_unless_the_study_says_so()
    {
        (ChannelAudit audit, SurfaceResult surface) = Run(Bench.Cruise([.. Bench.Periods(1, 40), -41.9, 1]), "unit = 'deg'");
        Assert.Equal((83, 83), (audit.Samples, audit.Kept));
        Bench.Near(41.9 * 8, surface.PeakTorqueNm);
    }

    [Fact]
    public void Each_rule_counts_what_it_removed()
    {
        string log = Bench.Cruise([.. Bench.Periods(1, 40), -41.9f, -41.9, 35, 7777, 20, 1]).Replace("7777", "*");
        (ChannelAudit audit, SurfaceResult surface) = Run(
            log, "unit = 'deg', fill = [-41.9], valid = [-30, 30], missing = ['*'], max_rate_per_s = 3");
        Assert.Equal(
            new Dictionary<string, long> { ["fill"] = 2, ["valid"] = 1, ["missing"] = 1, ["max_rate_per_s"] = 1 },
            audit.Removed.ToDictionary());
        Assert.Equal((87, 82, 40, 8), (audit.Samples, audit.Kept, surface.TotalCycles, surface.PeakTorqueNm));
    }

    [Fact]
    public void Valid_and_fill_apply_as_logged_and_the_unit_after_scale_and_offset()
    {
        string log = Bench.Cruise([.. Bench.Periods(100, 40).Select(x => x + 500), 0, 1023]);
        (ChannelAudit audit, SurfaceResult surface) = Run(
            log, "unit = 'rad', scale = 0.001, offset = -0.5, valid = [1, 1023], fill = 1023");
        Assert.Equal(81, audit.Kept);
        Bench.Near(0.1 * 180 / Math.PI * 8, surface.PeakTorqueNm);
    }

    [Fact]
    public void A_calibration_table_turns_pulse_widths_into_degrees_and_counts_what_lies_beyond_it()
    {
        string log = Bench.Cruise([.. Bench.Periods(250, 40).Select(x => x + 1500), 950]);
        (ChannelAudit audit, SurfaceResult surface) = Run(log, "calibration = [[1000, -20], [1500, 0], [2000, 30]]");
        Assert.Equal(1, audit.BeyondCalibration);
        Assert.Equal((15 * 8, -22 * 8), (surface.Trust.Cycles[0].FromNm, surface.Trust.Cycles[0].ToNm));
    }

    [Theory]
    [InlineData("valid = [1, 9]", "5", "-1")]
    [InlineData("fill = -1", "5", "-1")]
    [InlineData("good = 1", "1", "0")]
    [InlineData("good = 'valid', bad = 'FAIL'", "Valid", "Fail")]
    public void A_sample_is_void_where_the_validity_sample_before_or_after_it_is_bad(string rule, string good, string bad)
    {
        // Validity is logged at even seconds, and is bad at 50 s. The elevator jumps from 49 s to 51 s.
        IEnumerable<string> rows = Enumerable.Range(0, 101)
            .Select(t => $"{t},30000,{(t is >= 49 and <= 51 ? 20 : t % 2)},{(t % 2 == 1 ? "" : t == 50 ? bad : good)}\n");
        (ChannelAudit audit, SurfaceResult surface) = Run(
            "time,alt,elev,ok\n" + string.Concat(rows), "unit = 'deg'", $"validity = {{ name = 'ok', {rule} }}");
        Assert.Equal((3, 8), (audit.Removed["validity"], surface.PeakTorqueNm));
    }

    [Fact]
    public void A_gap_does_not_count_as_flight_time()
    {
        _scratch.Write(
            "a.csv", Bench.Csv("time,alt,elev", Bench.Periods(5, 100).Select((x, t) => new[] { t <= 100 ? t : t + 385, 30000, x })));
        RunResult result = _scratch.Run();
        Assert.Equal((1, 100), (result.Flights, result.Surfaces[0].TotalCycles));
        Bench.Near(199 / 3600.0, result.FlightHours);
    }

    [Fact]
    public void A_surface_whose_sensor_stops_is_scaled_from_the_time_that_it_was_recorded()
    {
        _scratch.Write(
            "a.csv",
            Bench.Csv("time,alt,elev,rud", Bench.Periods(5, 100).Select((x, t) => new[] { t, 30000, t <= 80 ? x : double.NaN, x })));
        RunResult result = _scratch.Run(Bench.Toml(more: "[[surface]]\nname = 'rudder'\n" + Bench.Surface.Replace("elev", "rud")));
        Bench.Near(80 / 3600.0, result.Surfaces[0].FlightHours);
        Bench.Near(200 / 3600.0, result.FlightHours);
        Bench.Near(result.Surfaces[1].TestHours, result.Surfaces[0].TestHours);
    }

    [Theory]
    [InlineData("air_ground = { name = 'state', air = 'air', ground = 'Ground' }")]
    [InlineData("phase = { name = 'state', cruise = 'Air', ground = 'Ground' }")]
    public void A_log_with_no_altitude_works_from_a_channel_of_states(string channel)
    {
        IEnumerable<string> rows = Enumerable.Range(0, 1001)
            .Select(t => $"{t},{(t is > 200 and < 800 ? t % 2 : 0)},{(t is >= 100 and <= 900 ? "Air" : "Ground")}\n");
        _scratch.Write("a.csv", "time,elev,state\n" + string.Concat(rows));
        RunResult result = _scratch.Run(Bench.Toml(channel));
        Assert.Equal((1, 300), (result.Flights, result.Surfaces[0].TotalCycles));
        Assert.Equal(800, result.FlightHours * 3600, 2.0);
    }

    [Fact]
    public void A_bench_log_counts_by_its_duration_and_only_when_the_study_says_so()
    {
        _scratch.Write("a.csv", Bench.Cruise(Bench.Periods(5, 180)).Replace("30000", "12"));
        Assert.Contains("bench = true", Assert.Throws<LoadSpecException>(() => _scratch.Run()).Message);
        RunResult result = _scratch.Run(Bench.Toml(counting: "bench = true\nground = 'exclude'"));
        Assert.Equal((0, 0.1, 180), (result.Flights, result.FlightHours, result.Surfaces[0].TotalCycles));
    }

    private (ChannelAudit, SurfaceResult) Run(string log, string keys, string channels = "")
    {
        _scratch.Write("a.csv", log);
        RunResult result =
            _scratch.Run(Bench.Toml($"{Bench.Channels}\n{channels}", $"deflection = {{ name = 'elev', {keys} }}\n{Bench.Proportional}"));
        return (result.Logs[0].Channels.Single(audit => audit.Channel == "elev"), result.Surfaces[0]);
    }
}
