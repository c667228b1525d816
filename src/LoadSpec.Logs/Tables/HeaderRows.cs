using System.Globalization;

namespace LoadSpec.Logs.Tables;

/// <summary>Knows the rows that stand beside the names: units, types and rulers.</summary>
internal static class HeaderRows
{
    private const int MostStates = 256;

    /// <param name="labels">The cells of a row.</param>
    /// <param name="mayBeProse">It stands where titles and comments do, so phrases that begin with "Hours" are not enough.</param>
    public static bool IsUnits(List<string> labels, bool mayBeProse = false)
    {
        int filled = 0, units = 0;
        bool leads = false, certain = !mayBeProse, phrase = false;
        foreach (string label in labels)
        {
            if (label.Length > 0)
            {
                bool unit = Headings.IsBracketed(label) || IsUnit(label);
                certain |= unit && (Headings.IsBracketed(label) || IsWhollyUnit(label));
                phrase |= mayBeProse && label.AsSpan().Count(' ') >= 2;
                leads |= unit && filled == 0;
                filled++;
                units += unit ? 1 : 0;
            }
        }

        return certain && (2 * units > filled || (leads && !phrase && 2 * units == filled)) && !NamesTime(labels);
    }

    public static bool IsTypesOrRuler(List<string> labels)
    {
        bool telling = false;
        foreach (string label in labels)
        {
            // A column may well be called "time", "date" or "text", so these count only beside other type words.
            string word = label.ToLowerInvariant().TrimEnd("0123456789".ToCharArray());
            bool type = word is "number" or "numeric" or "double" or "float" or "single" or "real" or "int" or "uint" or "integer" or "long"
                or "short" or "byte" or "decimal" or "bool" or "boolean" or "string" or "str" or "discrete" or "analog"
                || label.StartsWith("%N(", StringComparison.Ordinal) || (label.Length > 1 && !label.AsSpan().ContainsAnyExcept("-=:_+"));
            if (!type && word is not ("" or "time" or "date" or "datetime" or "timestamp" or "text" or "enum" or "object"))
            {
                return false;
            }

            telling |= type;
        }

        return telling;
    }

    /// <summary>Headings that bring their own units, as "Pitch (deg)" does, and so need no row of them.</summary>
    public static bool BringUnits(List<string> labels) =>
        labels.FindAll(label => Headings.Split(label).Unit is { } unit && IsUnit(unit)).Count >= Math.Max(2, labels.Count / 4);

    /// <summary>What a row of units or types has over a column of words.</summary>
    public static bool DescribesText(string label) =>
        !label.Any(char.IsLetterOrDigit) || Headings.IsBracketed(label) || label.StartsWith("%N(", StringComparison.Ordinal)
        || label.ToLowerInvariant() is "text" or "enum" or "string" or "str" or "object" or "none" or "n/a";

    public static bool NamesTime(List<string> labels) => labels.Exists(TimeColumn.IsTimeName);

    /// <summary>The numbers behind a discrete's words, from an NTSB type such as <c>%N(0.0:0.0="Air",1.0:1.0="Ground")</c>.</summary>
    public static Dictionary<string, double>? States(string type)
    {
        if (!type.StartsWith("%N(", StringComparison.Ordinal))
        {
            return null;
        }

        Dictionary<string, double> states = new(StringComparer.OrdinalIgnoreCase);
        string[] parts = type[3..].Split('"');
        for (int i = 0; i + 1 < parts.Length && states.Count < MostStates; i += 2)
        {
            if (double.TryParse(parts[i].Trim(',', ' ').Split(':')[0], NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                && double.IsFinite(value))
            {
                states.TryAdd(parts[i + 1].Trim(), value);
            }
        }

        return states;
    }

    private static bool IsUnit(string label)
    {
        // "deg/s", "ft msl" and "deg C" are known by their first word.
        int end = label.AsSpan().IndexOfAny('/', ' ');
        return IsUnitWord(end > 0 ? label[..end] : label);
    }

    private static bool IsWhollyUnit(string label) => Array.TrueForAll(
        label.ToLowerInvariant().Split([' ', '/'], StringSplitOptions.RemoveEmptyEntries),
        word => word is "per" or "c" or "f" or "msl" or "agl" or "baro" or "wgs" or "s2" or "s^2" or "s²" || IsUnitWord(word));

    private static bool IsUnitWord(string word)
    {
        if (word.ToLowerInvariant() is "-" or "%" or "#" or "1" or "g" or "n" or "kn" or "lb" or "lbf" or "lbs" or "kg" or "v" or "volts"
            or "amps" or "ma" or "mv" or "hz" or "rpm" or "fpm" or "degc" or "degf" or "°c" or "°f" or "counts" or "enum" or "bool"
            or "none" or "hh:mm:ss" or "hh:mm" or "yyyy-mm-dd" or "utc" or "mach" or "gph" or "pph" or "gals" or "mm")
        {
            return true;
        }

        foreach (Quantity quantity in Enum.GetValues<Quantity>())
        {
            if (Units.TryFactor(word, quantity, out _))
            {
                return true;
            }
        }

        return false;
    }
}
