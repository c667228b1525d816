using System.Text.RegularExpressions;
using LoadSpec.Logs;
using LoadSpec.Torque;

namespace LoadSpec.Studies.Summaries;

/// <summary>What a channel is, as far as its name and unit tell. Each list has the likeliest first.</summary>
internal static partial class ChannelRoles
{
    /// <summary>Words for what is asked for, derived or merely announced, and so is not the measurement itself.</summary>
    private static readonly string[] NotMeasured =
    [
        "cmd", "command", "commanded", "demand", "dem", "des", "desired", "sp", "setpoint", "sel", "selected", "target", "tgt", "ref",
        "bug", "hold", "error", "err", "rate", "dot", "max", "min", "limit", "warn", "warning", "alert", "fail", "fault", "valid",
        "status", "mode", "engaged", "flag", "flags", "counter", "reset", "var", "variance", "innov", "ratio", "accuracy", "source",
        "healthy", "home", "timestamp", "innovation", "innovations", "variances", "ratios", "residual", "lost",
    ];

    private static readonly string[] AltitudeWords =
    [
        "alt", "alti", "altitude", "height", "palt", "ralt", "radalt", "baroalt", "pressalt", "gpsalt", "navalt", "altp", "altb", "altind",
        "altgps", "altmsl", "altagl", "altstd", "altpress", "baroaltitude", "geoaltitude",
    ];

    private static readonly string[] PressureAltitudes =
        ["press", "pressure", "palt", "hp", "pressalt", "std", "altp", "altstd", "altpress"];

    /// <summary>Other heights, those that the autopilot aims at, and the alternator.</summary>
    private static readonly string[] NotAltitudes =
        ["cabin", "density", "terrain", "field", "acq", "vnav", "fd", "ap", "preselect", "amps", "volts", "current", "voltage"];

    private static readonly string[] NotSurfaces =
    [
        "trim", "tab", "dte", "force", "ped", "pedal", "stick", "column", "wheel", "yoke", "quadrant", "servo", "actuator", "pcu",
        "control", "ctrl", "input", "feel", "norm", "current", "temp", "terrain", "field", "runway", "ground", "switch", "torque",
        "moment", "hinge", "load", "aetr",
    ];

    private static readonly string[] RawUnits = ["count", "counts", "cnt", "us", "µs", "pwm", "v", "volts", "raw"];

    private static readonly string[] Sides =
        ["l", "r", "lh", "rh", "left", "right", "upper", "lower", "inbd", "outbd", "inboard", "outboard"];

    /// <summary>
    /// Pressure altitude is best, as air data is worked out from it. A radio height follows the terrain and ends at 2,500 ft.
    /// </summary>
    public static IEnumerable<Channel> Altitudes(IEnumerable<Channel> channels)
    {
        bool hasAirspeed = Airspeeds(channels).Any();
        return Ranked(channels, Quantity.Length, (channel, words) => words switch
        {
            _ when Has(words, NotAltitudes) || words is ["alt", "d"] => 0,
            _ when !IsAltitude(channel) && !IsSymbolForHeight(channel, hasAirspeed) => 0,
            _ when IsAboveGround(channel) => 1,
            _ when Has(words, "gps", "dgps", "gnss", "wgs", "gpsalt", "altgps", "ellipsoid", "geoaltitude", "navalt") => 2,
            _ when Has([.. words, .. Words(channel.Description ?? "")], PressureAltitudes) || words is ["alt", "p"] => 6,
            _ when Has(words, "baro", "baroalt", "baroaltitude", "altb", "altind") || words is ["alt", "b" or "ind"] => 5,
            _ when IsAltitude(channel) => 4,
            _ => 3,
        });
    }

    /// <summary>It is a height over the terrain.</summary>
    public static bool IsAboveGround(Channel altitude) =>
        Has(Words(altitude.Name), "radio", "radar", "rad", "ralt", "radalt", "agl", "altagl", "ground");

    public static IEnumerable<Channel> Airspeeds(IEnumerable<Channel> channels) => Ranked(channels, Quantity.Speed, (channel, words) =>
        !Has(
            OwnWords(channel),
            "airspeed", "aspd", "airspd", "cas", "kcas", "vcas", "ias", "kias", "vind", "eas", "keas", "tas", "ktas", "vtas",
            "vias", "veas", "asi")
            && !(Has(words, "air") && Has(words, "speed", "spd")) ? 0
        : KindOf(words) == AirspeedKind.True ? 1
        : Has(words, "cas", "kcas", "vcas", "cal", "calibrated", "comp", "computed") ? 3
        : 2);

    public static AirspeedKind KindOf(Channel airspeed) => KindOf(Words(airspeed.Name));

    /// <summary>The nose wheel leaves the ground early and meets it late.</summary>
    public static IEnumerable<Channel> AirGrounds(IEnumerable<Channel> channels) => Ranked(channels, null, (_, words) =>
        Has(words, "speed", "spd", "spoiler", "time") ? 0
        : Has(words, "wow", "squat", "airborne", "onground", "inair", "landed") || (Has(words, "weight") && Has(words, "wheels"))
            || (Has(words, "air", "on") && Has(words, "ground", "gnd", "grnd")) || (Has(words, "in") && Has(words, "air"))
            ? Has(words, "nose", "n", "nlg") ? 1 : 2
        : 0);

    /// <summary>In the log's order, each with its kind of surface.</summary>
    public static IEnumerable<(Channel Channel, string Surface)> Deflections(IEnumerable<Channel> channels)
    {
        // Alone, "DA" is as often a drift angle or a density altitude.
        bool usesSymbols = channels.Select(SurfaceOfSymbol).OfType<string>().Distinct().Count() > 1;
        return
            from channel in channels
            let words = Words(channel.Name)
            let symbol = SurfaceOfSymbol(channel)
            let isSure = usesSymbols || (symbol == "elevator" && !string.IsNullOrEmpty(channel.Unit))
            let surface = SurfaceOf(words) ?? (isSure ? symbol : null)
            where surface is not null && !Has(words, NotMeasured) && !Has(words, NotSurfaces)
            where Fits(channel, Quantity.Angle) || Has(Words(channel.Unit!), RawUnits)
            select (channel, surface);
    }

    /// <summary>Torques that are not an engine's, each with its kind of surface where the name gives one.</summary>
    public static IEnumerable<(Channel Channel, string? Surface)> Torques(IEnumerable<Channel> channels) =>
        from channel in channels
        let words = Words(channel.Name)
        where Has(words, "torque", "trq", "drehmoment", "hinge") && !Has(words, NotMeasured)
        where !Has(words, "eng", "engine", "e", "prop", "rotor", "thrust", "unallocated") && Fits(channel, Quantity.Torque)
        select (channel, SurfaceOf(words));

    /// <summary>What tells one surface from another of its kind: "left", "r", "2".</summary>
    public static IEnumerable<string> Side(Channel channel) => Words(channel.Name) is var words && Has(words, Sides)
        ? words.Where(Sides.Contains)
        : words.Where(word => char.IsAsciiDigit(word[0]));

    /// <summary>In lower case, parted at punctuation, around digits, and where a capital follows a small letter.</summary>
    public static string[] Words(string name) => [.. Word().Matches(name).Select(match => match.Value.ToLowerInvariant())];

    /// <summary>Without the name of the message that holds the field: "airspeed.confidence" is no airspeed.</summary>
    private static string[] OwnWords(Channel channel) =>
        Words(channel.Name[(channel.Name.LastIndexOf('.') + 1)..]) is var own
        && (own is [] or ["data" or "value" or "values"] || channel.Name.Contains(' ', StringComparison.Ordinal))
            ? Words(channel.Name)
            : own;

    private static bool IsAltitude(Channel channel) => Has(OwnWords(channel), AltitudeWords) || Words(channel.Name) is ["hp"];

    /// <summary>"h" or "h_baro", but not the magnetometer's "h_x". Without an airspeed beside it, it may be any length, or hours.</summary>
    private static bool IsSymbolForHeight(Channel channel, bool hasAirspeed) => hasAirspeed && Words(channel.Name) is ["h", .. var rest]
        && rest.All(word => word is "filt" or "filtered" or "baro" or "press" or "gps" or "msl" or "asl" or "agl" or "m" or "ft");

    /// <summary>The δe, δa and δr of flight mechanics, followed only by a side, a number or a unit: "de_in" is a stick.</summary>
    private static string? SurfaceOfSymbol(Channel channel)
    {
        if (OwnWords(channel) is not [var symbol, .. var rest] || !Fits(channel, Quantity.Angle)
            || !rest.All(word => Sides.Contains(word) || char.IsAsciiDigit(word[0]) || word is "deg" or "rad" or "pos" or "meas"))
        {
            return null;
        }

        return symbol switch
        {
            "de" or "dele" or "deltae" or "δe" => "elevator",
            "da" or "dela" or "deltaa" or "δa" => "aileron",
            "dr" or "delr" or "deltar" or "δr" => "rudder",
            _ => null,
        };
    }

    private static string? SurfaceOf(string[] words) =>
        Has(words, "elevator", "elev", "elv", "elevtr") || words is [.., "delta", "e"] or ["delta", "e", ..] ? "elevator"
        : Has(words, "aileron", "ail", "ailrn") || words is [.., "delta", "a"] or ["delta", "a", ..] ? "aileron"
        : Has(words, "rudder", "rudd", "rud", "ruddr") || words is [.., "delta", "r"] or ["delta", "r", ..] ? "rudder"
        : words.FirstOrDefault(word => word is "elevon" or "flaperon" or "ruddervator" or "stabilator" or "canard");

    private static AirspeedKind KindOf(string[] words) =>
        Has(words, "tas", "ktas", "vtas", "true") ? AirspeedKind.True
        : Has(words, "eas", "keas", "veas", "equivalent") ? AirspeedKind.Equivalent
        : AirspeedKind.Calibrated;

    private static IEnumerable<Channel> Ranked(IEnumerable<Channel> channels, Quantity? quantity, Func<Channel, string[], int> rank) =>
        from channel in channels
        let words = Words(channel.Name)
        let likeliness = Has(words, NotMeasured) ? 0 : rank(channel, words)
        where likeliness > 0 && (quantity is null || Fits(channel, quantity.Value))
        orderby likeliness descending, quantity is not null && string.IsNullOrEmpty(channel.Unit), words.Length, channel.Index
        select channel;

    private static bool Fits(Channel channel, Quantity quantity) =>
        string.IsNullOrEmpty(channel.Unit) || Units.TryFactor(channel.Unit, quantity, out _);

    private static bool Has(string[] words, params ReadOnlySpan<string> any) => words.AsSpan().ContainsAny(any);

    [GeneratedRegex(@"\p{Lu}?[\p{Ll}\p{Lo}]+|\p{Lu}+(?!\p{Ll})|[0-9]+")]
    private static partial Regex Word();
}
