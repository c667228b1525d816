using System.Globalization;
using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies.Prediction;

/// <summary>Keys of a system file. Their ranges are for the model to check.</summary>
internal static class SystemKeys
{
    public static double Needed(this TomlSection section, string key, string what) =>
        section.Number(key) ?? throw section.Missing(key, what);

    public static string NeededName(this TomlSection section) =>
        section.Text("name") is { } name && !string.IsNullOrWhiteSpace(name)
            ? name.Trim()
            : throw section.Missing("name", "a name of its own");

    /// <summary>One number for both of x and y, or a list of the two.</summary>
    public static (double X, double Y)? BothPlanes(this TomlSection section, string key) => section.Numbers(key) switch
    {
        null => null,
        [double both] => (both, both),
        [double x, double y] => (x, y),
        _ => throw section.Error(key, "give one number, or two as [x, y]."),
    };

    public static TomlSection[] AtMost(this TomlSection section, int most, string key) =>
        section.Sections(key) is var all && all.Length <= most ? all
            : throw section.Error(key, $"there may be {Figures.Round(most)} of these at most.");

    /// <summary>Which one of these keys is there.</summary>
    public static string OneOf(this TomlSection section, params string[] keys) => keys.Where(section.Has).ToArray() switch
    {
        [var only] => only,
        [] => throw section.Error($"give one of {string.Join(", ", keys)}."),
        var given => throw section.Error(given[1], $"{given[0]} is given too. Keep one of them."),
    };

    /// <summary>The model's complaint, at the line to which its path leads.</summary>
    public static StudyException Located(this TomlSection section, string[] path, string problem) => path switch
    {
        [] => section.Error(problem),
        [var key] => section.Error(key, problem),
        [var list, var number, .. var rest] when int.TryParse(number, CultureInfo.InvariantCulture, out int entry) =>
            section.Sections(list)[entry - 1].Located(rest, problem),
        [var table, .. var rest] => section.SectionOrEmpty(table).Located(rest, problem),
    };
}
