using MathNet.Numerics;

namespace LoadSpec.Reliability.Life;

/// <summary>The time that specimens must run to show a Weibull life of known shape.</summary>
internal static class WeibullDemonstration
{
    /// <summary>η = MTTF / Γ(1 + 1/β).</summary>
    public static double ScaleOfMean(double mttf, double shape) => mttf / SpecialFunctions.Gamma(1 + (1 / shape));

    /// <summary>η = B_p / (−ln(1 − p))^(1/β), where the share p has failed by B_p.</summary>
    public static double ScaleOfQuantile(double life, double failedShare, double shape) => life / Math.Pow(-Math.Log(1 - failedShare), 1 / shape);

    /// <summary>t = η·(χ²(CL; 2r + 2) / (2m))^(1/β), for each of m specimens with r failures allowed.</summary>
    public static double TestTime(double scale, double shape, double confidence, int specimens, int failures) =>
        scale * Math.Pow(SpecialFunctions.GammaLowerRegularizedInv(failures + 1, confidence) / specimens, 1 / shape);
}
