namespace LoadSpec.Damage;

/// <summary>A damage sum on the side that positive torque loads, and on the other: two flanks, or two root fillets.</summary>
public readonly record struct Sides(double Positive, double Negative)
{
    public double Larger => Math.Max(Positive, Negative);

    /// <summary>For a side of +1 or −1.</summary>
    public double this[int side] => side > 0 ? Positive : Negative;

    public static Sides operator +(Sides a, Sides b) => new(a.Positive + b.Positive, a.Negative + b.Negative);

    public static Sides operator *(double factor, Sides sides) => new(factor * sides.Positive, factor * sides.Negative);

    public static Sides Sum(IEnumerable<Sides> terms) => terms.Aggregate(default(Sides), (sum, term) => sum + term);
}
