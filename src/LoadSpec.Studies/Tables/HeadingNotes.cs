using System.Text.RegularExpressions;
using LoadSpec.Logs;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Studies.Tables;

/// <summary>
/// What a heading says beside its name, in brackets or in a row of units. A reader takes the words that it applies and refuses the rest,
/// so that none is dropped.
/// </summary>
internal sealed partial class HeadingNotes
{
    // As in "per 1000 flight hours".
    private const int LongestPhrase = 5;

    // These change no number.
    private static readonly string[] Filler = ["-", "#", "n", "no", "no.", "number", "count", "counts", "of", "in"];

    private readonly Table _table;
    private readonly Channel _column;
    private readonly List<string> _words;

    public HeadingNotes(Table table, Channel column)
    {
        (_table, _column) = (table, column);
        _words = [.. Word().Matches($"{UnitOf(column)} {column.Description}").Select(word => word.Value)];
    }

    /// <summary>The heading without its brackets.</summary>
    public static string NameOf(Channel column) => Brackets().Replace(column.Name, "").Trim(' ', '_');

    /// <summary>All that stands in its brackets and in the row of units; null where there is nothing.</summary>
    public static string? UnitOf(Channel column)
    {
        IEnumerable<string> bracketed = Brackets().Matches(column.Heading ?? column.Name).Select(match => match.Groups[1].Value.Trim());
        string[] parts = [.. bracketed.Append(column.Unit ?? "").Where(part => part.Trim('-').Length > 0).Distinct()];
        return parts.Length == 0 ? null : string.Join(", ", parts);
    }

    /// <summary>1,000 for "thousands", "x1000" or "10^3", and so for millions; null for other words.</summary>
    public static double? Multiplier(string phrase) =>
        string.Concat(phrase.ToLowerInvariant().Where(letter => letter is not (' ' or ',' or '\''))).TrimStart('x', '×', '*') switch
        {
            "thousand" or "thousands" or "k" or "1000" or "1000s" or "000s" or "1e3" or "10^3" or "10³" => 1e3,
            "million" or "millions" or "1000000" or "1e6" or "10^6" or "10⁶" => 1e6,
            _ => null,
        };

    /// <summary>The hours in a unit of time; null for other words.</summary>
    public static double? Hours(string phrase) => Units.TryFactor(phrase, Quantity.Time, out double seconds) ? seconds / 3600 : null;

    /// <summary>Takes the longest phrase to which <paramref name="meaning"/> gives a factor, and any others that say the same.</summary>
    public double? Take(Func<string, double?> meaning)
    {
        double? taken = null;
        for (int length = LongestPhrase; length > 0; length--)
        {
            for (int start = _words.Count - length; start >= 0; start = Math.Min(start - 1, _words.Count - length))
            {
                if (meaning(string.Join(' ', _words.GetRange(start, length))) is { } factor && factor == (taken ?? factor))
                {
                    taken = factor;
                    _words.RemoveRange(start, length);
                }
            }
        }

        return taken;
    }

    /// <summary>Whether no word is left but those that change no number, such as <paramref name="harmless"/>.</summary>
    public bool IsSpent(params string[] harmless) => !Rest(harmless).Any();

    /// <exception cref="LogException">A word is left that could change what the numbers mean.</exception>
    public void RefuseRest(string fix, params string[] harmless)
    {
        if (!IsSpent(harmless))
        {
            throw Error($"\"{string.Join(' ', Rest(harmless))}\" in its heading is not understood, and could change what the numbers mean. "
                + $"{fix} If it is only a remark, remove it.");
        }
    }

    public LogException Error(string problem) => new(_table.Name, $"column \"{_column.Heading ?? _column.Name}\"", problem);

    private IEnumerable<string> Rest(string[] harmless) =>
        _words.Where(word => !Filler.Concat(harmless).Contains(word, StringComparer.OrdinalIgnoreCase));

    // One pair may stand within another, as in "load (N/(m s))".
    [GeneratedRegex(@"[(\[]((?:[^()\[\]]|[(\[][^()\[\]]*[)\]])*)[)\]]")]
    private static partial Regex Brackets();

    // A comma parts words, except in a number.
    [GeneratedRegex(@"±|(?:[^\s,;±()\[\]]|(?<=\d),(?=\d))+")]
    private static partial Regex Word();
}
