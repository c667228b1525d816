using System.Collections;

namespace LoadSpec.Studies.Settings;

/// <summary>Settings as study keys with their values in one spelling, so that two sets can be compared and the difference named.</summary>
internal sealed class Fingerprint
{
    public SortedDictionary<string, string> Values { get; init; } = new(StringComparer.Ordinal);

    /// <summary>What is not set is left out, so a key that a later release adds changes no fingerprint until it is used.</summary>
    public void Add(string key, object? value)
    {
        if (value is not (null or false or ICollection { Count: 0 }))
        {
            Values[key] = Spell(value);
        }
    }

    /// <summary>The first key that differs, with the value here and the one in <paramref name="other"/>.</summary>
    public (string Key, string Here, string There)? FirstDifference(Fingerprint other, string keyPrefix = "")
    {
        foreach (string key in Values.Keys.Union(other.Values.Keys).Where(key => key.StartsWith(keyPrefix, StringComparison.Ordinal)))
        {
            string here = Values.GetValueOrDefault(key, "not set"), there = other.Values.GetValueOrDefault(key, "not set");
            if (here != there)
            {
                return (key, here, there);
            }
        }

        return null;
    }

    private static string Spell(object value) => value switch
    {
        string or char => $"\"{value}\"",
        Enum choice => $"\"{Spelling.Word(choice)}\"",
        bool flag => flag ? "true" : "false",
        IEnumerable items => $"[{string.Join(", ", items.Cast<object>().Select(Spell))}]",
        _ => Figures.Exact(Convert.ToDouble(value, System.Globalization.CultureInfo.InvariantCulture)),
    };
}
