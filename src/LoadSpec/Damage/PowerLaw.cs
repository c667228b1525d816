namespace LoadSpec.Damage;

/// <summary>Fatigue by the amplitude of torque, on an S-N line without a knee: n·T^p = constant (Basquin, with Miner's rule).</summary>
/// <param name="Name">What results call it.</param>
/// <param name="Exponent">p, for torque.</param>
public record PowerLaw(string Name, double Exponent) : CycleMode(Name)
{
    /// <summary>From 1 to 200.</summary>
    public double Exponent { get; } = CheckedExponent(Exponent);

    public sealed override string Law => $"amplitude {Figures.Exact(Exponent)}";

    public sealed override double OfCycle(double lowNm, double highNm) => Math.Pow((highNm - lowNm) / 2 / ReferenceNm, Exponent);
}
