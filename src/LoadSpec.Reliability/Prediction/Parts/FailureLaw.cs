using MathNet.Numerics;

namespace LoadSpec.Reliability.Prediction;

/// <summary>The cumulative hazard H(t) = H₀ + (t/η)^β: a chance that is there from the start, a constant rate, or a Weibull life.</summary>
internal readonly record struct FailureLaw(double InitialHazard, double Shape, double ScaleH)
{
    public bool Ages => double.IsFinite(ScaleH);

    public double? MeanLifeH => Ages ? Finite.OrNull(Math.Exp(-InitialHazard) * ScaleH * SpecialFunctions.Gamma(1 + (1 / Shape))) : null;

    public static FailureLaw OfChance(double failure, double survival) => new(HazardOf(failure, survival), 1, double.PositiveInfinity);

    public static FailureLaw OfRate(double perMillionH) => new(0, 1, perMillionH > 0 ? 1e6 / perMillionH : double.PositiveInfinity);

    public static FailureLaw OfWeibull(double shape, double scaleH) => new(0, shape, scaleH);

    /// <summary>−ln R, from whichever of the two chances is small and so has kept its digits.</summary>
    public static double HazardOf(double failure, double survival) =>
        failure == 0 ? 0 : failure < 0.5 ? -NearZero.Log1p(-failure) : -Math.Log(survival);

    public static double FailureOf(double hazard) => hazard == 0 ? 0 : -NearZero.Expm1(-hazard);

    public double Hazard(double hours) => InitialHazard + (Ages ? Math.Pow(hours / ScaleH, Shape) : 0);
}
