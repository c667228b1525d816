using System.Text.RegularExpressions;
using LoadSpec.Reliability.Life;

namespace LoadSpec.Cli.Commands.Life;

/// <summary>Stresses and their levels, as the command line spells them.</summary>
internal static partial class StressText
{
    /// <summary>NAME:LAW, and whatever follows a second colon.</summary>
    public static (Stress Stress, string? Tail) ParseStress(string text)
    {
        Match match = StressPattern().Match(text);
        return match.Success
            ? (new Stress { Name = match.Groups[1].Value.Trim(), Law = Enum.Parse<StressLaw>(match.Groups[2].Value, ignoreCase: true) },
                match.Groups[3].Success ? match.Groups[3].Value : null)
            : throw new UsageException($"--stress \"{text}\" needs a name and a law: NAME:power, NAME:arrhenius or NAME:linear.");
    }

    /// <summary>NAME=LEVEL,LEVEL… with a unit after the last level or after each.</summary>
    public static StressSetting[] ParseSettings(string flag, IEnumerable<string>? texts) => [.. (texts ?? []).Select(text =>
    {
        int equals = text.LastIndexOf('=');
        if (equals < 1)
        {
            throw new UsageException($"{flag} \"{text}\" needs a stress and its level, as in {flag} torque=150 or {flag} temperature=80C.");
        }

        (double Level, string? Unit)[] levels = [.. text[(equals + 1)..].Split(',').Select(level => ParseLevel(flag, level))];
        return levels.All(level => level.Unit is null || level.Unit == levels[^1].Unit)
            ? new StressSetting { Name = text[..equals].Trim(), Levels = [.. levels.Select(level => level.Level)], Unit = levels[^1].Unit }
            : throw new UsageException($"{flag} \"{text}\" mixes units. Give one unit, after the last level.");
    })];

    public static (double Level, string? Unit) ParseLevel(string flag, string text)
    {
        Match match = LevelPattern().Match(text.Trim());
        double level = NumberOption.Parse(flag, match.Success ? match.Groups[1].Value : text);
        return (level, match.Groups[2].Success ? match.Groups[2].Value : null);
    }

    [GeneratedRegex(@"^([-+]?[0-9.]+(?:[eE][-+]?[0-9]+)?)\s*([^-+0-9.,\s][^,]*)?$")]
    private static partial Regex LevelPattern();

    [GeneratedRegex("^(.+):(power|arrhenius|linear)(?::(.+))?$", RegexOptions.IgnoreCase)]
    private static partial Regex StressPattern();
}
