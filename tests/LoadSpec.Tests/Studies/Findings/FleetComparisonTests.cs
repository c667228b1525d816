using LoadSpec.Planning;
using LoadSpec.Simulator;
using LoadSpec.Studies.Results;
using LoadSpec.Tests.Support;
using static LoadSpec.Tests.Studies.Findings.MadeFleet;

namespace LoadSpec.Tests.Studies.Findings;

/// <summary>A finding's test time is held against a whole run of the fleet without the fault.</summary>
public sealed class FleetComparisonTests
{
    private const string Observed = "model = 'proportional'\nmax_torque_nm = 200\nmax_deflection_deg = 'observed'";

    [Fact]
    public void A_log_whose_zero_sets_the_observed_deflection_is_named()
    {
        using var fleet = new MadeFleet(4) { Toml = StudyOf(Observed, "bins = 1024") };
        double twinH = fleet.Hours();
        fleet.Add(3, Changed(Flight(3), Elevator, (deg, _) => deg + 8));

        Finding found = Named(fleet, FindingKind.ZeroOffset, "logs/f3.csv");

        Assert.Contains("max_deflection_deg", found.Message);
        Assert.Equal(FindingSeverity.Serious, found.Severity);
        Bench.Near(twinH, found.TestHoursWithout, 0.1);
    }

    [Fact]
    public void An_offset_that_changes_no_amplitude_is_not_serious()
    {
        using var fleet = new MadeFleet(4);
        fleet.Add(3, Changed(Flight(3), Elevator, (deg, _) => deg + 5));

        Finding found = Named(fleet, FindingKind.ZeroOffset, "logs/f3.csv");

        Assert.Equal(FindingSeverity.Warning, found.Severity);
        Bench.Near(1, found.Ratio);
    }

    [Theory]
    [InlineData("", Bench.Life, "")]
    [InlineData("level = 'flank'", Bench.Life, "")]
    [InlineData("", "mttf_cycles = 1e8\nweibull_shape = 2.5\nconfidence = 0.95", "")]
    [InlineData("level = 'flank'", "mttf_flights = 1e4\nweibull_shape = 2.5\nconfidence = 0.95", "")]
    [InlineData("", Bench.Life, "[fleet]\nseverity_percentile = 60")]
    [InlineData("", Bench.Life, "[[mission]]\nname='a'\nshare=0.8\nlogs=['logs/f1*','logs/f4*']\n"
        + "[[mission]]\nname='b'\nshare=0.2\nlogs=['logs/f2*','logs/f3*']")]
    public void The_time_without_a_log_of_cruise_alone_is_that_of_a_run_without_it(string counting, string life, string more)
    {
        using var fleet = new MadeFleet(3) { Toml = StudyOf(counting: counting, life: life, more: more) };
        fleet.Add(4, Between(Flight(4, cruiseS: 1500), 300, 1700));

        Finding found = Named(fleet, FindingKind.PartFlight, "logs/f4.csv");

        fleet.Remove(4);
        fleet.Toml = fleet.Toml.Replace(",'logs/f4*'", "");
        Assert.Contains("begins and ends in the air", found.Message);
        Bench.Near(fleet.Hours(), found.TestHoursWithout);
    }

    [Fact]
    public void A_log_without_its_ground_part_is_named()
    {
        using var fleet = new MadeFleet(1, checkDeg: 19);
        double aloneH = fleet.Hours();
        fleet.Add(2, Between(Flight(2, checkDeg: 19), 58, 662));

        Bench.Near(aloneH, Named(fleet, FindingKind.PartFlight, "logs/f2.csv").TestHoursWithout);
    }

    [Theory]
    [InlineData(1.5)]
    [InlineData(0)]
    public void Dead_sensors_are_named_and_not_taken_for_radians(double restDeg)
    {
        using var fleet = new MadeFleet(2);
        double twinH = fleet.Hours();
        var noise = new Random(1);
        for (int seed = 3; seed <= 5; seed++)
        {
            fleet.Add(seed, Changed(Flight(seed), Elevator, (_, _) => Math.Round(restDeg + (0.1 * (noise.NextDouble() - 0.5)), 3)));
        }

        Finding found = Named(fleet, FindingKind.DeadSensor, "logs/f3.csv", "logs/f4.csv", "logs/f5.csv");

        Bench.Near(twinH, found.TestHoursWithout);
    }

    [Theory]
    [InlineData(FindingKind.SlowLog)]
    [InlineData(FindingKind.Airspeed)]
    [InlineData(FindingKind.Overactive)]
    public void A_log_unlike_its_fleet_is_named(FindingKind kind)
    {
        using var fleet = new MadeFleet { Toml = StudyOf(Aerodynamic) };
        Array.ForEach([1, 2, 3], seed => fleet.Add(seed, Flight(seed, cruiseDeg: 0.2, airDeg: 0.3)));
        double withoutH = fleet.Hours();
        double[][] flight = Flight(4, cruiseDeg: 0.2, airDeg: 0.3);
        fleet.Add(4, kind switch
        {
            FindingKind.SlowLog => flight.Where((_, i) => i % 5 == 0),
            FindingKind.Airspeed => Changed(flight, Airspeed, (knots, _) => Math.Round(knots * 1852 / 3600, 1)),
            _ => Flight(4, airDeg: 5),
        });

        Bench.Near(withoutH, Named(fleet, kind, "logs/f4.csv").TestHoursWithout);
    }

    [Fact]
    public void Logs_are_compared_within_their_mission()
    {
        const string Missions = "[[mission]]\nname='a'\nshare=0.5\nlogs=['logs/f1*','logs/f2*','logs/f3*']\n"
            + "[[mission]]\nname='b'\nshare=0.5\nlogs=['logs/f4*']";
        using var fleet = new MadeFleet(3) { Toml = StudyOf(Aerodynamic, more: Missions) };
        fleet.Add(4, Changed(Flight(4), Airspeed, (knots, _) => knots / 2).Where((_, i) => i % 5 == 0));

        Assert.Empty(OfLogs(fleet.Run()));
    }

    [Fact]
    public void One_flight_in_two_formats_and_precisions_is_counted_once()
    {
        using var fleet = new MadeFleet { Toml = StudyOf().Replace("'alt'", "'altitude'").Replace("'cas'", "'airspeed'") };
        fleet.Toml = fleet.Toml.Replace("'elev'", "'elevator'");
        var flight = new SimulatedLog(Scenario.ShortHop(1));
        Directory.CreateDirectory(fleet.Scratch["logs"]);
        LogFiles.Write(new SimulatedLog(Scenario.ShortHop(2)), fleet.Scratch["logs/other.csv"]);
        LogFiles.Write(flight, fleet.Scratch["logs/one.parquet"]);
        double twinH = fleet.Hours();
        fleet.Add(
            1,
            flight.TimesS.Select((t, i) => new[] { 500 + t, flight.AltitudeFt[i], flight.AirspeedKt[i], (float)flight.ElevatorDeg[i] }),
            "time (s),altitude (ft),airspeed (kt),elevator (deg)");

        RunResult result = fleet.Run();

        LogResult copy = Assert.Single(result.Logs, log => log.DuplicateOf is not null);
        Assert.Equal(["logs/f1.csv", "logs/one.parquet"], new[] { copy.Path, copy.DuplicateOf }.Order());
        Assert.Equal((2, copy.Path), (result.Flights, Single(result, FindingKind.Duplicate).Logs[0]));
        Bench.Near(twinH, result.Surfaces[0].TestHours, 1e-3);
    }

    [Fact]
    public void Logs_that_overlap_are_named_with_the_time_that_they_share()
    {
        using var fleet = new MadeFleet();
        double[][] flight = Flight(1, cruiseS: 1000);
        fleet.Add(1, Between(flight, 0, 1000));
        fleet.Add(2, Between(flight, 400, 1520));

        Finding found = Single(fleet.Run(), FindingKind.Overlap);

        Assert.Equal(["logs/f1.csv", "logs/f2.csv"], found.Logs.Order());
        Assert.Contains("the same 600 s", found.Message);
    }

    [Fact]
    public void The_same_motion_on_the_ground_is_no_overlap()
    {
        using var fleet = new MadeFleet();
        double Ripple(double deg, double t) => Math.Round(deg + (0.7 * Math.Sin(2.3 * t)), 3);
        Array.ForEach([1, 2, 3], seed => fleet.Add(seed, Changed(Flight(seed, checkDeg: 19), Elevator, Ripple)));

        Assert.Empty(OfLogs(fleet.Run()));
    }

    [Fact]
    public void A_clean_fleet_of_varied_flights_draws_nothing()
    {
        using var fleet = new MadeFleet { Toml = StudyOf(Aerodynamic).Replace("'alt'", "'altitude'").Replace("'cas'", "'airspeed'") };
        fleet.Toml = fleet.Toml.Replace("'elev'", "'elevator'");
        Directory.CreateDirectory(fleet.Scratch["logs"]);
        for (int seed = 0; seed < 16; seed++)
        {
            Scenario scenario = Scenario.ShortHop(seed) with { RateHz = 8 + (4 * (seed % 3)), CruiseS = 100 + (60 * seed) };
            LogFiles.Write(new SimulatedLog(scenario), fleet.Scratch[$"logs/{seed}.parquet"]);
        }

        Assert.Empty(OfLogs(fleet.Run()));
    }

    private static IEnumerable<string> OfLogs(RunResult result) =>
        result.Findings.Where(finding => finding.Logs.Count > 0).Select(finding => finding.Message);

    /// <summary>It is the only finding about logs, but for what the phases note, and a line in the warnings too.</summary>
    private static Finding Named(MadeFleet fleet, FindingKind kind, params string[] logs)
    {
        RunResult result = fleet.Run();
        Finding found = Assert.Single(
            result.Findings, one => one is { Logs.Count: > 0, Kind: not (FindingKind.Log or FindingKind.NoiseCycles) });
        Assert.Equal(kind, found.Kind);
        Assert.Equal(logs, found.Logs);
        Assert.Contains(found.Message, result.Warnings);
        Assert.EndsWith(found.Fix, found.Message);
        return found;
    }
}
