using LoadSpec.Studies.Results;
using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies.Settings;

/// <summary>Reads a study's <c>[life]</c>.</summary>
internal static class LifeReader
{
    private static readonly string[] Targets = ["mttf_h", "mttf_flights", "mttf_cycles", "b_life_h", "b_life_flights", "b_life_cycles"];

    public static readonly string[] Keys = [.. Targets, "b_percent", "weibull_shape", "confidence", "specimens", "failures"];

    public static LifeTarget Read(TomlSection section)
    {
        string key = Targets.Where(section.Has).ToArray() switch
        {
            [] => throw section.Missing("mttf_h", $"the life to show, as one of {string.Join(", ", Targets)}"),
            [string only] => only,
            [string first, string second, ..] => throw section.Error(second, $"the life is already given as {first}. Keep one of them."),
        };
        double? percent = section.Number("b_percent", x => x is > 0 and < 100, "above 0 and below 100");
        bool isMean = key.StartsWith("mttf", StringComparison.Ordinal);
        if (isMean == percent.HasValue)
        {
            throw isMean
                ? section.Error("b_percent", "this goes with a b_life key, not with a mean life. Remove one of them.")
                : section.Missing("b_percent", "the percentage failed at that life: 10 for a B10 life");
        }

        double life = section.Positive(key)!.Value;
        double shape = section.Number("weibull_shape", x => x is >= 0.1 and <= 100, "from 0.1 to 100")
            ?? throw section.Missing("weibull_shape", "the Weibull shape β");
        double confidence = section.Fraction("confidence") ?? throw section.Missing("confidence", "the confidence, such as 0.95");
        int specimens = section.Integer("specimens", 1, 1_000_000) ?? 1, failures = section.Integer("failures", 0, 1_000_000) ?? 0;
        if (failures > specimens)
        {
            throw section.Error("failures", "more specimens cannot fail than are tested. Allow fewer failures, or test more specimens.");
        }

        LifeUnit unit = key[(key.LastIndexOf('_') + 1)..] switch
        {
            "h" => LifeUnit.Hours,
            "flights" => LifeUnit.Flights,
            _ => LifeUnit.Cycles,
        };
        return LifeTarget.Of(life, shape, confidence, unit, percent, specimens, failures);
    }
}
