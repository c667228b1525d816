using LoadSpec.Reliability;
using LoadSpec.Reliability.Prediction;
using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies.Prediction;

/// <summary>The items that a few keys describe: Weibull lives, one-shot reliabilities and stress against strength.</summary>
internal static class ItemReader
{
    public static void ReadWeibull(TomlSection item, SystemModel model) => model.AddWeibull(
        item.Allow("name", "shape", "scale_h").NeededName(),
        item.Needed("shape", "the Weibull shape β"),
        item.Needed("scale_h", "the Weibull scale η in hours"));

    public static void ReadOneShot(TomlSection item, SystemModel model) => model.AddOneShot(
        item.Allow("name", "reliability").NeededName(), item.Needed("reliability", "the chance that it works, such as 0.998"));

    public static void ReadInterference(TomlSection item, SystemModel model) => model.AddInterference(
        item.Allow("name", "distribution", "stress_mpa", "strength_mpa").NeededName(),
        SpreadOf(item, "stress_mpa"),
        SpreadOf(item, "strength_mpa"),
        item.Choice<Scatter>("distribution") ?? Scatter.Normal);

    private static Spread SpreadOf(TomlSection item, string key)
    {
        TomlSection spread = item.Section(key)?.Allow("mean", "sd", "cv", "values")
            ?? throw item.Missing(key, "it as { mean = 200, sd = 15 }");
        try
        {
            if (spread.OneOf("mean", "values") == "values")
            {
                spread.OneOf("values", "sd", "cv");
                return Spread.OfValues(spread.Numbers("values")!);
            }

            double mean = spread.Number("mean")!.Value;
            return spread.OneOf("sd", "cv") == "sd"
                ? Spread.OfSd(mean, spread.Number("sd")!.Value)
                : Spread.OfCv(mean, spread.Number("cv")!.Value);
        }
        catch (InputException fault)
        {
            throw spread.Located([.. fault.Path], fault.Problem);
        }
    }
}
