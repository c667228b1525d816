using System.Text.Json;

namespace LoadSpec;

/// <summary>Names in messages. Each library compiles its own copy, so that this is no part of the public API.</summary>
internal static class Spelling
{
    private const int LongestCompared = 80;

    /// <summary>
    /// The candidates most like <paramref name="name"/>, the best first. One that contains it, or that it contains, is near.
    /// </summary>
    public static IReadOnlyList<string> Nearest(string name, IEnumerable<string> candidates, int count)
    {
        string wanted = Fold(name);
        return [.. candidates.Distinct().OrderBy(candidate => Unlikeness(wanted, Fold(candidate))).Take(count)];
    }

    /// <summary>How a study spells a member of an enum.</summary>
    public static string Word(Enum choice) => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());

    /// <summary>"a", "b", "c", for a message.</summary>
    public static string Quoted(IEnumerable<string> names) => string.Join(", ", names.Select(name => $"\"{name}\""));

    private static string Fold(string name) => string.Concat(name.Where(char.IsLetterOrDigit).Take(LongestCompared)).ToLowerInvariant();

    private static double Unlikeness(string a, string b)
    {
        double share = (double)EditDistance(a, b) / Math.Max(1, Math.Max(a.Length, b.Length));
        bool nested = Math.Min(a.Length, b.Length) >= 3
            && (a.Contains(b, StringComparison.Ordinal) || b.Contains(a, StringComparison.Ordinal));
        return nested ? share / 2 : share;
    }

    private static int EditDistance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char letter in a)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.Length; j++)
            {
                int replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(replaced, Math.Min(row[j], row[j - 1]) + 1);
            }
        }

        return row[b.Length];
    }
}
