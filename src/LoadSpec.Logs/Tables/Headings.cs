using System.Globalization;

namespace LoadSpec.Logs.Tables;

/// <summary>Turns the headings of columns into names and units.</summary>
internal static class Headings
{
    /// <summary>
    /// "alt (ft)" and "alt [ft]" are "alt" in "ft". An index, as in "accel[0]" or "thrust (engine 1)", is part of the name.
    /// </summary>
    public static (string Name, string? Unit) Split(string heading)
    {
        heading = TypedText.Tidy(heading);
        int open = OpeningBracket(heading);
        if (open <= 0)
        {
            return (heading, null);
        }

        string inside = heading[(open + 1)..^1].Trim();
        foreach (string word in inside.Split(' ', ','))
        {
            if (word.Length > 0 && !word.AsSpan().ContainsAnyExceptInRange('0', '9'))
            {
                return (heading, null);
            }
        }

        return (heading[..open].TrimEnd(' ', '_'), Unit(inside));
    }

    /// <summary>The unit in a cell of a units row, without its brackets; null for "", "()", "-" and "n/a".</summary>
    public static string? Unit(string cell)
    {
        cell = TypedText.Tidy(cell);
        cell = IsBracketed(cell) ? cell[1..^1].Trim() : cell;

        // The degree sign of the DOS code pages, read as Windows-1252.
        cell = cell is ['ø'] or ['ø', 'C' or 'F' or '/', ..] ? "°" + cell[1..] : cell;
        return cell.AsSpan().ContainsAnyExcept('-') && !cell.Equals("n/a", StringComparison.OrdinalIgnoreCase) ? cell : null;
    }

    public static bool IsBracketed(string cell) => OpeningBracket(cell) == 0;

    /// <summary>
    /// One channel a heading, each with a name of its own: "column 3" for a blank heading, the whole heading where only the brackets
    /// differ, and "gear #1", "gear #2" where nothing does, so that a study cannot pick one of them unawares.
    /// </summary>
    public static Channel[] ToChannels(IReadOnlyList<string> headings)
    {
        var whole = new string[headings.Count];
        var names = new string[headings.Count];
        var units = new string?[headings.Count];
        for (int i = 0; i < names.Length; i++)
        {
            whole[i] = TypedText.Tidy(headings[i]);
            (names[i], units[i]) = Split(whole[i]);
            names[i] = names[i].Length > 0 ? names[i] : string.Create(CultureInfo.InvariantCulture, $"column {i + 1}");
        }

        Dictionary<string, int> nameUses = Uses(names), headingUses = Uses(whole), numbered = [];
        var channels = new Channel[names.Length];
        for (int i = 0; i < names.Length; i++)
        {
            string name = names[i];
            if (nameUses[name] > 1 && whole[i].Length > 0 && headingUses[whole[i]] == 1)
            {
                name = whole[i];
            }
            else if (nameUses[name] > 1)
            {
                do
                {
                    int number = numbered[names[i]] = numbered.GetValueOrDefault(names[i]) + 1;
                    name = string.Create(CultureInfo.InvariantCulture, $"{names[i]} #{number}");
                }
                while (nameUses.ContainsKey(name));
            }

            channels[i] = new Channel(i, name) { Unit = units[i], Heading = whole[i] == name || whole[i].Length == 0 ? null : whole[i] };
        }

        return channels;
    }

    private static Dictionary<string, int> Uses(string[] texts)
    {
        Dictionary<string, int> uses = new(texts.Length);
        foreach (string text in texts)
        {
            uses[text] = uses.GetValueOrDefault(text) + 1;
        }

        return uses;
    }

    private static int OpeningBracket(string text)
    {
        if (text is not [.., ')' or ']'])
        {
            return -1;
        }

        char close = text[^1], open = close == ')' ? '(' : '[';
        for (int i = text.Length - 1, depth = 0; i >= 0; i--)
        {
            depth += text[i] == close ? 1 : text[i] == open ? -1 : 0;
            if (depth == 0)
            {
                return i;
            }
        }

        return -1;
    }
}
