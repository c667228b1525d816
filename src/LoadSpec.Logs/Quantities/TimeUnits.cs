using System.Text;

namespace LoadSpec.Logs;

/// <summary>What the label or the name of a numeric time column says of its unit.</summary>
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

    /// <summary>The unit in a name such as "time_ms", "TimeUS", "millis" or "ms_since_boot"; null for any other name.</summary>
    public static string? UnitInName(string name)
    {
        // Before the end, "us" may be a country and "min" a minimum.
        List<string> words = Words(name);
        return words is [.., string last] && IsUnitWord(last)
            ? last
            : words.Find(word => IsUnitWord(word) && word is not ("us" or "min" or "h" or "s"));
    }

    public static bool IsUnitWord(string word) =>
        word is "s" or "sec" or "secs" or "seconds" or "ms" or "msec" or "millis" or "milliseconds" or "us" or "µs" or "μs" or "usec"
            or "micros" or "microseconds" or "ns" or "nsec" or "nanos" or "nanoseconds" or "min" or "mins" or "minutes" or "h" or "hr"
            or "hrs" or "hours" or "days";

    /// <summary>In lower case, parted at punctuation and where a capital follows a small letter.</summary>
    public static List<string> Words(string name)
    {
        List<string> words = [];
        var word = new StringBuilder();
        for (int i = 0; i <= name.Length; i++)
        {
            bool inWord = i < name.Length && char.IsLetterOrDigit(name[i]);
            if (word.Length > 0 && (!inWord || (char.IsUpper(name[i]) && char.IsLower(name[i - 1]))))
            {
                string whole = word.ToString();
                words.AddRange(
                    whole.StartsWith("time", StringComparison.Ordinal) && IsUnitWord(whole[4..]) ? ["time", whole[4..]] : [whole]);
                word.Clear();
            }

            if (inWord)
            {
                word.Append(char.ToLowerInvariant(name[i]));
            }
        }

        return words;
    }
}
