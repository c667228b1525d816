using LoadSpec.Phases;
using static LoadSpec.Phases.Phase;
using static LoadSpec.Tests.Core.Phases.Sketch;

namespace LoadSpec.Tests.Core.Phases;

public class AltitudePhaseTests
{
    // The descent is at 10 m/s, so it passes 304.8 m above the field 30.5 s before touchdown.
    private static readonly (double, double)[] Airliner =
        [(0, 100), (300, 100), (1_300, 10_100), (4_000, 10_100), (5_000, 100), (5_300, 100)];
    private static readonly (Phase, double)[] AirlinerPhases =
        [(Takeoff, 300), (Cruise, 1_300), (Descent, 4_000), (Landing, 4_969.5), (Ground, 5_000)];

    [Theory]
    [InlineData(0.1)]
    [InlineData(1)]
    [InlineData(30)]
    public void A_plain_flight_has_four_phases_and_no_warning_at_any_rate(double rateHz)
    {
        Timeline timeline = Detect(At(rateHz, Airliner));
        AssertPhases(Assert.Single(timeline.Flights), Math.Max(2, 1 / rateHz), AirlinerPhases);
        Assert.Empty(timeline.Warnings);
    }

    [Fact]
    public void Thresholds_scale_to_a_drone_at_100_m() => AssertPhases(
        Assert.Single(Detect(Of((0, 0), (60, 0), (110, 100), (700, 100), (800, 0), (860, 0))).Flights),
        2, (Takeoff, 60), (Cruise, 110), (Descent, 700), (Landing, 770), (Ground, 800));

    [Fact]
    public void Level_offs_stay_in_the_climb_and_descent_and_a_step_climb_stays_in_cruise() => AssertPhases(
        Assert.Single(Detect(Of(
            (0, 0), (300, 0), (600, 3_000), (800, 3_000), (1_200, 7_000), (1_400, 7_000), (1_600, 9_000), (3_000, 9_000), (3_200, 11_000),
            (5_000, 11_000), (5_800, 3_000), (6_800, 3_000), (7_100, 0), (7_400, 0))).Flights),
        2, (Takeoff, 300), (Cruise, 1_600), (Descent, 5_000), (Landing, 7_069.5), (Ground, 7_100));

    [Fact]
    public void An_excursion_stays_in_cruise_however_still_it_is() => AssertPhases(
        Assert.Single(Detect(Of(
            (0, 0), (300, 0), (600, 3_000), (1_500, 3_000), (1_600, 2_000), (2_200, 2_000), (2_300, 3_000), (3_000, 3_000), (3_300, 0),
            (3_600, 0))).Flights),
        2, (Takeoff, 300), (Cruise, 600), (Descent, 3_000), (Landing, 3_269.5), (Ground, 3_300));

    [Fact]
    public void A_go_around_stays_in_descent() => AssertPhases(
        Assert.Single(Detect(Of(
            (0, 0), (300, 0), (900, 6_000), (2_000, 6_000), (2_590, 100), (2_670, 900), (2_900, 900), (3_080, 0), (3_400, 0))).Flights),
        2, (Takeoff, 300), (Cruise, 900), (Descent, 2_000), (Landing, 3_019), (Ground, 3_080));

    [Fact]
    public void A_touch_and_go_starts_the_phases_over_within_one_flight() => AssertPhases(
        Assert.Single(Detect(Of(
            (0, 0), (100, 0), (200, 300), (300, 300), (400, 0), (416, 0), (516, 300), (616, 300), (716, 0), (800, 0))).Flights),
        2, (Takeoff, 100), (Cruise, 200), (Descent, 300), (Landing, 370), (Takeoff, 408), (Cruise, 516), (Descent, 616), (Landing, 686),
        (Ground, 716));

    [Fact]
    public void Each_flight_counts_from_its_own_fields()
    {
        Timeline timeline = Detect(Of(
            (0, 0), (300, 0), (1_300, 10_000), (3_000, 10_000), (3_750, 2_500), (5_000, 2_500), (5_750, 10_000), (7_000, 10_000),
            (7_900, 1_000),
            (8_200, 1_000)));
        Assert.Equal(2, timeline.Flights.Count);
        AssertPhases(timeline.Flights[0], 2, (Takeoff, 300), (Cruise, 1_300), (Descent, 3_000), (Landing, 3_719.5), (Ground, 3_750));
        AssertPhases(timeline.Flights[1], 2, (Takeoff, 5_000), (Cruise, 5_750), (Descent, 7_000), (Landing, 7_869.5), (Ground, 7_900));
        Assert.Empty(timeline.Warnings);
    }

    [Theory]
    [InlineData(4_500, 0)]
    [InlineData(4_650, 1)]
    public void A_log_that_is_level_throughout_is_airborne_only_above_15000_ft(double altitudeM, int flights)
    {
        Timeline timeline = Detect(Of((0, altitudeM), (600, altitudeM)));
        Assert.Equal(flights, timeline.Flights.Count);
        Assert.All(timeline.Flights, flight => AssertPhases(flight, 0, (Cruise, 0), (Ground, 600)));
    }

    [Fact]
    public void A_low_level_log_that_wanders_like_flight_is_warned_of() => Assert.Contains(
        "may be flight", Assert.Single(Detect(Of((0, 1_000), (600, 1_000)).Change((t, x) => x + (4 * Math.Sin(t / 4)))).Warnings));

    [Fact]
    public void A_log_may_begin_in_the_climb_and_end_in_the_descent()
    {
        Flight flight = Assert.Single(Detect(Of((0, 1_000), (200, 3_000), (1_000, 3_000), (1_150, 1_500))).Flights);
        AssertPhases(flight, 2, (Takeoff, 0), (Cruise, 200), (Descent, 1_000), (Ground, 1_150));
        Assert.True(flight.BeginsInAir && flight.EndsInAir);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(2, true)]
    public void A_high_level_at_the_end_is_a_field_if_it_is_still_and_flight_if_it_wanders(double wanderM, bool endsInAir)
    {
        Timeline timeline = Detect(Of((0, 0), (300, 0), (600, 3_000), (2_000, 3_000), (2_220, 800), (2_500, 800))
            .Change((t, x) => x + (t > 2_220 ? wanderM * Math.Sin(t / 4) : 0)));
        AssertSpan(Assert.Single(timeline.Flights), 300, endsInAir ? 2_500 : 2_220, 2);
        Assert.Equal(endsInAir ? 1 : 0, timeline.Warnings.Count);
    }

    [Fact]
    public void Drift_slopes_and_setting_steps_on_the_ground_are_no_flight() => Assert.Empty(Detect(
        Of((0, 200), (10_000, 280), (10_200, 310), (10_600, 310), (10_800, 280), (20_000, 200))
            .Change((t, x) => x + (t > 3_000 ? 14 : 0) + (t > 12_000 ? 150 : 0) - (t > 16_000 ? 150 : 0))).Flights);

    [Theory]
    [InlineData(100, 250)]
    [InlineData(800, -250)]
    [InlineData(2_000, 250)]
    [InlineData(5_150, -40)]
    public void A_setting_step_is_reported_and_moves_no_boundary(double atS, double stepM)
    {
        Timeline timeline = Detect(Of(Airliner).Change((t, x) => x + (t >= atS ? stepM : 0)));
        AssertPhases(Assert.Single(timeline.Flights), 2, AirlinerPhases);
        Assert.Contains($"1 sudden step out of the altitude at {Figures.Round(atS)} s", Assert.Single(timeline.Warnings));
    }

    [Theory]
    [InlineData(-0.3)]
    [InlineData(20_000)]
    [InlineData(1e300)]
    public void Bad_samples_are_counted_exactly_and_move_no_boundary(double fill)
    {
        // Six samples in every 32 at 4 Hz, from the very first, and one whole minute.
        static bool IsBad(double timeS) => timeS % 8 < 1.5 || timeS is >= 2_000 and < 2_060;
        Sketch altitude = At(4, Airliner);
        Timeline timeline = Detect(altitude.Change((t, x) => IsBad(t) ? fill : x));
        AssertPhases(Assert.Single(timeline.Flights), 3, AirlinerPhases);
        Assert.Contains(Figures.Count(altitude.TimesS.Count(IsBad), "bad altitude sample"), Assert.Single(timeline.Warnings));
    }

    [Fact]
    public void A_fill_value_equal_to_the_height_of_the_field_does_not_take_the_ground_away() => AssertSpan(
        Assert.Single(Detect(Of((0, 0), (60, 0), (110, 100), (700, 100), (800, 0), (860, 0))
            .Change((t, x) => t % 50 < 3 ? 0 : x + (x > 0 ? Math.Sin(t) : 0))).Flights),
        60, 800, 4);

    [Fact]
    public void An_altitude_in_steps_of_100_ft_that_is_updated_every_4_s_is_no_fault()
    {
        Sketch exact = Of(Airliner);
        Timeline timeline = Detect(exact.Change((t, _) => Math.Round(exact.Values[(int)t / 4 * 4] / 30.48) * 30.48));
        AssertPhases(Assert.Single(timeline.Flights), 7, AirlinerPhases);
        Assert.Empty(timeline.Warnings);
    }

    [Theory]
    [InlineData(120)]
    [InlineData(1_500)]
    public void A_gap_in_cruise_lies_within_the_flight(double gapS) =>
        AssertPhases(Assert.Single(Detect(Of(Airliner).Without(2_000, 2_000 + gapS)).Flights), 2, AirlinerPhases);

    [Fact]
    public void A_flight_whose_landing_falls_into_a_gap_ends_where_it_was_last_seen()
    {
        Timeline timeline = Detect(Of(Airliner).Without(4_800, 5_100));
        AssertSpan(Assert.Single(timeline.Flights), 300, 4_800, 1);
        Assert.True(timeline.Flights[0].EndsInAir);
        Assert.Contains("4,800 s", Assert.Single(timeline.Warnings));
    }

    [Fact]
    public void A_gap_of_a_billion_seconds_parts_two_flights_at_different_fields()
    {
        Timeline timeline = Detect(Of(Airliner).Then(1e9, Of(Airliner).Change((_, x) => x + 500)));
        Assert.Equal(2, timeline.Flights.Count);
        AssertSpan(timeline.Flights[1], 1e9 + 5_600, 1e9 + 10_300, 2);
        Assert.Empty(timeline.Warnings);
    }
}
