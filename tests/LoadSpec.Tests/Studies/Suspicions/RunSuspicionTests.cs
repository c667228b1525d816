using System.Text.Json;
using LoadSpec.Studies.Results;
using ResultJson = LoadSpec.Studies.Files.Json;

namespace LoadSpec.Tests.Studies.Suspicions;

public sealed class RunSuspicionTests : IDisposable
{
    private static readonly int[] Spoilt = [1_600, 1_602, 2_000, 2_400, 2_401];

    private readonly FaultyFlight _flight = new();

    public void Dispose() => _flight.Dispose();

    [Fact]
    public void A_sound_flight_raises_no_suspicion()
    {
        _flight.UseAerodynamicModel();

        Assert.Empty(_flight.Run().Logs[0].Suspicions);
    }

    [Theory]
    [InlineData("deflection = \"elev\"", 1, 0, -41.9, "fill = [-41.9]")]
    [InlineData("deflection = { name = \"elev\", unit = \"rad\", fill = [7] }", Math.PI / 180, 0, -0.9, "fill = [-0.9, 7]")]
    [InlineData("deflection = { name = \"elev\", unit = \"deg\", scale = 0.03, offset = -61.44 }", 1 / 0.03, 2048, 0, "fill = [0]")]
    [InlineData("deflection = { name = \"elev\", calibration = [[1000, 25], [2000, -25]] }", -20, 1500, 2400, "fill = [2400]")]
    public void Dropouts_are_reported_with_their_damage_and_a_line_that_removes_them(
        string line, double gain, double offset, double fill, string expected)
    {
        _flight.Paste(line);
        FaultyFlight.Change(_flight.Elevator, deg => (gain * deg) + offset);
        Array.ForEach(Spoilt, i => _flight.Elevator[i] = (float)fill);

        (RunResult before, Suspicion found, RunResult after) = Mend(SuspicionKind.Dropouts);

        Assert.Contains(expected, found.StudyLine, StringComparison.Ordinal);
        Assert.Equal([200, 200.25, 250, 300, 300.125], found.FirstTimesS);
        Assert.Equal(0, Removed(before, found.Key));
        Assert.Equal(5, Removed(after, found.Key));
        Assert.Equal(1 - (Damage(after) / Damage(before)), found.DamageShare.Value, 1e-9);
    }

    [Theory]
    [InlineData(70, "valid = ")]
    [InlineData(14, "max_rate_per_s = ")]
    public void Dropouts_to_no_fixed_value_get_a_range_or_a_rate_limit(double sizeDeg, string expected)
    {
        for (int i = 0; i < 12; i++)
        {
            _flight.Elevator[1_600 + (100 * i)] += (i % 2 == 0 ? 1 : -1) * sizeDeg * (1 + (i / 37.0));
        }

        (_, Suspicion found, RunResult after) = Mend(SuspicionKind.Dropouts);

        Assert.Contains(expected, found.StudyLine, StringComparison.Ordinal);
        Assert.Equal((12, 12), (found.Count, Removed(after, found.Key)));
    }

    [Fact]
    public void A_log_that_a_fill_value_puts_beyond_counting_is_rejected_with_the_line()
    {
        _flight.Save("sound.csv");
        _flight.Elevator[2_000] = float.MaxValue;

        string reason = _flight.Run().Logs.Single(log => log.Status == LogStatus.Rejected).Reason;
        _flight.Paste(reason[reason.IndexOf("deflection = ", StringComparison.Ordinal)..]);

        Assert.All(_flight.Run().Logs, log => Assert.Equal((LogStatus.Ok, 0), (log.Status, log.Suspicions.Count)));
    }

    [Fact]
    public void Metres_read_as_feet_are_told_in_a_jets_long_flight()
    {
        FaultyFlight.Change(_flight.Time, seconds => 10 * seconds);
        FaultyFlight.Change(_flight.Airspeed, knots => knots > 100 ? knots + 80 : knots);
        FaultyFlight.Change(_flight.Altitude, feet => feet + 7_000);

        Assert.Contains(_flight.Run().Logs[0].Suspicions, found => found.StudyLine == "altitude = { name = \"alt\", unit = \"m\" }");
    }

    [Theory]
    [InlineData("m/s", 2, 0, "kt")]
    [InlineData("kt", 0.5144, 30_000, "m/s")]
    public void Knots_and_metres_a_second_are_told_apart(string stated, double gain, double higherFt, string likely)
    {
        FaultyFlight.Change(_flight.Airspeed, knots => gain * knots);
        FaultyFlight.Change(_flight.Altitude, feet => feet + higherFt);
        _flight.Paste($"airspeed = {{ name = \"cas\", unit = \"{stated}\" }}");

        Assert.Contains(
            _flight.Run().Logs[0].Suspicions, found => found.StudyLine == $"airspeed = {{ name = \"cas\", unit = \"{likely}\" }}");
    }

    [Fact]
    public void Air_data_is_searched_where_it_feeds_the_torque()
    {
        Array.ForEach(Spoilt, i => _flight.Airspeed[i] = 511.75);
        Assert.Empty(_flight.Run().Logs[0].Suspicions);
        _flight.UseAerodynamicModel();
        _flight.Paste("airspeed = { name = \"cas\", kind = \"equivalent\" }");

        (RunResult before, Suspicion found, RunResult after) = Mend(SuspicionKind.Dropouts);

        Assert.Equal("airspeed = { name = \"cas\", kind = \"equivalent\", fill = [511.75] }", found.StudyLine);
        Assert.Equal(1 - (Damage(after) / Damage(before)), found.DamageShare.Value, 1e-9);
    }

    [Fact]
    public void Filled_frames_get_a_validity_channel()
    {
        for (int i = 1_600; i < 3_200; i++)
        {
            (_flight.Altitude[i], _flight.Elevator[i]) = i % 200 < 8 ? (-1, 0.01) : (_flight.Altitude[i], _flight.Elevator[i]);
        }

        Suspicion found = _flight.Run().Logs[0].Suspicions[0];
        _flight.Paste(found.StudyLine);

        Assert.Equal((SuspicionKind.BadFrames, 64), (found.Kind, found.Count));
        Assert.Empty(_flight.Run().Logs[0].Suspicions);
    }

    [Fact]
    public void The_line_for_a_stuck_sensor_takes_its_time_out_of_the_hours()
    {
        _flight.Elevator.AsSpan(1_600, 959).Fill(0.01);
        RunResult before = _flight.Run();
        Suspicion stuck = Assert.Single(before.Logs[0].Suspicions);
        _flight.Paste(stuck.StudyLine);
        RunResult after = _flight.Run();

        Assert.Equal(SuspicionKind.Stuck, stuck.Kind);
        Assert.Equal(120, 3600 * (before.FlightHours - after.FlightHours), 1e-6);
        Suspicion gap = Assert.Single(after.Logs[0].Suspicions);
        Assert.Contains("1 gap of 120 s (120 s in flight), starting at 199.88 s", gap.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_gap_in_air_data_is_said_to_be_interpolated()
    {
        _flight.UseAerodynamicModel();
        _flight.Airspeed.AsSpan(1_601, 159).Fill(double.NaN);

        Suspicion found = Assert.Single(_flight.Run().Logs[0].Suspicions);

        Assert.Equal((SuspicionKind.Gaps, "channels.airspeed", 200), (found.Kind, found.Key, found.FirstTimesS[0]));
        Assert.Contains("interpolated", found.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_neutral_far_from_zero_is_proposed()
    {
        FaultyFlight.Change(_flight.Elevator, deg => deg + 85);

        Assert.Matches(@"^neutral_deg = 8[456]", Mend(SuspicionKind.Neutral).Found.StudyLine);
    }

    [Fact]
    public void Radians_read_as_degrees_are_told()
    {
        FaultyFlight.Change(_flight.Elevator, double.DegreesToRadians);

        Assert.Equal("deflection = { name = \"elev\", unit = \"rad\" }", Mend(SuspicionKind.Unit).Found.StudyLine);
    }

    [Fact]
    public void Degrees_read_as_radians_are_told()
    {
        _flight.Paste("deflection = { name = \"elev\", unit = \"rad\" }");

        Assert.Equal("deflection = { name = \"elev\", unit = \"deg\" }", Mend(SuspicionKind.Unit).Found.StudyLine);
    }

    [Fact]
    public void Counts_are_told()
    {
        FaultyFlight.Change(_flight.Elevator, deg => Math.Round(1500 + (20 * deg)));

        Assert.Contains("counts or pulse widths", Assert.Single(_flight.Run().Logs[0].Suspicions).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1000, "ms")]
    [InlineData(1 / 60.0, "min")]
    public void A_wrong_unit_of_time_is_told(double perSecond, string unit)
    {
        FaultyFlight.Change(_flight.Time, seconds => seconds * perSecond);
        _flight.Paste("logs = [\"*.csv\"]\ncounting = { bench = true }");

        Assert.Equal($"time = {{ name = \"time\", unit = \"{unit}\" }}", Mend(SuspicionKind.Unit).Found.StudyLine);
    }

    [Fact]
    public void Feet_read_as_metres_are_told()
    {
        FaultyFlight.Change(_flight.Altitude, feet => feet + 20_000);
        _flight.Paste("altitude = { name = \"alt\", unit = \"m\" }");

        Assert.Equal("altitude = { name = \"alt\", unit = \"ft\" }", Mend(SuspicionKind.Unit).Found.StudyLine);
    }

    [Fact]
    public void A_fleet_gets_one_line_with_the_share_of_all_its_damage()
    {
        _flight.Save("sound.csv");
        _flight.Elevator[3_000] = -41.9;
        _flight.Save("slight.csv");
        Array.ForEach(Spoilt, i => _flight.Elevator[i] = -41.9);
        RunResult before = _flight.Run();
        _flight.Paste(before.Logs.First(log => log.Path == "flight.csv").Suspicions[0].StudyLine);
        string share = Figures.Percent(1 - (Damage(_flight.Run()) / Damage(before)));
        LogResult[] stored = JsonSerializer.Deserialize<LogResult[]>(ResultJson.Serialize(before.Logs), ResultJson.Options);

        string line = Assert.Single(FleetSuspicions.Summarize(stored));

        Assert.StartsWith($"surface.elevator.deflection: dropouts in 2 of 3 logs, carrying {share} of", line, StringComparison.Ordinal);
        Assert.Contains("The worst is flight.csv", line, StringComparison.Ordinal);
        Assert.EndsWith("fill = [-41.9] }", line, StringComparison.Ordinal);
        Assert.Equal(ResultJson.Serialize(before.Logs), ResultJson.Serialize(stored));
    }

    private static double Damage(RunResult run) =>
        run.Surfaces[0].TotalCycles * Math.Pow(run.Surfaces[0].Pitting.EquivalentTorqueExactNm.Value, 6.61);

    private static long Removed(RunResult run, string key) =>
        run.Logs[0].Channels.Single(channel => channel.Key == key).Removed.Values.Sum();

    /// <summary>Expects one suspicion, pastes its line into the study, and expects none.</summary>
    private (RunResult Before, Suspicion Found, RunResult After) Mend(SuspicionKind kind)
    {
        RunResult before = _flight.Run();
        Suspicion found = Assert.Single(before.Logs[0].Suspicions);
        Assert.Equal(kind, found.Kind);
        Assert.Contains(before.Logs[0].Warnings, warning => warning.EndsWith(found.StudyLine, StringComparison.Ordinal));
        _flight.Paste(found.StudyLine);
        RunResult after = _flight.Run();
        Assert.Empty(after.Logs[0].Suspicions);
        return (before, found, after);
    }
}
