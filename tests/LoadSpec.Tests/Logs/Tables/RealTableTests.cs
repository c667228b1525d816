using LoadSpec.Logs;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Logs.Tables;

public class RealTableTests
{
    // The expected values are from pandas and openpyxl, told each file's layout.
    [Theory]
    [InlineData("citation/flight-a.csv", "delta_e", 43391, 75191.3436547, 94136774.5, 4339)]
    [InlineData("citation/flight-b.csv", "Dadc1_cas", 48321, 7513072.75629, 116743536, 4832)]
    [InlineData("dashlink/666200402020631.csv", "RUDD", 13120, 1753.51224634, 43030320, 6559.75)]
    [InlineData("ntsb/DCA11MA076_486142.csv", "AOA-ADS2", 1486, 4660.87, 373992, 533.4)]
    [InlineData("ntsb/MU5735_TableResolution.csv", "Elevator-L", 6199, -24978.32, 2408311.625, 777.9375)]
    [InlineData("other/jsbsim-c172.csv", "Altitude ASL", 2001, 1429658.1294, 200100, 200)]
    [InlineData("other/xplane-data.txt", "_gear,___lb #3", 201, 10344085.2599, 202733.30182, 2008.66311)]
    [InlineData("other/garmin-txi.csv", "AltMSL", 3527, 9680459.9, 6748645, 3677)]
    [InlineData("ntsb/AAR1503_570991.xlsx", "Elevator position", 14895, -67123.31, 27731931.039, 3723.5782)]
    public void A_real_log_is_read_without_options(string file, string channel, int count, double sum, double sumOfTimesS, double endS)
    {
        var reading = Reading.Of(Bytes(file), channel, request: found => new ChannelRequest(found) { Missing = ["*"] });

        Assert.Equal(count, reading.Values.Length);
        Assert.Equal(1, reading.Values.Sum() / sum, 1e-10);
        Assert.Equal(1, reading.TimesS.Sum() / sumOfTimesS, 1e-10);
        Assert.Equal(endS, reading.Summary.EndS, 1e-6);
    }

    [Theory]
    [InlineData("ntsb/DCA11MA076_486142.csv", "Temp SAT-ADS1", "°C")]
    [InlineData("ntsb/MU5735_TableResolution.csv", "Altitude Press", "ft")]
    [InlineData("other/garmin-txi.csv", "IAS", "kt")]
    [InlineData("other/jsbsim-c172.csv", "q bar", "psf")]
    public void Units_are_found_below_above_and_inside_the_names(string file, string channel, string unit)
    {
        using FlightLog log = Reading.Open(Bytes(file));

        Assert.Equal(unit, log.Find(channel).Unit);
    }

    [Fact]
    public void A_star_deep_in_a_real_log_is_refused_with_its_line() => Assert.StartsWith(
        "log, line 12397, column \"Elevator-L\": \"*\" is not a number.",
        Assert.Throws<LogException>(() => Reading.Of(Bytes("ntsb/MU5735_TableResolution.csv"), "Elevator-L")).Message);

    private static byte[] Bytes(string file) => File.ReadAllBytes(Repository.Shared("logs/" + file));
}
