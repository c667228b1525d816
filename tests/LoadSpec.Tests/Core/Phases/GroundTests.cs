using LoadSpec.Phases;
using static LoadSpec.Tests.Core.Phases.Sketch;

namespace LoadSpec.Tests.Core.Phases;

/// <summary>Levels that are perfectly still, so that only their place in the log tells whether they are the ground.</summary>
public class GroundTests
{
    [Theory]
    [InlineData(60, 1)]
    [InlineData(120, 2)]
    public void A_run_along_the_runway_is_a_low_pass_unless_there_is_time_to_stop(double levelS, int flights) =>
        Assert.Equal(flights, Detect(Dip(0, levelS, 4)).Flights.Count);

    [Theory]
    [InlineData(609.6, 1)]
    [InlineData(700, 2)]
    public void A_level_at_whole_thousands_of_feet_is_flight_and_another_is_a_field(double levelM, int flights) =>
        Assert.Equal(flights, Detect(Dip(levelM, 1_500, 4)).Flights.Count);

    [Fact]
    public void The_levels_around_show_whole_thousands_in_an_altitude_that_is_offset() =>
        Assert.Single(Detect(Dip(609.6, 1_500, 4).Change((_, m) => m + 100)).Flights);

    [Fact]
    public void No_aircraft_lands_from_a_descent_of_2400_feet_a_minute() => Assert.Single(Detect(Dip(700, 1_500, 12)).Flights);

    [Fact]
    public void A_brief_level_in_a_flight_that_ends_where_it_began_is_flight_with_a_doubt()
    {
        Timeline timeline = Detect(Dip(700, 400, 4));
        Assert.Single(timeline.Flights);
        Assert.Contains("as flight, but it may be the ground", Assert.Single(timeline.Warnings));
    }

    [Fact]
    public void A_survey_line_just_below_the_levels_next_to_it_is_no_field() => Assert.Single(Detect(Of(
        (0, 0), (300, 0), (800, 2_000), (1_000, 2_000), (1_490, 40), (1_600, 480), (1_800, 480), (1_820, 400), (3_400, 400), (3_420, 480),
        (3_600, 480), (3_710, 40), (4_200, 2_000), (4_400, 2_000), (4_900, 0), (5_200, 0))).Flights);

    [Fact]
    public void A_value_that_goes_stale_in_a_climb_is_no_altimeter_step()
    {
        Sketch exact = Dip(0, 600, 4);
        Assert.Empty(Detect(exact.Change((t, m) => t is > 500 and < 510 ? exact.Values[500] : m)).Warnings);
    }

    /// <summary>From a field at sea level to 10,000 ft, down to a level at that rate, and back, in steps of 25 ft.</summary>
    private static Sketch Dip(double levelM, double levelS, double sinkMps)
    {
        const double CruiseM = 3_048;
        double downS = Math.Round(1_500 + ((CruiseM - levelM) / sinkMps)), upS = downS + levelS;
        return Of(
            (0, 0), (300, 0), (1_000, CruiseM), (1_500, CruiseM), (downS, levelM), (upS, levelM), (upS + 700, CruiseM),
            (upS + 1_200, CruiseM), (upS + 2_000, 0), (upS + 2_300, 0)).Change((_, m) => Math.Round(m / 7.62) * 7.62);
    }
}
