namespace LoadSpec.Logs.Tables;

/// <summary>What the label of a numeric time column says of its unit.</summary>
internal static class TimeUnits
{
    public static bool TryFactor(string unit, out double seconds)
    {
        // SRN is the subframe reference number of a flight recorder, which writes one subframe a second.
        seconds = unit == "SRN" ? 1 : unit == "nanos" ? 1e-9 : 0;
        return seconds > 0 || Units.TryFactor(unit, Quantity.Time, out seconds);
    }

    /// <summary>A label such as "MDT" says where the count starts, and leaves the column without a unit.</summary>
    public static bool IsZone(string label) =>
        label is "UTC" or "GMT" or "Z" or "CET" or "CEST" or "BST" or "JST" or "AKST" or "AKDT"
            or ['A' or 'E' or 'C' or 'M' or 'P' or 'H', 'S' or 'D', 'T'];

    /// <summary>The unit, in seconds, that puts a Unix time between 1990 and 2100. The ranges of the units do not overlap.</summary>
    public static double? OfEpoch(double logged)
    {
        foreach (double unitS in (ReadOnlySpan<double>)[1, 1e-3, 1e-6, 1e-9])
        {
            if (logged * unitS is >= 631_152_000 and < 4_102_444_800)
            {
                return unitS;
            }
        }

        return null;
    }
}
