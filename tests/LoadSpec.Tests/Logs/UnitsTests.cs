using LoadSpec.Logs;

namespace LoadSpec.Tests.Logs;

public class UnitsTests
{
    // NIST SP 811, appendix B.
    [Theory]
    [InlineData("FEET", "Length", 0.3048)]
    [InlineData("kts", "Speed", 0.5144444)]
    [InlineData("mph", "Speed", 0.44704)]
    [InlineData("rad", "Angle", 57.29578)]
    [InlineData("psf", "Pressure", 47.88026)]
    [InlineData("psi", "Pressure", 6894.757)]
    [InlineData("lbf·ft", "Torque", 1.355818)]
    [InlineData("in-lb", "Torque", 0.1129848)]
    [InlineData("mN m", "Torque", 0.001)]
    [InlineData("µs", "Time", 1e-6)]
    public void A_unit_has_its_published_factor(string unit, string quantity, double expected)
    {
        Assert.True(Units.TryFactor(unit, Enum.Parse<Quantity>(quantity), out double factor));
        Assert.Equal(1, factor / expected, 1e-6);
    }

    [Theory]
    [InlineData("COUNTS", "Angle")]
    [InlineData("ft", "Angle")]
    [InlineData("MNm", "Torque")]
    [InlineData("", "Length")]
    public void Another_unit_is_never_guessed(string unit, string quantity) =>
        Assert.False(Units.TryFactor(unit, Enum.Parse<Quantity>(quantity), out _));

    [Fact]
    public void Every_unit_that_a_message_suggests_is_known() =>
        Assert.All(
            Enum.GetValues<Quantity>(), q => Assert.All(Units.Examples(q), unit => Assert.True(Units.TryFactor(unit, q, out _), unit)));

    [Theory]
    [InlineData("time_ms", null, 1e-3)]
    [InlineData("time_ms", "min", 60.0)]
    [InlineData("time_ms", "ft", null)]
    [InlineData("time", null, null)]
    public void A_times_unit_comes_before_its_name(string name, string? unit, double? seconds) =>
        Assert.Equal(seconds, Units.TimeFactor(name, unit));

    [Fact]
    public void A_quantity_that_does_not_exist_is_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => Units.TryFactor("N m", (Quantity)99, out _));
        Assert.Throws<ArgumentOutOfRangeException>(() => Units.Examples((Quantity)99));
    }
}
