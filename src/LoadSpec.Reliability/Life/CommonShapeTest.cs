using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace LoadSpec.Reliability.Life;

/// <summary>
/// The likelihood-ratio test of one shape for all stress levels against a shape for each. Both give each level its own scale, so a
/// wrong stress law does not count against the shape. Levels that cannot be fitted alone take no part.
/// </summary>
public sealed class CommonShapeTest
{
    private CommonShapeTest()
    {
    }

    /// <summary>Twice the gain in log-likelihood.</summary>
    public double Statistic { get; private init; }

    public int DegreesOfFreedom { get; private init; }

    /// <summary>From χ², which gives too small a value where the levels have few failures each.</summary>
    public double PValue => SpecialFunctions.GammaUpperRegularized(DegreesOfFreedom / 2.0, Statistic / 2);

    /// <summary>At the 5 % level.</summary>
    public bool Rejected => PValue < 0.05;

    /// <summary>Null with fewer than two levels.</summary>
    internal static CommonShapeTest? Of(IReadOnlyList<(WeibullLikelihood Likelihood, LikelihoodPoint Top)> levels)
    {
        if (levels.Count < 2)
        {
            return null;
        }

        double Sum(double shape, Func<LikelihoodPoint, double> term) =>
            levels.Sum(level => MaximumLikelihood.AtShape(level.Likelihood, shape) is { } top ? term(top) : double.NaN);

        // Each level's profile is concave, so the sum peaks between the levels' own shapes.
        double low = 0.99 * levels.Min(level => level.Top.Theta[^1]), high = 1.01 * levels.Max(level => level.Top.Theta[^1]);
        bool found = Brent.TryFindRoot(
            lnShape => Sum(Math.Exp(lnShape), top => top.Gradient[^1] / levels.Count) is var slope && double.IsNaN(slope) ? -1 : slope,
            Math.Log(low),
            Math.Log(high),
            1e-6,
            100,
            out double lnCommon);
        double gain = found ? levels.Sum(level => level.Top.Value) - Sum(Math.Exp(lnCommon), top => top.Value) : double.NaN;
        return double.IsFinite(gain)
            ? new CommonShapeTest { Statistic = Math.Max(0, 2 * gain), DegreesOfFreedom = levels.Count - 1 }
            : null;
    }
}
