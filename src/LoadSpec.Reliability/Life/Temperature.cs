namespace LoadSpec.Reliability.Life;

/// <summary>The units of a stress that follows <see cref="StressLaw.Arrhenius"/>.</summary>
public static class Temperature
{
    public const string Celsius = "°C", Kelvin = "K", Fahrenheit = "°F";

    /// <summary>−73 °C. Outside cryogenics no part is this cold, so a lower number with no unit is not in kelvin.</summary>
    public const double LeastKelvin = 200;

    /// <summary>One of the three constants, however the unit is spelt; null if it is none of them.</summary>
    public static string? UnitOf(string? spelling) => Fold(spelling ?? "") switch
    {
        "C" or "℃" or "OC" or "CELSIUS" or "CENTIGRADE" => Celsius,
        "K" or "KELVIN" => Kelvin,
        "F" or "℉" or "OF" or "FAHRENHEIT" => Fahrenheit,
        _ => null,
    };

    internal static double ToKelvin(double level, string unit) => unit switch
    {
        Celsius => level + 273.15,
        Fahrenheit => (level + 459.67) / 1.8,
        _ => level,
    };

    internal static double Convert(double level, string from, string to) => from == to ? level : to switch
    {
        Celsius => ToKelvin(level, from) - 273.15,
        Fahrenheit => (ToKelvin(level, from) * 1.8) - 459.67,
        _ => ToKelvin(level, from),
    };

    private static string Fold(string spelling) => string.Concat(spelling.Where(c => c is not (' ' or '°' or 'º' or '˚' or '_' or '.')))
        .ToUpperInvariant().Replace("DEGREES", "", StringComparison.Ordinal).Replace("DEG", "", StringComparison.Ordinal);
}
