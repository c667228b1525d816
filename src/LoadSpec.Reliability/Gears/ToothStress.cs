namespace LoadSpec.Reliability.Gears;

/// <summary>The stress on a flank or in a root, and what it can bear, in MPa.</summary>
/// <param name="Nominal">σ_H0 or σ_F0.</param>
/// <param name="Stress">σ_H or σ_F.</param>
/// <param name="Reference">The limit at a life factor of 1.</param>
/// <param name="Static">The static limit.</param>
/// <param name="LifeFactor">The material's bare Z_NT or Y_NT.</param>
internal sealed record ToothStress(double Nominal, double Stress, double Reference, double Static, LifeCurve LifeFactor)
{
    public LifeCurve Curve { get; } = LifeFactor.Between(Static, Reference);
}
