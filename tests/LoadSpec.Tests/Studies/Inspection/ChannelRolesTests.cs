using LoadSpec.Logs;
using LoadSpec.Studies.Summaries;

namespace LoadSpec.Tests.Studies.Inspection;

public sealed class ChannelRolesTests
{
    [Theory]
    [InlineData("Altitude Radio|Selected Altitude|Alt Baro Corr|Altitude Press", "Altitude Press")]
    [InlineData("radio_alt|cabin_alt|alt_cmd|gps_alt", "gps_alt")]
    [InlineData("GPS.Alt|CTUN.DAlt|BARO.Alt", "BARO.Alt")]
    [InlineData("RALT|salt|Engine HP|ALT HOLD", "RALT")]
    [InlineData("alternator|altitude rate|alt1amps|AltD|VNAVAlt|SelALT|FD Altitude", "")]
    [InlineData("AltGPS|AltInd|AltD|AltP", "AltP")]
    [InlineData("AltGPS|AltMSL|AltB", "AltB")]
    [InlineData("HEIGHT_FT|ALTI_STD_FT", "ALTI_STD_FT")]
    [InlineData("Height Above Ground|GPS Altitude", "GPS Altitude")]
    [InlineData("h_cmd|h_x|hx|navalt|h_filt|ias", "h_filt")]
    [InlineData("h|torque", "")]
    public void The_best_altitude_is_chosen(string names, string expected) =>
        Assert.Equal(expected, ChannelRoles.Altitudes(Named(names)).FirstOrDefault()?.Name ?? "");

    [Theory]
    [InlineData("TAS|Airspeed Max Allowable|IAS|CAS", "CAS")]
    [InlineData("airspeed.confidence|airspeed.true_airspeed_m_s|airspeed.indicated_airspeed_m_s", "airspeed.indicated_airspeed_m_s")]
    [InlineData("estimator_innovations.airspeed|estimator_innovation_variances.airspeed|x_test_ratios.airspeed", "")]
    [InlineData("TCAS|Ground Spd|bias", "")]
    public void The_best_airspeed_is_chosen(string names, string expected) =>
        Assert.Equal(expected, ChannelRoles.Airspeeds(Named(names)).FirstOrDefault()?.Name ?? "");

    [Fact]
    public void Commands_trims_tabs_and_forces_are_not_surfaces() => Assert.Equal(
        ["elevator", "elevator", "aileron", "rudder"],
        ChannelRoles.Deflections(
            Named("ELEV_1|delta_e|LeftAileronPos|RUDD|Elevator Cmd|elev_trim|Rudder Tab|Rudder Ped Force|Terrain Elevation|fail|DA"))
            .Select(found => found.Surface));

    [Theory]
    [InlineData("de_in|dr_in|da_l_in|de_cmd|de|da_l|da_r|df_l|dr|dthr", "de|da_l|da_r|dr")]
    [InlineData("fcs.de_deg|fcs.dr_deg", "fcs.de_deg|fcs.dr_deg")]
    [InlineData("DA|Temps de vol|de ice|DR mode", "")]
    public void Symbols_are_surfaces_where_there_are_two_kinds(string names, string expected) =>
        Assert.Equal(expected, string.Join('|', ChannelRoles.Deflections(Named(names)).Select(found => found.Channel.Name)));

    [Fact]
    public void A_unit_of_the_wrong_kind_rules_a_channel_out() =>
        Assert.Empty(ChannelRoles.Deflections([new Channel(0, "elev") { Unit = "ft" }]));

    private static Channel[] Named(string names) => [.. names.Split('|').Select((name, i) => new Channel(i, name))];
}
