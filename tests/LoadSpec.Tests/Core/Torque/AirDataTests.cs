using LoadSpec.Tests.Support;
using LoadSpec.Torque;

namespace LoadSpec.Tests.Core.Torque;

public class AirDataTests
{
    [Theory]
    [InlineData("Calibrated")]
    [InlineData("Equivalent")]
    [InlineData("True")]
    public void At_sea_level_every_airspeed_is_the_equivalent_one(string kind) =>
        Bench.Near(0.5 * 1.225 * 100 * 100, AirData.DynamicPressurePa(Enum.Parse<AirspeedKind>(kind), 100, 0), 1e-7);

    // Pressures: U.S. Standard Atmosphere 1976. Pitot ratios: NACA Report 1135, tables I and II.
    [Theory]
    [InlineData(5_000, 54_019.9, 0.5, 1.186213)]
    [InlineData(11_000, 22_632.1, 0.8, 1.524340)]
    [InlineData(20_000, 5_474.89, 2.0, 5.640441)]
    [InlineData(32_000, 868.019, 3.0, 12.06096)]
    public void Calibrated_airspeed_is_corrected_for_compressibility(double altitudeM, double pressurePa, double mach, double pitotRatio)
    {
        double impactPa = pressurePa * (pitotRatio - 1),
            calibratedMps = 340.294 * Math.Sqrt(5 * (Math.Pow((impactPa / 101_325) + 1, 2.0 / 7) - 1));
        Bench.Near(0.7 * pressurePa * mach * mach, AirData.DynamicPressurePa(AirspeedKind.Calibrated, calibratedMps, altitudeM), 2e-5);
    }

    [Fact]
    public void True_airspeed_takes_the_standard_density() =>
        Bench.Near(0.5 * 0.36392 * 200 * 200, AirData.DynamicPressurePa(AirspeedKind.True, 200, 11_000), 2e-5);

    [Fact]
    public void A_speed_below_zero_gives_no_load() => Assert.Equal(0, AirData.DynamicPressurePa(AirspeedKind.Calibrated, -3, 500));
}
