using LoadSpec.Studies;
using LoadSpec.Studies.Results;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Studies.Planning;

/// <summary>With both exponents 2 and loads on bin edges, a flight at 0.5 Hz needs the required time × 1.25 × (amplitude / 25°)².</summary>
public sealed class TrustTests : IDisposable
{
    private const string Squares = "pitting_exponent = 2\nbending_exponent = 2\ntorque_nm = 200\nfrequency_hz = 0.4";

    private static readonly double AtFullLoad = Bench.RequiredHours * 1.25;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_cycles_and_flights_that_carry_the_damage_are_named_with_file_and_time()
    {
        Flight("calm.csv", 6.25, 80);
        _scratch.Write("rough.csv", Bench.Cruise([.. Bench.Periods(6.25, 20), -25, 25, -25, .. Bench.Periods(6.25, 20)]));
        Trust trust = Run().Surfaces[0].Trust;

        // In units of 6.25°, rough.csv has 40 cycles of amplitude 1, one of 2.5 and one of 4. Its 2.5 is on a bin edge too.
        double rough = 40 + 6.25 + 16, total = 80 + rough;
        Assert.Equal(
            [("rough.csv", 41, 42), ("rough.csv", 42, 43)], trust.Cycles.Take(2).Select(cycle => (cycle.Log, cycle.StartS, cycle.EndS)));
        Bench.Near(8 / total, trust.Cycles[0].DamageShare);
        Assert.Equal(["calm.csv", "rough.csv"], trust.Flights.Select(flight => flight.Log));
        Bench.Near(rough / total, trust.Flights[1].DamageShare);
    }

    [Fact]
    public void Missions_count_by_their_share_of_the_hours_whatever_was_logged()
    {
        Flight("ferry-1.csv", 12.5, 400);
        Flight("ferry-2.csv", 12.5, 500);
        Flight("display.csv", 25, 100);
        RunResult result = Run(
            "[[mission]]\nname = 'ferry'\nshare = 0.4\nlogs = 'ferry*'\n[[mission]]\nname = 'display'\nshare = 0.6\nlogs = 'display.csv'");
        Bench.Near(AtFullLoad * ((0.4 / 4) + 0.6), result.Surfaces[0].TestHours);
        Bench.Near(200 * Math.Sqrt((0.4 / 4) + 0.6), result.Surfaces[0].Pitting.EquivalentTorqueExactNm);
        Assert.Equal([900, 100], result.Surfaces[0].Spectrum.Where(row => row.Total > 0).Select(row => row.Total));
        Bench.Near(0.6 / 0.7, result.Surfaces[0].Trust.Flights[0].DamageShare);
        Assert.Equal([2, 1], result.Missions.Select(mission => mission.Flights));
    }

    [Theory]
    [InlineData("share = 1\nlogs = 'a.csv'", "b.csv belongs to no mission")]
    [InlineData("share = 0.7\nlogs = '*.csv'", "add up to 0.7")]
    public void Missions_must_cover_all_logs_and_all_hours(string keys, string message)
    {
        Flight("a.csv", 25, 50);
        Flight("b.csv", 25, 60);
        Assert.Contains(message, Assert.Throws<StudyException>(() => Run($"[[mission]]\nname = 'm'\n{keys}")).Message);
    }

    [Theory]
    [InlineData(100, 1, false)]
    [InlineData(75, 0.75 * 0.75, false)]
    [InlineData(50, 0.5 * 0.5, true)]
    public void A_percentile_designs_to_that_flight_and_warns_when_it_is_milder_than_the_mean(
        double percentile, double severity, bool warns)
    {
        Array.ForEach([1, 2, 3, 4], quarter => Flight($"{quarter}.csv", 6.25 * quarter, 50));
        SurfaceResult result = Run($"[fleet]\nseverity_percentile = {percentile}").Surfaces[0];
        Bench.Near(AtFullLoad * severity, result.TestHours);
        Assert.Equal(warns, result.Warnings.Any(warning => warning.Contains("milder than the mean")));
    }

    [Fact]
    public void The_bootstrap_interval_is_the_binomial_one_and_follows_its_seed()
    {
        // Half of 40 flights do 16 times the damage of the others. Binomial(40, ½) has its 2.5 % and 97.5 % points at 14 and 26.
        for (int i = 0; i < 40; i++)
        {
            _scratch.Write($"{i}.csv", Bench.Cruise(Bench.Periods(i % 2 == 0 ? 25 : 6.25, 50)).Replace("30000", $"{30000 + i}"));
        }

        BootstrapResult bootstrap = Run().Surfaces[0].Trust.Bootstrap;
        double Severe(double share) => ((share * 16) - 1) * 40 / 15;
        Assert.Equal(14, Severe(bootstrap.TestHours.Low / AtFullLoad), 1.01);
        Assert.Equal(26, Severe(bootstrap.TestHours.High / AtFullLoad), 1.01);
        Bench.Near(200 * Math.Sqrt(bootstrap.TestHours.High / AtFullLoad), bootstrap.PittingEquivalentTorqueNm.High);
        Bench.Near(340.0 * 340 / (20 * 257), bootstrap.EffectiveFlights);
        Assert.False(bootstrap.Settled);
        Assert.InRange(bootstrap.FlightsToSettle, 190, 390);
        Assert.Equal(7, Run("[fleet]\nseed = 7").Surfaces[0].Trust.Bootstrap.Seed);
    }

    [Fact]
    public void Many_like_flights_are_settled_and_a_single_one_has_no_interval()
    {
        Flight("0.csv", 25, 50);
        Assert.Null(Run().Surfaces[0].Trust.Bootstrap);
        Array.ForEach([.. Enumerable.Range(1, 35)], i => Flight($"{i}.csv", 25, 50 + i));
        Assert.True(Run().Surfaces[0].Trust.Bootstrap.Settled);
    }

    [Theory]
    [InlineData("ground", "exclude")]
    [InlineData("level", "peak")]
    [InlineData("residue", "repeat")]
    [InlineData("residue", "discard")]
    [InlineData("scope", "phase")]
    public void Each_row_of_the_sensitivity_table_is_the_run_with_that_choice(string choice, string value)
    {
        SurfaceResult Sample(string counting) => _scratch.Run(Bench.Toml(
            "altitude = 'altitude'", "deflection = 'elevator'\n" + Bench.Proportional, counting,
            logs: $"'{Repository.File("sample-data/flights/simulated-01.csv")}'")).Surfaces[0];

        Sensitivity row = Sample("").Trust.Sensitivity.Single(row => row.Choice == choice && row.Value == value);
        Bench.Near(Sample($"{choice} = '{value}'").TestHours, row.TestHours);
    }

    [Fact]
    public void The_cost_of_binning_is_the_gap_between_a_load_and_its_bin_edge()
    {
        Flight("a.csv", 24.5, 50);
        Bench.Near(Math.Pow(24.5 / 25, 2), Run().Surfaces[0].Trust.Sensitivity.Single(row => row.Choice == "binning").Ratio);
    }

    private void Flight(string name, double amplitudeDeg, int periods) =>
        _scratch.Write(name, Bench.Cruise(Bench.Periods(amplitudeDeg, periods)));

    private RunResult Run(string more = "") => _scratch.Run(Bench.Toml(test: Squares, more: more));
}
