namespace LoadSpec.Logs;

/// <summary>Units as recorders and people spell them. The factors are exact by definition (NIST SP 811).</summary>
public static class Units
{
    private const double Foot = 0.3048;
    private const double Inch = 0.0254;
    private const double StandardGravity = 9.80665;
    private const double PoundForce = 0.45359237 * StandardGravity;

    /// <summary>What to multiply by to get the unit that <paramref name="quantity"/> has inside the library.</summary>
    /// <returns>False where <paramref name="unit"/> is no known unit of that quantity.</returns>
    public static bool TryFactor(string unit, Quantity quantity, out double factor)
    {
        ArgumentNullException.ThrowIfNull(unit);
        string key = Fold(unit);
        factor = quantity switch
        {
            Quantity.Time => Time(key),
            Quantity.Length => Length(key),
            Quantity.Speed => Speed(key),
            Quantity.Angle => Angle(key),
            Quantity.Pressure => Pressure(key),

            // Letter case alone tells a millinewton-metre from a meganewton-metre.
            Quantity.Torque when key == "mnm" => unit.Contains("mN", StringComparison.Ordinal) ? 1e-3 : 0,
            Quantity.Torque => Torque(key),
            _ => throw new ArgumentOutOfRangeException(nameof(quantity)),
        };
        return factor != 0;
    }

    /// <summary>The usual spellings, for a message. The first is the unit inside the library.</summary>
    public static string[] Examples(Quantity quantity) => quantity switch
    {
        Quantity.Time => ["s", "ms", "us", "ns", "min", "h"],
        Quantity.Length => ["m", "ft", "km", "cm", "mm"],
        Quantity.Speed => ["m/s", "kt", "km/h", "mph", "ft/s"],
        Quantity.Angle => ["deg", "rad", "mrad", "cdeg"],
        Quantity.Pressure => ["Pa", "hPa", "kPa", "mbar", "psf", "psi"],
        Quantity.Torque => ["N m", "kN m", "N mm", "lbf ft", "lbf in"],
        _ => throw new ArgumentOutOfRangeException(nameof(quantity)),
    };

    /// <summary>
    /// The seconds in one unit of a numeric time channel: by its <paramref name="unit"/>, or where that is null by a name such as
    /// "time_ms". Null where that tells no unit of time.
    /// </summary>
    public static double? TimeFactor(string channelName, string? unit)
    {
        ArgumentNullException.ThrowIfNull(channelName);
        unit ??= TimeUnits.UnitInName(channelName);
        return unit is not null && TimeUnits.TryFactor(unit, out double seconds) ? seconds : null;
    }

    private static string Fold(string unit)
    {
        Span<char> key = stackalloc char[32];
        int length = 0;
        foreach (char c in unit)
        {
            if (length < key.Length && !char.IsWhiteSpace(c)
                && c is not ('.' or '-' or '*' or '·' or '⋅' or '_' or '^' or '(' or ')' or '[' or ']'))
            {
                key[length++] = c switch { 'µ' or 'μ' => 'u', '²' => '2', 'º' => '°', _ => char.ToLowerInvariant(c) };
            }
        }

        return new string(key[..length]);
    }

    private static double Time(string key) => key switch
    {
        "s" or "sec" or "secs" or "second" or "seconds" => 1,
        "ms" or "msec" or "millis" or "millisecond" or "milliseconds" => 1e-3,
        "us" or "usec" or "micros" or "microsecond" or "microseconds" => 1e-6,
        "ns" or "nsec" or "nanosecond" or "nanoseconds" => 1e-9,
        "min" or "mins" or "minute" or "minutes" => 60,
        "h" or "hr" or "hrs" or "hour" or "hours" => 3600,
        "d" or "day" or "days" => 86400,
        _ => 0,
    };

    private static double Length(string key) => key switch
    {
        "m" or "meter" or "meters" or "metre" or "metres" or "mmsl" or "mamsl" or "magl" => 1,
        "ft" or "feet" or "foot" or "ftmsl" or "ftagl" or "ftbaro" or "ftwgs" => Foot,
        "km" => 1000,
        "cm" => 0.01,
        "mm" => 0.001,
        "fl" or "hft" => 100 * Foot,
        _ => 0,
    };

    private static double Speed(string key) => key switch
    {
        "m/s" or "m/sec" or "mps" => 1,
        "kt" or "kts" or "kn" or "knot" or "knots" or "kias" or "kcas" or "keas" or "ktas" => 1852.0 / 3600,
        "km/h" or "km/hr" or "kph" or "kmh" => 1 / 3.6,
        "mph" => 5280 * Foot / 3600,
        "ft/s" or "ft/sec" or "fps" => Foot,
        "cm/s" => 0.01,
        _ => 0,
    };

    private static double Angle(string key) => key switch
    {
        "deg" or "degs" or "degree" or "degrees" or "°" => 1,
        "rad" or "radian" or "radians" => 180 / Math.PI,
        "mrad" => 0.18 / Math.PI,
        "cdeg" => 0.01,
        _ => 0,
    };

    private static double Pressure(string key) => key switch
    {
        "pa" or "n/m2" => 1,
        "hpa" or "mbar" or "mb" => 100,
        "kpa" => 1000,
        "bar" => 1e5,
        "psf" or "lbf/ft2" or "lb/ft2" or "lbs/ft2" => PoundForce / (Foot * Foot),
        "psi" => PoundForce / (Inch * Inch),
        _ => 0,
    };

    private static double Torque(string key) => key switch
    {
        "nm" or "newtonmetre" or "newtonmetres" or "newtonmeter" or "newtonmeters" => 1,
        "knm" => 1000,
        "danm" => 10,
        "ncm" => 0.01,
        "nmm" => 0.001,
        "lbfft" or "ftlbf" or "lbft" or "ftlb" or "ftlbs" or "lbsft" => PoundForce * Foot,
        "lbfin" or "inlbf" or "lbin" or "inlb" or "inlbs" or "lbsin" => PoundForce * Inch,
        "ozfin" or "inozf" or "ozin" or "inoz" => PoundForce * Inch / 16,
        "kgfm" => StandardGravity,
        "kgfcm" => StandardGravity / 100,
        _ => 0,
    };
}
