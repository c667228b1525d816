using MathNet.Numerics;

namespace LoadSpec.Reliability.Life;

/// <summary>The time that specimens must run to show a Weibull life of known shape.</summary>
/// <remarks>Each method throws <see cref="InputException"/> for a value out of range.</remarks>
public static class WeibullDemonstration
{
    /// <summary>η = MTTF / Γ(1 + 1/β).</summary>
    public static double ScaleOfMean(double mttf, double shape)
    {
        CheckCurve("mttf", mttf, shape);
        return mttf / SpecialFunctions.Gamma(1 + (1 / shape));
    }

    /// <summary>η = B_p / (−ln(1 − p))^(1/β), where the share p has failed by B_p.</summary>
    public static double ScaleOfQuantile(double life, double failedShare, double shape)
    {
        CheckCurve("life", life, shape);
        CheckShare("failed_share", failedShare);
        return life / Math.Pow(Hazard(failedShare), 1 / shape);
    }

    /// <summary>t = η·(χ²(CL; 2r + 2) / (2m))^(1/β), for each of m specimens with r failures allowed.</summary>
    public static double TestTime(double scale, double shape, double confidence, int specimens, int failures)
    {
        CheckTest(scale, shape, confidence, specimens, failures, mostFailures: DemonstrationRequest.MostSpecimens);
        return scale * Math.Pow(HalfChiSquare(confidence, failures) / specimens, 1 / shape);
    }

    /// <summary>The cumulative hazard (t/η)^β at which this share has failed.</summary>
    internal static double Hazard(double failedShare) => -NearZero.Log1p(-failedShare);

    /// <summary>χ²(CL; 2r + 2) / 2. Solved on the smaller tail, as MathNet's own inverse loses digits near 0 and 1.</summary>
    internal static double HalfChiSquare(double confidence, double failures) => failures == 0 ? Hazard(confidence) : Roots.Positive(
        x => confidence < 0.5
            ? SpecialFunctions.GammaLowerRegularized(failures + 1, x) - confidence
            : 1 - confidence - SpecialFunctions.GammaUpperRegularized(failures + 1, x),
        failures + 1);

    /// <summary>The binomial form of <see cref="TestTime"/>, for specimens that leave the test when they fail. Needs r &lt; m.</summary>
    public static double TestTimeWithoutRepair(double scale, double shape, double confidence, int specimens, int failures)
    {
        CheckTest(scale, shape, confidence, specimens, failures, mostFailures: specimens - 1);

        // P(r failures or fewer) = I_R(m − r, r + 1), where R = exp(−hazard) is one specimen's chance to survive.
        double hazard = Roots.Positive(
            x => 1 - confidence - SpecialFunctions.BetaRegularized(specimens - failures, failures + 1, Math.Exp(-x)),
            (failures + 1.0) / specimens);
        return scale * Math.Pow(hazard, 1 / shape);
    }

    internal static void CheckShare(string key, double share) =>
        InputPath.Root.Require(key, share, share is > 0 and < 1, "above 0 and below 1");

    private static void CheckCurve(string key, double life, double shape)
    {
        InputPath.Root.Require(key, life, life >= 0, "0 or more");
        InputPath.Root.Within("shape", shape, Checks.LeastShape, Checks.MostShape);
    }

    private static void CheckTest(double scale, double shape, double confidence, int specimens, int failures, int mostFailures)
    {
        CheckCurve("scale", scale, shape);
        CheckShare("confidence", confidence);
        InputPath.Root.Within("specimens", specimens, 1, DemonstrationRequest.MostSpecimens);
        InputPath.Root.Within("failures", failures, 0, mostFailures);
    }
}
