using LoadSpec.Damage;
using LoadSpec.Phases;

namespace LoadSpec.Spectra;

/// <summary>The unbinned sums of the damage modes that were counted. Every list of sums is in the order of <see cref="Laws"/>.</summary>
/// <param name="Laws">Each <see cref="DamageMode.Law"/>.</param>
/// <param name="ByPhase">The sums for each <see cref="Phase"/>.</param>
/// <param name="Variants">Their totals for other choices of ground, residue and scope.</param>
public sealed record DamageSums(
    IReadOnlyList<string> Laws,
    IReadOnlyList<IReadOnlyList<Sides>> ByPhase,
    IReadOnlyDictionary<CountingVariant, IReadOnlyList<Sides>> Variants)
{
    public static DamageSums None { get; } = new([], [], new Dictionary<CountingVariant, IReadOnlyList<Sides>>());

    /// <summary>−1 where the mode was not counted.</summary>
    public int IndexOf(DamageMode mode) => Laws.ToList().IndexOf(mode.Law);

    /// <summary>Over all phases; null where the mode was not counted.</summary>
    public Sides? Of(DamageMode mode) => IndexOf(mode) is >= 0 and int i ? Sides.Sum(ByPhase.Select(sums => sums[i])) : null;

    /// <summary>These, and other sums of the same laws times a weight.</summary>
    internal DamageSums Plus(double weight, DamageSums other)
    {
        Sides[] Add(IReadOnlyList<Sides>? sums, IReadOnlyList<Sides> more) =>
            [.. more.Select((sum, i) => (sums?[i] ?? default) + (weight * sum))];

        SortedDictionary<CountingVariant, IReadOnlyList<Sides>> variants = [];
        foreach ((CountingVariant variant, IReadOnlyList<Sides> sums) in other.Variants)
        {
            variants[variant] = Add(Variants.GetValueOrDefault(variant), sums);
        }

        return new DamageSums(other.Laws, [.. other.ByPhase.Select((sums, i) => Add(ByPhase.ElementAtOrDefault(i), sums))], variants);
    }
}
