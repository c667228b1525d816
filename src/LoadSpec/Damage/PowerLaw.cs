namespace LoadSpec.Damage;

/// <summary>Fatigue by the amplitude of torque, on an S-N line without a knee: n·T^p = constant (Basquin, with Miner's rule).</summary>
/// <param name="Name">What results call it.</param>
/// <param name="Exponent">p, for torque.</param>
public record PowerLaw(string Name, double Exponent) : DamageMode(Name)
{
    public const double LargestExponent = 200;

    /// <summary>From 1 to 200.</summary>
    public double Exponent { get; } = Exponent is >= 1 and <= LargestExponent
        ? Exponent
        : throw new ArgumentOutOfRangeException(nameof(Exponent), Exponent, "An exponent must be from 1 to 200.");

    /// <summary>The amplitude whose cycle does a damage of 1. One near the loads keeps T^p finite.</summary>
    public double ReferenceNm { get; init; } = 1;

    public sealed override double OfCycle(double lowNm, double highNm) => Math.Pow((highNm - lowNm) / 2 / ReferenceNm, Exponent);
}
