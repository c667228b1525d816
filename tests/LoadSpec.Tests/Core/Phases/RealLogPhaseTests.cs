using LoadSpec.Logs;
using LoadSpec.Phases;
using LoadSpec.Tests.Support;
using static LoadSpec.Phases.Phase;
using static LoadSpec.Tests.Core.Phases.Sketch;

namespace LoadSpec.Tests.Core.Phases;

public class RealLogPhaseTests
{
    private const double FootM = 0.3048;
    private const double KnotMps = 1_852 / 3_600.0;

    [Theory]
    [InlineData("mat")]
    [InlineData("csv")]
    [InlineData("parquet")]
    public void The_DASHlink_phases_from_altitude_alone_match_the_aircrafts_own_record(string extension)
    {
        Timeline timeline = Detect(Read($"dashlink/666200402020631.{extension}", ("ALT", FootM))[0]);
        Flight flight = Assert.Single(timeline.Flights);
        Assert.Equal([Takeoff, Cruise, Descent, Landing], flight.Phases.Select(span => span.Phase));
        AssertSpan(flight, 722, 6_110, 15);
        Assert.Equal(2_023, flight.Phases[1].StartS, 60.0);
        Assert.Equal(4_779, flight.Phases[1].EndS, 60.0);
        Assert.Empty(timeline.Warnings);
    }

    [Fact]
    public void The_DASHlink_airspeed_and_squat_switch_give_the_same_flight()
    {
        Sketch[] channels = Read("dashlink/666200402020631.csv", ("ALT", FootM), ("CAS", KnotMps), ("WOW", 1));
        Timeline withAirspeed = Detect(channels[0], channels[1]);
        AssertSpan(Assert.Single(withAirspeed.Flights), 722, 6_110, 15);
        Assert.Empty(withAirspeed.Warnings);
        AssertSpan(Assert.Single(Detect(airspeed: channels[1]).Flights), 722, 6_110, 15);
        AssertSpan(Assert.Single(Detect(channels[0], airborne: channels[2]).Flights), 722, 6_110, 0);
    }

    /// <summary>The times are model-labelled from altitude and airspeed, to 10 s.</summary>
    [Theory]
    [InlineData("flight-a", 390, 4_315, false)]
    [InlineData("flight-b", 598, 4_832, true)]
    public void The_Citation_flights_are_timed_within_20_s_by_either_channel(string name, double liftOffS, double endS, bool endsInAir)
    {
        Sketch[] channels = Read($"citation/{name}.csv", ("Dadc1_alt", FootM), ("Dadc1_cas", KnotMps));
        Assert.All([Detect(channels[0]), Detect(airspeed: channels[1]), Detect(channels[0], channels[1])], timeline =>
        {
            AssertSpan(Assert.Single(timeline.Flights), liftOffS, endS, 20);
            Assert.Equal(endsInAir, timeline.Flights[0].EndsInAir);
        });
    }

    [Fact]
    public void MU5735_is_one_flight_though_a_fifth_of_its_altitudes_are_fill()
    {
        Timeline timeline = Detect(Read("ntsb/MU5735_TableResolution.csv", ("Altitude Press", FootM))[0]);
        Flight flight = Assert.Single(timeline.Flights);
        Assert.True(flight.BeginsInAir && flight.EndsInAir);
        Assert.Equal([Cruise, Descent], flight.Phases.Select(span => span.Phase));

        // 580 samples are fill. A few good ones between the last of them, in the dive, have nothing to vouch for them.
        Assert.Matches("^Passed over 58[0-3] bad altitude samples", Assert.Single(timeline.Warnings));
    }

    [Fact]
    public void The_Garmin_flight_is_the_same_by_altitude_and_by_airspeed_despite_a_setting_step()
    {
        Sketch[] channels = Read("other/garmin-txi.csv", ("AltB", FootM), ("IAS", KnotMps));
        Timeline byAltitude = Detect(channels[0]);
        Flight byAirspeed = Assert.Single(Detect(airspeed: channels[1]).Flights);
        AssertSpan(Assert.Single(byAltitude.Flights), byAirspeed.StartS, byAirspeed.EndS, 15);
        Assert.Contains("1 sudden step", Assert.Single(byAltitude.Warnings));
    }

    [Fact]
    public void A_log_that_ends_in_its_first_climb_is_all_take_off() => AssertPhases(
        Assert.Single(Detect(Read("other/jsbsim-c172.csv", ("Altitude ASL", FootM))[0]).Flights), 5, (Takeoff, 25), (Ground, 200));

    [Fact]
    public void A_flight_ends_at_the_gap_between_two_take_off_runs()
    {
        Sketch[] channels = Read("ntsb/DCA11MA076_486142.csv", ("Altitude DPGS", FootM), ("Gear WOW-L LGCU1", 1));
        Timeline bySwitch = Detect(channels[0], airborne: channels[1].Change((_, compressed) => 1 - compressed));
        Assert.Equal(2, bySwitch.Flights.Count);
        AssertSpan(Assert.Single(Detect(channels[0]).Flights), bySwitch.Flights[0].StartS, bySwitch.Flights[0].EndS, 10);
    }

    [Fact]
    public void A_log_with_no_altitude_gives_the_same_flight_by_airspeed_and_by_squat_switch()
    {
        Sketch[] channels = Read("ntsb/AAR1503_570991.xlsx", ("Calibrated airspeed", KnotMps), ("Left Main Squat Switch", 1));
        Flight bySwitch = Assert.Single(Detect(airborne: channels[1].Change((_, ground) => 1 - ground)).Flights);
        AssertSpan(Assert.Single(Detect(airspeed: channels[0]).Flights), bySwitch.StartS, bySwitch.EndS, 15);
    }

    internal static Sketch[] Read(string path, params (string Name, double Factor)[] channels)
    {
        using var log = FlightLog.Open(Repository.Shared($"logs/{path}"));
        (List<double> TimesS, List<double> Values)[] read = [.. channels.Select(_ => (new List<double>(), new List<double>()))];
        log.Read([.. channels.Select(channel => new ChannelRequest(log.Find(channel.Name)))], (i, timesS, values) =>
        {
            read[i].TimesS.AddRange(timesS);
            read[i].Values.AddRange(values);
        });
        return [.. read.Select((samples, i) =>
            new Sketch([.. samples.TimesS], [.. samples.Values.Select(value => value * channels[i].Factor)]))];
    }
}
