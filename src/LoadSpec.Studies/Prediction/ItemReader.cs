using LoadSpec.Reliability.Prediction;
using LoadSpec.Studies.Toml;
using MathNet.Numerics.Statistics;

namespace LoadSpec.Studies.Prediction;

/// <summary>The items that a few keys describe: Weibull lives, one-shot reliabilities and stress against strength.</summary>
internal static class ItemReader
{
    public const int MostOfAKind = 1000;

    private const double LeastMpa = 1e-9, MostMpa = 1e9;

    public static void ReadLives(TomlSection root, ItemLedger items)
    {
        foreach (TomlSection item in root.AtMost(MostOfAKind, "weibull"))
        {
            double shape = item.Allow("name", "shape", "scale_h").Needed("shape", 0.1, 50, "the Weibull shape β");
            items.Add(item, "weibull", FailureLaw.OfWeibull(shape, item.Needed("scale_h", 1e-6, 1e15, "the Weibull scale η in hours")));
        }

        foreach (TomlSection item in root.AtMost(MostOfAKind, "one_shot"))
        {
            double reliability = item.Allow("name", "reliability").Needed("reliability", 0, 1, "the chance that it works, such as 0.998");
            items.Add(item, "one_shot", FailureLaw.OfChance(1 - reliability, reliability));
        }
    }

    public static Interference[] ReadInterference(TomlSection root, ItemLedger items) =>
        [.. root.AtMost(MostOfAKind, "interference").Select(item => Interfere(item, items))];

    public static void Add(this ItemLedger items, TomlSection item, string source, FailureLaw law) =>
        items.Add(item.NeededName(), source, law, problem => item.Error("name", problem));

    private static Interference Interfere(TomlSection item, ItemLedger items)
    {
        item.Allow("name", "distribution", "stress_mpa", "strength_mpa");
        var result = Interference.Of(
            item.NeededName(), Spread(item, "stress_mpa"), Spread(item, "strength_mpa"),
            item.Choice<Scatter>("distribution") ?? Scatter.Normal);
        if (!double.IsFinite(result.ReliabilityIndex))
        {
            throw item.Error("neither the stress nor the strength scatters. Give one of them an sd or cv above 0.");
        }

        items.Add(item, "interference", result.Law);
        return result;
    }

    private static (double Mean, double Sd) Spread(TomlSection item, string key)
    {
        TomlSection spread = item.Section(key)?.Allow("mean", "sd", "cv", "values")
            ?? throw item.Missing(key, "it as { mean = 200, sd = 15 }");
        if (spread.OneOf("mean", "values") == "mean")
        {
            double mean = spread.Needed("mean", LeastMpa, MostMpa, "the mean");
            return (mean, spread.OneOf("sd", "cv") == "sd"
                ? spread.Within("sd", 0, MostMpa)!.Value
                : mean * spread.Within("cv", 0, 1)!.Value);
        }

        spread.OneOf("values", "sd", "cv");
        return spread.Numbers("values") is { Length: >= 2 } values && values.All(value => value is >= LeastMpa and <= MostMpa)
            ? values.MeanStandardDeviation()
            : throw spread.Error("values", $"give two or more, each {SystemKeys.Range(LeastMpa, MostMpa)}.");
    }
}
