using LoadSpec.Phases;
using static LoadSpec.Phases.Phase;
using static LoadSpec.Tests.Core.Phases.Sketch;

namespace LoadSpec.Tests.Core.Phases;

public class OtherChannelTests
{
    private static readonly Sketch Altitude = Of((0, 0), (300, 0), (600, 3_000), (2_000, 3_000), (2_300, 0), (2_600, 0));
    private static readonly Sketch Airspeed =
        Of((0, 0), (265, 0), (300, 70), (500, 130), (2_000, 130), (2_300, 65), (2_330, 0), (2_600, 0));

    [Fact]
    public void Air_ground_outranks_airspeed_and_altitude_and_its_bounces_do_not_count()
    {
        Timeline timeline = Detect(Altitude, Airspeed, States(8, (0, 0), (290, 1), (2_310, 0), (2_311, 1), (2_312, 0), (2_600, 0)));
        AssertSpan(Assert.Single(timeline.Flights), 290, 2_310, 0);
        Assert.Equal([Takeoff, Cruise, Descent, Landing], timeline.Flights[0].Phases.Select(span => span.Phase));
        Assert.Empty(timeline.Warnings);
    }

    [Fact]
    public void A_recorded_phase_outranks_all_else() => AssertPhases(
        Assert.Single(Detect(
            Altitude,
            Airspeed,
            States(1, (0, 1), (2_600, 1)),
            States(1, (0, 0), (100, 1), (200, 2), (250, 3), (270, 2), (400, 4), (450, 0), (2_600, 0))).Flights),
        0, (Takeoff, 100), (Cruise, 200), (Descent, 250), (Cruise, 270), (Landing, 400), (Ground, 450));

    [Theory]
    [InlineData(29, 1)]
    [InlineData(30, 2)]
    public void It_takes_30_s_on_the_ground_to_end_a_flight(double groundS, int flights)
    {
        Timeline timeline = Detect(airborne: States(1, (0, 0), (100, 1), (500, 0), (500 + groundS, 1), (900, 0), (1_000, 0)));
        Assert.Equal(flights, timeline.Flights.Count);
        Assert.Equal(flights == 1, timeline.Warnings.Any(warning => warning.Contains("1 ground contact of under 30 s at 500 s")));
    }

    [Fact]
    public void Bad_frames_in_an_air_ground_channel_make_no_flight()
    {
        Timeline timeline = Detect(airborne: At(4, (0, 0), (600, 0)).Change((t, _) => t % 8 is >= 4 and < 5.5 ? 1 : 0));
        Assert.Empty(timeline.Flights);
        Assert.Contains("75 moments", Assert.Single(timeline.Warnings));
    }

    [Fact]
    public void An_air_ground_channel_written_only_when_it_changes_holds_its_state() =>
        AssertSpan(Assert.Single(Detect(Altitude, airborne: new Sketch([0, 295, 2_305], [0, 1, 0])).Flights), 295, 2_305, 0);

    [Fact]
    public void An_air_ground_channel_the_wrong_way_round_is_warned_of() => Assert.Contains(
        Detect(Altitude, airborne: States(1, (0, 1), (300, 0), (2_300, 1), (2_600, 1))).Warnings,
        warning => warning.Contains("which of its values means airborne"));

    [Fact]
    public void With_no_altitude_the_airborne_time_is_cruise_and_a_warning_says_so()
    {
        Timeline timeline = Detect(airspeed: Airspeed);
        AssertPhases(Assert.Single(timeline.Flights), 3, (Cruise, 300), (Ground, 2_300));
        Assert.Contains("labelled cruise", Assert.Single(timeline.Warnings));
    }

    [Fact]
    public void A_rejected_take_off_is_no_flight()
    {
        Sketch airspeed = Of((0, 0), (100, 0), (130, 60), (155, 0), (400, 0));
        Assert.Empty(Detect(airspeed: airspeed).Flights);
        Assert.Empty(Detect(Of((0, 50), (400, 50)), airspeed).Flights);
    }

    [Fact]
    public void Airspeed_shows_that_a_still_level_at_the_end_is_flight()
    {
        Sketch altitude = Of((0, 0), (300, 0), (600, 3_000), (2_000, 3_000), (2_220, 800), (2_500, 800));
        AssertSpan(Assert.Single(Detect(altitude, Of((0, 0), (265, 0), (300, 70), (500, 130), (2_500, 110))).Flights), 300, 2_500, 2);
    }

    [Fact]
    public void Airspeed_shows_a_stop_that_altitude_takes_for_an_excursion()
    {
        Sketch altitude = Of(
            (0, 0), (300, 0), (600, 3_000), (900, 3_000), (1_000, 2_000), (1_600, 2_000), (1_700, 3_000), (2_000, 3_000),
            (2_300, 0), (2_600, 0));
        Sketch airspeed =
            Of((0, 0), (265, 0), (300, 70), (1_000, 70), (1_030, 0), (1_565, 0), (1_600, 70), (2_300, 70), (2_330, 0), (2_600, 0));
        Assert.Collection(
            Detect(altitude, airspeed).Flights, flight => AssertSpan(flight, 300, 1_000, 2), flight => AssertSpan(flight, 1_600, 2_300, 2));
    }

    [Fact]
    public void A_stall_does_not_end_a_flight() => AssertSpan(
        Assert.Single(Detect(Altitude, Airspeed.Change((t, speed) => Math.Min(speed, 15 + Math.Max(0, Math.Abs(t - 1_200) - 30)))).Flights),
            300, 2_300, 2);

    [Fact]
    public void An_airspeed_that_is_not_logged_below_60_kt_still_gives_each_flight()
    {
        Sketch airspeed = Airspeed.Then(1, Airspeed);
        airspeed =
            new Sketch([.. airspeed.TimesS.Where((_, i) => airspeed.Values[i] > 31)], [.. airspeed.Values.Where(speed => speed > 31)]);
        Timeline timeline = Detect(Altitude.Then(1, Altitude), airspeed);
        Assert.Collection(timeline.Flights, flight => AssertSpan(flight, 300, 2_300, 2), flight => AssertSpan(flight, 2_901, 4_901, 2));
        Assert.Empty(timeline.Warnings);
    }

    [Fact]
    public void A_flight_that_a_dead_airspeed_misses_is_counted_with_a_warning()
    {
        Timeline timeline = Detect(Altitude, Of((0, 0), (2_600, 0)));
        AssertSpan(Assert.Single(timeline.Flights), 300, 2_300, 2);
        Assert.Contains("the airspeed does not", Assert.Single(timeline.Warnings));
    }

    [Fact]
    public void An_altitude_that_strays_while_the_airspeed_is_at_rest_makes_no_flight_and_is_named()
    {
        Timeline timeline = Detect(
            Of((0, 0), (100, 0), (120, 25), (200, 25), (220, 0), (400, 0), (450, 100), (900, 100), (1_000, 0), (1_100, 0)),
            Of((0, 0), (394, 0), (400, 18), (1_000, 18), (1_006, 0), (1_100, 0)));
        AssertSpan(Assert.Single(timeline.Flights), 400, 1_000, 2);
        Assert.StartsWith("Counted 120 s between 100 s and 220 s as ground", Assert.Single(timeline.Warnings));
    }

    [Fact]
    public void A_low_flight_at_a_ground_speed_above_walking_pace_counts() => AssertSpan(
        Assert.Single(Detect(
            Of((0, 0), (100, 0), (120, 25), (400, 25), (420, 0), (500, 0)),
            groundSpeed: Of((0, 0), (120, 0), (125, 6), (395, 6), (400, 0), (500, 0))).Flights),
        100, 420, 2);

    [Fact]
    public void A_ground_speed_that_falls_to_nothing_in_a_headwind_does_not_end_a_flight()
    {
        Timeline timeline = Detect(Altitude, groundSpeed: Airspeed.Change((t, speed) => Math.Min(speed, Math.Abs(t - 1_200) / 2)));
        AssertSpan(Assert.Single(timeline.Flights), 300, 2_300, 2);
        Assert.Empty(timeline.Warnings);
    }

    [Fact]
    public void A_ground_speed_that_freezes_on_landing_does_not_prolong_the_flight() => AssertSpan(
        Assert.Single(Detect(Altitude, groundSpeed: Airspeed.Change((t, speed) => t > 2_300 ? 65 : speed)).Flights), 300, 2_300, 2);

    [Fact]
    public void An_airspeed_that_breaks_off_in_flight_leaves_the_rest_to_the_altitude() =>
        AssertSpan(Assert.Single(Detect(Altitude, Airspeed.Without(1_000, 9_999)).Flights), 300, 2_300, 2);

    [Fact]
    public void A_vertical_take_off_counts_before_the_airspeed_rises() => AssertSpan(
        Assert.Single(Detect(
            Of((0, 0), (60, 0), (110, 100), (700, 100), (800, 0), (860, 0)),
            Of((0, 1), (150, 1), (160, 20), (640, 20), (650, 1), (860, 1))).Flights),
        60, 800, 2);
}
