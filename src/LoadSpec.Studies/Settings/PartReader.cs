using System.Text.RegularExpressions;
using LoadSpec.Damage;
using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies.Settings;

/// <summary>Reads each <c>[[part]]</c> of a study, and those of a surface.</summary>
internal static partial class PartReader
{
    private const string Key = "part";
    private const int MaxParts = 64;

    private static readonly string[] Laws = ["rolling", "wear", "travel", "reversals", "s-n"];
    private static readonly string[] LawKeys = ["exponent", "mean_stress_sensitivity", "knee_nm", "knee_cycles", "miner"];

    /// <summary>Refuses unknown keys.</summary>
    public static TomlSection[] SectionsOf(TomlSection? owner) =>
        [.. (owner?.Sections(Key) ?? []).Select(section => section.Allow(["name", "law", .. LawKeys]))];

    /// <summary>The study's, and then the surface's own.</summary>
    public static DamageMode[] Read(TomlSection study, SurfaceSection? surface)
    {
        TomlSection[] sections = [.. SectionsOf(study), .. SectionsOf(surface?.Section)];
        if (sections.Length > MaxParts)
        {
            throw sections[MaxParts].Error($"a surface may have {MaxParts} parts at most. Parts with the same law need only one entry.");
        }

        HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);
        return [.. sections.Select(section =>
        {
            DamageMode part = Read(section, ReadName(section, names));
            if (part is MotionMode && surface is { HasTorqueAlone: true })
            {
                throw section.Error("law", $"\"{part.Name}\" wears as the shaft moves, and the surface \"{surface.Name}\" has no "
                    + "deflection. Name its deflection, or give the part to the other surfaces alone, as [[surface.part]].");
            }

            return part;
        })];
    }

    [GeneratedRegex(@"^((pitting|bending)(, (held|moving|reversed))?|stage \d+ (pinion|gear), (pitting|bending))$")]
    private static partial Regex BuiltInName();

    private static string ReadName(TomlSection section, HashSet<string> taken)
    {
        string? name = section.Text("name");
        if (string.IsNullOrWhiteSpace(name))
        {
            throw section.Missing("name", "the part a name");
        }

        bool isOfTeeth = BuiltInName().IsMatch(name);
        if (isOfTeeth || !taken.Add(name))
        {
            throw section.Error("name", $"\"{name}\" is the name of {(isOfTeeth ? "a built-in" : "another")} part. Rename this one.");
        }

        return name;
    }

    private static DamageMode Read(TomlSection section, string name)
    {
        string law = section.Word("law", Laws) ?? throw section.Missing("law", $"one of {Spelling.Quoted(Laws)}");
        string[] used = law switch
        {
            "s-n" => LawKeys,
            "rolling" => ["exponent"],
            _ => [],
        };
        if (LawKeys.Except(used).FirstOrDefault(section.Has) is { } unused)
        {
            throw section.Error(unused, $"the law \"{law}\" has no use for this key. Remove it, or change the law.");
        }

        double? exponent = section.Number("exponent", k => k is >= 1 and <= DamageMode.LargestExponent, "from 1 to 200");
        return law switch
        {
            "rolling" => new MovingLoad(name, exponent ?? 3),
            "wear" => new MovingLoad(name, 1),
            "travel" => new Travel(name),
            "reversals" => new Reversals(name),
            _ => new SnCurve(name, exponent ?? throw section.Missing("exponent", "k, the slope of the S-N curve"))
            {
                MeanStressSensitivity = section.Number("mean_stress_sensitivity", m => m is >= 0 and < 1, "from 0 to below 1") ?? 0,
                Knee = ReadKnee(section),
            },
        };
    }

    private static Knee? ReadKnee(TomlSection section)
    {
        MinerRule rule = section.Choice<MinerRule>("miner") ?? MinerRule.Elementary;
        double? cycles = section.Number("knee_cycles", n => n >= 1, "1 or more");
        if (section.Positive("knee_nm") is { } kneeNm)
        {
            return cycles is null ? new Knee(kneeNm, Rule: rule) : new Knee(kneeNm, cycles.Value, rule);
        }

        if (cycles is not null || rule != MinerRule.Elementary)
        {
            throw section.Error(cycles is null ? "miner" : "knee_cycles", "this needs a knee. Give knee_nm, or remove this key.");
        }

        return null;
    }
}
