using LoadSpec.Planning;
using LoadSpec.Studies.Results;
using LoadSpec.Tests.Support;
using static LoadSpec.Tests.Studies.Findings.MadeFleet;

namespace LoadSpec.Tests.Studies.Findings;

public sealed class SettingsAndGapsTests : IDisposable
{
    private readonly MadeFleet _fleet = new();

    public void Dispose() => _fleet.Dispose();

    [Fact]
    public void Coarse_bins_are_named_with_both_times()
    {
        // 8 N·m lies in the second bin, whose upper edge is 12.5 N·m.
        _fleet.Scratch.Write("a.csv", Bench.Cruise(Bench.Periods(1, 50)));

        RunResult result = _fleet.Scratch.Run();

        Finding found = Single(result, FindingKind.CoarseBins);
        Bench.Near(Bench.RequiredHours * 1.25 * Math.Pow(8.0 / 200, 6.61), found.TestHoursWithout);
        Bench.Near(Math.Pow(8 / 12.5, 6.61), found.Ratio);
        Assert.All(
            ["max_torque_nm", "bins = 1024", Figures.Round(found.TestHoursWithout.Value), Figures.Round(result.Surfaces[0].TestHours)],
            part => Assert.Contains(part, found.Message));
        Assert.DoesNotContain(_fleet.Scratch.Run(Bench.Toml(counting: "bins = 1024")).Findings, one => one.Kind == FindingKind.CoarseBins);
    }

    [Fact]
    public void Coarse_bins_are_named_on_the_Citation_flights()
    {
        string Toml(string counting) => Bench.Toml(
            "altitude = { name = 'Dadc1_alt', unit = 'ft' }\nairspeed = { name = 'Dadc1_cas', unit = 'kt' }",
            "deflection = { name = 'delta_e', unit = 'deg' }\n" + Aerodynamic.Replace("-0.012", "-0.008").Replace("200", "1000"),
            counting,
            logs: $"'{Repository.Shared("logs/citation/flight-a.csv")}', '{Repository.Shared("logs/citation/flight-b.csv")}'");

        Finding found = _fleet.Scratch.Run(Toml("")).Findings[0];

        Assert.Equal(FindingKind.CoarseBins, found.Kind);
        Assert.InRange(_fleet.Scratch.Run(Toml("bins = 1024")).Surfaces[0].TestHours / found.TestHoursWithout.Value, 1, 1.5);
    }

    [Fact]
    public void Noise_under_a_life_in_cycles_is_named_with_a_gate_that_removes_it()
    {
        const string Life = "mttf_cycles = 2e8\nweibull_shape = 2.5\nconfidence = 0.95";
        _fleet.Toml = StudyOf(life: Life);
        _fleet.Add(1, Flight(1, cruiseS: 600));
        RunResult twin = _fleet.Run();
        var random = new Random(5);
        double Normal() => Enumerable.Range(0, 12).Sum(_ => random.NextDouble()) - 6;
        _fleet.Add(1, Changed(Flight(1, cruiseS: 600), Elevator, (deg, _) => Math.Round(deg + (0.05 * Normal()), 3)));

        Finding found = Single(_fleet.Run(), FindingKind.NoiseCycles);

        Assert.DoesNotContain(twin.Findings, one => one.Kind == FindingKind.NoiseCycles);
        Bench.Near(twin.Surfaces[0].TestHours, found.TestHoursWithout, 0.25);
        _fleet.Toml = StudyOf(counting: found.Fix["Put ".Length..found.Fix.IndexOf(" under", StringComparison.Ordinal)], life: Life);
        Bench.Near(twin.Surfaces[0].TestHours, _fleet.Hours(), 0.25);
        Assert.DoesNotContain(_fleet.Run().Findings, one => one.Kind == FindingKind.NoiseCycles);
        _fleet.Toml = StudyOf();
        Assert.DoesNotContain(_fleet.Run().Findings, one => one.Kind == FindingKind.NoiseCycles);
    }

    [Fact]
    public void A_true_airspeed_taken_as_calibrated_is_named_with_its_line()
    {
        _fleet.Toml = StudyOf(Aerodynamic, "bins = 256", airspeed: "'TAS'");
        _fleet.Add(1, Flight(1), Header.Replace("cas", "TAS"));

        Finding found = Single(_fleet.Run(), FindingKind.TrueAirspeed);

        Assert.Equal("airspeed = { name = \"TAS\", kind = \"true\" }", found.Fix);
        _fleet.Toml = _fleet.Toml.Replace("airspeed = 'TAS'", found.Fix);
        Bench.Near(_fleet.Hours(), found.TestHoursWithout, 0.1);
        Assert.Empty(_fleet.Run().Logs[0].Suspicions);
    }

    [Theory]
    [InlineData("")]
    [InlineData("level = 'flank'")]
    public void Ground_cycles_stand_for_the_whole_flight_across_a_gap_in_the_air(string counting)
    {
        _fleet.Toml = StudyOf(counting: counting);
        double[][] flight = Flight(1, cruiseS: 1000, checkDeg: 19, airDeg: 1);
        _fleet.Add(1, flight);
        double twinH = _fleet.Hours();
        _fleet.Add(1, Changed(flight, Elevator, (deg, t) => t is > 160 and < 1360 ? double.NaN : deg));

        Assert.Equal(0, _fleet.Command("out").Exit);

        var result = RunResult.Load(_fleet.Scratch["out"]);
        Bench.Near(twinH, result.Surfaces[0].TestHours, 0.02);
        Assert.Contains("the test is too long", Single(result, FindingKind.Gaps).Message);
        Assert.InRange(result.Surfaces[0].Trust.Cycles.Sum(cycle => cycle.DamageShare.Value), 0.9, 1.0001);
    }

    [Fact]
    public void A_channel_logged_on_change_gives_the_test_of_the_same_channel_sampled()
    {
        double[][] flight = Flight(1, cruiseS: 600, cruiseDeg: 0);
        _fleet.Add(1, flight);
        double twinH = _fleet.Hours();
        _fleet.Add(1, flight.Select((row, i) =>
            i > 0 && i < flight.Length - 1 && row[Elevator] == flight[i - 1][Elevator] ? [.. row[..Elevator], double.NaN] : row));

        RunResult result = _fleet.Run();

        Bench.Near(twinH, result.Surfaces[0].TestHours);
        Assert.Equal(["logs/f1.csv"], Single(result, FindingKind.OnChange).Logs);
    }

    [Fact]
    public void A_sampled_channel_that_comes_back_where_it_was_lost_has_a_gap()
    {
        _fleet.Add(1, Changed(Flight(1, cruiseS: 600, cruiseDeg: 0), Elevator, (deg, t) => t is > 300 and < 800 ? double.NaN : deg));

        RunResult result = _fleet.Run();

        Bench.Near(500, 3600 * result.FlightHours, 0.02);
        Assert.DoesNotContain(result.Findings, one => one.Kind == FindingKind.OnChange);
    }

    [Fact]
    public void A_surface_without_samples_in_the_flight_is_refused_by_name()
    {
        _fleet.Add(1, Changed(Flight(1, checkDeg: 19), Elevator, (deg, t) => t is > 40 and < 680 ? double.NaN : deg));

        Outcome run = _fleet.Command("out");

        Assert.Equal(1, run.Exit);
        Assert.Contains("logs/f1.csv, channel \"elev\": it has no samples in the flight", run.Error);
    }

    [Theory]
    [InlineData(32, 0)]
    [InlineData(1024, 3)]
    public void One_wild_sample_is_named_and_leaves_the_outputs_small(int bins, int exit)
    {
        _fleet.Toml = StudyOf(counting: $"bins = {bins}");
        _fleet.Add(1, Changed(Flight(1), Elevator, (deg, t) => t == 300 ? -9999 : deg));
        _fleet.Add(2, Flight(2));

        Outcome run = _fleet.Command("out");

        Assert.Equal(exit, run.Exit);
        Assert.Contains("fill = [-9999]", run.Error);
        Assert.InRange(new DirectoryInfo(_fleet.Scratch["out"]).GetFiles("*", SearchOption.AllDirectories).Sum(f => f.Length), 1, 5e6);
        SurfaceResult plan = RunResult.Load(_fleet.Scratch["out"]).Surfaces[0];
        Bench.Near(exit == 0 ? 2 * 719.8 : 719.8, plan.Spectrum.Sum(row => row.TimeAtLevelS));
    }
}
