using LoadSpec.Studies.Results;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Studies.Summaries;

public sealed class TorqueModelTests : IDisposable
{
    private const string Aerodynamic =
        "deflection = { name = 'elev', unit = 'deg' }\nmodel = 'aerodynamic'\nmax_torque_nm = 200\narea_m2 = 0.5\nchord_m = 0.2\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_proportional_model_counts_from_neutral()
    {
        _scratch.Write("a.csv", Bench.Cruise(Bench.Periods(5, 50).Select(x => x + 85)));
        SurfaceResult result =
            _scratch.Run(Bench.Toml(surface: Bench.Surface + "\nneutral_deg = 83", counting: "level = 'peak'")).Surfaces[0];
        Bench.Near(7 * 8, result.Pitting.EquivalentTorqueExactNm);
        Assert.Equal((87.5, 18.75, 50), result.RangeMean.Select(cell => (cell.RangeNm, cell.MeanNm, cell.Cycles)).Single());
    }

    [Fact]
    public void An_observed_limit_is_the_largest_deflection_of_all_logs_and_not_of_each()
    {
        _scratch.Write("a.csv", Bench.Cruise(Bench.Periods(5, 50)));
        _scratch.Write("b.csv", Bench.Cruise(Bench.Periods(20, 30)));
        SurfaceResult result = _scratch.Run(Bench.Toml(surface: Bench.Surface.Replace("= 25", "= 'observed'"))).Surfaces[0];
        Assert.Equal(20, result.MaxDeflectionDeg);
        Assert.Equal([(50, 50), (200, 30)], result.Spectrum.Where(row => row.Total > 0).Select(row => (row.TorqueNm, row.Total)));
    }

    [Fact]
    public void Loads_above_the_limit_extend_the_table_with_a_warning()
    {
        _scratch.Write("a.csv", Bench.Cruise(Bench.Periods(30, 50)));
        SurfaceResult result = _scratch.Run().Surfaces[0];
        Assert.Equal((39, 243.75, 50), (result.Spectrum[^1].Bin, result.Spectrum[^1].TorqueNm, result.Spectrum[^1].Total));
        Assert.Contains(result.Warnings, warning => warning.Contains("240 N·m") && warning.Contains("7 more bins"));
    }

    [Theory]
    [InlineData("", "dynamic_pressure_pa = 6125")]
    [InlineData("dynamic_pressure = { name = 'q', unit = 'hPa' }", "")]
    [InlineData("airspeed = { name = 'eas', unit = 'km/h', kind = 'equivalent' }", "")]
    public void The_aerodynamic_model_follows_the_full_equation_from_any_source_of_q(string channel, string constant)
    {
        // α is logged at a quarter of the rate, and rises by 0.01° a second. q = ½·1.225·100² Pa.
        _scratch.Write("a.csv", Bench.Csv(
            "time,alt,elev,aoa,q,eas",
            Bench.Periods(10, 50).Select((x, t) => new[] { t, 30000, x, t % 4 == 0 ? t / 100.0 : double.NaN, 61.25, 360 })));
        string surface = Aerodynamic
            + $"ch0 = 0.01\nch_alpha = -0.2\nch_delta = -0.5\ncoefficients_per = 'rad'\nlinkage_ratio = 2\n{constant}";
        SurfaceResult result = _scratch.Run(Bench.Toml(
            $"{Bench.Channels}\nangle_of_attack = {{ name = 'aoa', unit = 'deg' }}\n{channel}", surface)).Surfaces[0];
        double Torque(double t) => 2 * 6125 * 0.5 * 0.2 * (0.01 - (((0.2 * t / 100) + (0.5 * (t % 2 == 0 ? 10 : -10))) * Math.PI / 180));

        Assert.NotEmpty(result.Trust.Cycles);
        Assert.All(result.Trust.Cycles, cycle => Bench.Near(Torque(cycle.StartS), cycle.FromNm, 1e-7));
        Assert.All(result.Trust.Cycles, cycle => Bench.Near(Torque(cycle.EndS), cycle.ToNm, 1e-7));
        Bench.Near(50 * 40 / 2, result.Spectrum.Sum(row => row.TravelPositiveDeg + row.TravelNegativeDeg));
    }

    [Fact]
    public void A_ground_speed_shows_low_level_flight_and_never_gives_dynamic_pressure()
    {
        _scratch.Write("a.csv", Bench.Csv("time,alt,elev,gs", Bench.Periods(10, 180).Select((x, t) => new[] { t, 1000, x, 120 })));
        string channels = $"{Bench.Channels}\nground_speed = {{ name = 'gs', unit = 'kt' }}";
        Assert.Equal(1, _scratch.Run(Bench.Toml(channels)).Flights);
        string aerodynamic = Bench.Toml(channels, Aerodynamic + "ch_delta = -0.5\ncoefficients_per = 'rad'");
        LoadSpecException fault = Assert.ThrowsAny<LoadSpecException>(() => _scratch.Run(aerodynamic));
        Assert.Contains("needs the dynamic pressure", fault.Message);
    }

    [Fact]
    public void Several_surfaces_are_counted_in_one_pass_each_at_its_own_rate()
    {
        _scratch.Write("a.csv", Bench.Csv(
            "time,alt,elev,load (lbf ft)", Bench.Periods(5, 60).Select((x, t) => new[] { t, 30000, x, t % 3 == 0 ? 10 * x : double.NaN })));
        const string Rudder = "[[surface]]\nname = 'rudder'\nmodel = 'measured'\ntorque = 'load'\nmax_torque_nm = 100\n"
            + "test = { torque_nm = 90 }\nfrequency_hz = 2";
        RunResult result = _scratch.Run(Bench.Toml(more: Rudder));
        Assert.Equal([(60, 200, 0.4), (20, 90, 2)], result.Surfaces.Select(s => (s.TotalCycles, s.Test.TorqueNm, s.Test.FrequencyHz)));
        Bench.Near(50 * 1.355818, result.Surfaces[1].Bending.EquivalentTorqueExactNm, 1e-6);
        Assert.Null(result.Surfaces[1].Spectrum[0].TravelPositiveDeg);
    }
}
