using System.Text.RegularExpressions;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Vectors;

/// <summary>A name such as "time_alt", "elevTime" or "t2", which says whose times they are: <paramref name="Owner"/>, in words.</summary>
internal sealed partial record OwnTimeName(string[] Owner)
{
    private const int ShortestAbbreviation = 3;

    private readonly string _letters = string.Concat(Owner);

    public bool IsNumbered => _letters.All(char.IsAsciiDigit);

    /// <summary>Null for any other name, and for a plain "time". A capital T is as often a temperature or a torque.</summary>
    public static OwnTimeName? Of(string field)
    {
        string name = Headings.Split(field).Name;
        List<string> words = [.. Words(name)];
        int at = words.FindIndex(word => word is "time" or "times" or "timestamp" or "timestamps");
        if (at < 0 && words is ["t", ..] && name[0] == 't')
        {
            at = 0;
        }
        else if (at < 0 && name.EndsWith("_t", StringComparison.Ordinal))
        {
            at = words.Count - 1;
        }

        if (at < 0 || TimeColumn.IsTimeName(field))
        {
            return null;
        }

        words.RemoveAt(at);
        if (words is [_, .., string last] && TimeUnits.IsUnitWord(last))
        {
            words.RemoveAt(words.Count - 1);
        }

        return words.Count > 0 ? new OwnTimeName([.. words]) : null;
    }

    public static string[] Words(string name) =>
        [.. TimeUnits.Words(name).SelectMany(word => LettersOrDigits().Matches(word).Select(match => match.Value))];

    /// <summary>How well it fits a vector's name: 0 for not at all, and more for the whole name and for a longer part of it.</summary>
    public int Fit(string[] words)
    {
        string letters = string.Concat(words);
        if (letters == _letters)
        {
            return int.MaxValue;
        }

        bool isPart = IsNumbered ? words.AsSpan().EndsWith(Owner) : words.AsSpan().IndexOf(Owner) >= 0;
        bool isShortFor = _letters.Length >= ShortestAbbreviation && char.IsLetter(_letters[^1])
            && letters.StartsWith(_letters, StringComparison.Ordinal);
        return isPart || isShortFor ? _letters.Length : 0;
    }

    [GeneratedRegex("[0-9]+|[^0-9]+")]
    private static partial Regex LettersOrDigits();
}
