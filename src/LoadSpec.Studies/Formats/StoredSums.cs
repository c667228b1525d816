using System.Text.Json.Serialization;
using LoadSpec.Damage;
using LoadSpec.Spectra;

namespace LoadSpec.Studies.Formats;

/// <summary>What coverage needs of a count. A list of sums has the positive and then the negative side of each law.</summary>
internal sealed record StoredSums(
    [property: JsonPropertyName("laws")] string[] Laws,
    [property: JsonPropertyName("by_phase")] double[][] ByPhase,
    [property: JsonPropertyName("variants")] SortedDictionary<CountingVariant, double[]> Variants,
    [property: JsonPropertyName("torque_range_nm")] double[] TorqueRangeNm,
    [property: JsonPropertyName("positive_crossings")] double[] PositiveCrossings,
    [property: JsonPropertyName("negative_crossings")] double[] NegativeCrossings)
{
    /// <summary>Null for loads that came from format 1.</summary>
    public static StoredSums? Of(CountedLoads loads) => loads.Crossings is not { } crossings ? null : new(
        [.. loads.Damage.Laws],
        [.. loads.Damage.ByPhase.Select(Flatten)],
        new(loads.Damage.Variants.ToDictionary(variant => variant.Key, variant => Flatten(variant.Value))),
        loads.TorqueRangeNm is { } range ? [range.Min, range.Max] : [],
        [.. crossings.Positive],
        [.. crossings.Negative]);

    public static double[] Flatten(IReadOnlyList<Sides> sums)
    {
        double[] values = new double[2 * sums.Count];
        for (int i = 0; i < sums.Count; i++)
        {
            (values[2 * i], values[(2 * i) + 1]) = sums[i];
        }

        return values;
    }

    public static IReadOnlyList<Sides> Pair(double[] values)
    {
        var sums = new Sides[values.Length / 2];
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] = new Sides(values[2 * i], values[(2 * i) + 1]);
        }

        return sums;
    }

    public DamageSums ToDamage() =>
        new(Laws, [.. ByPhase.Select(Pair)], Variants.ToDictionary(variant => variant.Key, variant => Pair(variant.Value)));
}
