using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies.Prediction;

/// <summary>Keys of a system file. Their ranges are wide, and serve to keep every product of them finite.</summary>
internal static class SystemKeys
{
    public static double? Within(this TomlSection section, string key, double min, double max) =>
        section.Number(key, x => x >= min && x <= max, Range(min, max));

    public static double Needed(this TomlSection section, string key, double min, double max, string what) =>
        section.Within(key, min, max) ?? throw section.Missing(key, what);

    public static string NeededName(this TomlSection section) =>
        section.Text("name") is { } name && !string.IsNullOrWhiteSpace(name)
            ? name.Trim()
            : throw section.Missing("name", "a name of its own");

    /// <summary>One number for both of x and y, or a list of the two.</summary>
    public static double[]? BothPlanes(this TomlSection section, string key, double min, double max) => section.Numbers(key) switch
    {
        null => null,
        { Length: not (1 or 2) } => throw section.Error(key, "give one number, or two as [x, y]."),
        var pair when pair.Any(x => x < min || x > max) => throw section.Error(key, $"each number must be {Range(min, max)}."),
        var pair => [pair[0], pair[^1]],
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

    public static string Range(double min, double max) => $"from {Figures.Round(min, 6)} to {Figures.Round(max, 6)}";
}
