using System.Globalization;
using LoadSpec.Damage;
using LoadSpec.Studies.Results;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Studies;

/// <summary>
/// Figures from a separate implementation: 200 N·m at 25°, 32 bins, amplitude, case carburized, tested at 200 N·m and 0.4 Hz.
/// </summary>
public sealed class RealLogTests : IDisposable
{
    private const string Dashlink = "logs/dashlink/666200402020631";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("flight-a.csv", 2306.0, 33.0921, 43.3119, 34.4931, 45.1404)]
    [InlineData("flight-a.parquet", 2306.0, 33.0921, 43.3119, 34.4931, 45.1404)]
    [InlineData("flight-b.csv", 2434.0, 30.7872, 40.3942, 32.1710, 42.1859)]
    public void The_Citation_flights_give_the_reference_torques(string file, params double[] expected) =>
        AssertTorques(expected, Run(Repository.Shared($"logs/citation/{file}"), "Dadc1_alt", "name = 'delta_e'"));

    [Theory]
    [InlineData(".csv")]
    [InlineData(".parquet")]
    public void The_DASHlink_flight_gives_the_reference_with_and_without_its_dropouts(string extension)
    {
        SurfaceResult logged = Run(Repository.Shared(Dashlink + extension), "ALT", "name = 'ELEV_1'");
        AssertTorques([1281.0, 109.9985, 132.2050, 112.2219, 134.8131], logged);
        Bench.Near(455.9, logged.Pitting.TestHours, 0.006);
        Bench.Near(662.0, logged.Bending.TestHours, 0.006);
        Assert.Equal((FailureMode.Bending, logged.Bending.TestHours), (logged.Governing, logged.TestHours));

        SurfaceResult cleaned = Run(Repository.Shared(Dashlink + extension), "ALT", "name = 'ELEV_1', fill = [-41.9]");
        AssertTorques([1269.0, 51.8218, 66.0910, 52.9133, 67.4187], cleaned);
        Bench.Near(3.137, cleaned.Pitting.TestHours, 0.006);
        Bench.Near(1.538, cleaned.Bending.TestHours, 0.006);
        Assert.Equal(FailureMode.Pitting, cleaned.Governing);
    }

    [Fact]
    public void The_airborne_part_of_the_DASHlink_flight_gives_the_reference()
    {
        string[] lines = File.ReadAllLines(Repository.Shared(Dashlink + ".csv"));
        IEnumerable<string> airborne = lines.Skip(1)
            .Where(line => double.Parse(line.Split(',')[0], CultureInfo.InvariantCulture) is >= 722 and <= 6110);
        _scratch.Write("airborne.csv", string.Join('\n', airborne.Prepend(lines[0])) + '\n');
        string surface = "deflection = { name = 'ELEV_1', unit = 'deg', fill = [-41.9] }\n" + Bench.Proportional;
        SurfaceResult result = _scratch.Run(Bench.Toml("time = 'time'", surface, "bench = true")).Surfaces[0];
        AssertTorques([1043.5, 20.4290, 27.0601, 21.6513, 28.6701], result);
        Assert.Equal(5388 / 3600.0, result.FlightHours, 1e-12);
        Assert.Equal(0.00702, result.Pitting.TestHours, 5e-6);
        Assert.Equal(0.00072, result.Bending.TestHours, 5e-6);
    }

    private static void AssertTorques(double[] expected, SurfaceResult actual)
    {
        Assert.Equal(expected[0], actual.TotalCycles);
        Assert.Equal(expected[1], actual.Pitting.EquivalentTorqueExactNm.Value, 6e-5);
        Assert.Equal(expected[2], actual.Bending.EquivalentTorqueExactNm.Value, 6e-5);
        Assert.Equal(expected[3], actual.Pitting.EquivalentTorqueNm, 6e-5);
        Assert.Equal(expected[4], actual.Bending.EquivalentTorqueNm, 6e-5);
        Assert.All(actual.Spectrum, row =>
            Assert.Equal(row.Total, row.Cycles.Ground + row.Cycles.Takeoff + row.Cycles.Cruise + row.Cycles.Descent + row.Cycles.Landing));
    }

    private SurfaceResult Run(string log, string altitude, string deflection) => _scratch.Run(Bench.Toml(
        $"time = 'time'\naltitude = {{ name = '{altitude}', unit = 'ft' }}",
        $"deflection = {{ {deflection}, unit = 'deg' }}\n{Bench.Proportional}",
        logs: $"'{log}'")).Surfaces[0];
}
