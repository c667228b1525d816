using System.Globalization;

namespace LoadSpec;

/// <summary>Numbers as text for people to read, the same in every culture. Files hold them unrounded.</summary>
public static class Figures
{
    /// <summary>At least <paramref name="digits"/> significant digits and no trailing zeros: 34,961, 368.8, 0.00702, 7.338e8.</summary>
    public static string Round(double value, int digits = 4)
    {
        double size = Math.Abs(value);
        if (size == 0 || !double.IsFinite(value))
        {
            return size == 0 ? "0" : Exact(value);
        }

        if (size is >= 1e7 or < 1e-4)
        {
            return value.ToString("0." + new string('#', digits - 1) + "e0", CultureInfo.InvariantCulture);
        }

        int decimals = Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(size)));
        return value.ToString("#,0." + new string('#', decimals), CultureInfo.InvariantCulture);
    }

    /// <summary>To four digits, so that a figure as printed is within its limit too.</summary>
    public static double RoundDown(double value)
    {
        double decimals = 3 - Math.Floor(Math.Log10(value)), scale = Math.Pow(10, Math.Abs(decimals));
        return decimals >= 0 ? Math.Floor(value * scale) / scale : Math.Floor(value / scale) * scale;
    }

    /// <summary>A safety factor to two decimals, never rounded up: 0.999 is "0.99", and 1.246 is "1.24".</summary>
    public static string Safety(double factor)
    {
        // The floor of 100 times the factor would make 1.14 of 1.15.
        double nearest = Math.Round(factor, 2);
        return (nearest > factor ? nearest - 0.01 : nearest).ToString("0.00", CultureInfo.InvariantCulture);
    }

    /// <summary>A share from 0 to 1 as a percentage: "42.5 %".</summary>
    public static string Percent(double share) => (100 * share).ToString("0.#", CultureInfo.InvariantCulture) + " %";

    /// <summary>The shortest text that parses back to the same number.</summary>
    public static string Exact(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    /// <summary>"1 flight", "2 flights". For nouns that take an s.</summary>
    public static string Count(long count, string noun) =>
        count.ToString("#,0", CultureInfo.InvariantCulture) + " " + noun + (count == 1 ? "" : "s");
}
