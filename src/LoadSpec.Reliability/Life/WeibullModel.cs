using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace LoadSpec.Reliability.Life;

/// <summary>ln T = b0 + Σ b·x + σW, with W smallest-extreme-value and σ = 1/β (Meeker and Escobar, 1998, chapters 8 and 17).</summary>
/// <param name="Coefficients">b0, then one for each stress.</param>
/// <param name="Shape">β.</param>
/// <param name="LogLikelihood">Of the times, not of their logarithms.</param>
/// <param name="Covariance">Of (b, ln σ); null unless the fit is by maximum likelihood.</param>
internal sealed record WeibullModel(double[] Coefficients, double Shape, double LogLikelihood, Matrix<double>? Covariance)
{
    /// <summary>A curve that was not found from the likelihood.</summary>
    public static WeibullModel Of(IReadOnlyList<LifeRecord> records, double shape, double scale)
    {
        var likelihood = new WeibullLikelihood(records, []);
        return new([Math.Log(scale)], shape, likelihood.At([shape * (Math.Log(scale) - likelihood.TimeCentre), shape]).Value, null);
    }

    public double LogScale(double[] terms)
    {
        double sum = Coefficients[0];
        for (int j = 0; j < terms.Length; j++)
        {
            sum += Coefficients[j + 1] * terms[j];
        }

        return sum;
    }

    public Estimate EstimateShape(double confidence) =>
        OnLogScale("shape", Math.Log(Shape), [.. new double[Coefficients.Length], -1], confidence);

    public Estimate EstimateCoefficient(int index, double confidence)
    {
        double value = Coefficients[index];
        double? error = Error([.. Enumerable.Range(0, Coefficients.Length + 1).Select(j => j == index ? 1.0 : 0)]);
        double? half = error * Quantile(confidence);
        return new Estimate
        {
            Name = $"b{Figures.Round(index)}",
            Value = value,
            StandardError = error,
            Lower = value - half,
            Upper = value + half,
        };
    }

    public Estimate EstimateScale(double[] terms, double confidence) => OnLogScale("scale", LogScale(terms), [1, .. terms, 0], confidence);

    /// <summary>ln MTTF = μ + ln Γ(1 + σ).</summary>
    public Estimate EstimateMean(double[] terms, double confidence) => OnLogScale(
        "mttf",
        LogScale(terms) + SpecialFunctions.GammaLn(1 + (1 / Shape)),
        [1, .. terms, SpecialFunctions.DiGamma(1 + (1 / Shape)) / Shape],
        confidence);

    /// <summary>ln t_p = μ + σ·ln(−ln(1 − p)).</summary>
    public Estimate EstimateLife(double[] terms, double percent, double confidence)
    {
        double offset = Math.Log(WeibullDemonstration.Hazard(percent / 100)) / Shape;
        return OnLogScale("B" + Figures.Exact(percent), LogScale(terms) + offset, [1, .. terms, offset], confidence);
    }

    /// <summary>For plots: the life at a height on Weibull paper (side 0), or its lower (−1) or upper (1) limit. It may overflow.</summary>
    public double Life(double[] terms, double height, int side, double confidence) =>
        Math.Exp(LogScale(terms) + (height / Shape) + (side * Quantile(confidence) * Error([1, .. terms, height / Shape]) ?? 0));

    /// <summary>The life in use over the life in the test.</summary>
    public Estimate EstimateFactor(double[] use, double[] test, double confidence)
    {
        double[] change = [.. use.Zip(test, (a, b) => a - b)];
        return OnLogScale("the acceleration factor", change.Select((x, j) => Coefficients[j + 1] * x).Sum(), [0, .. change, 0], confidence);
    }

    private static double Quantile(double confidence) => -Normal.InvCDF(0, 1, (1 - confidence) / 2);

    private static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    /// <summary>Wald limits by the delta method, formed on the logarithm so that they stay above 0.</summary>
    private Estimate OnLogScale(string name, double logarithm, double[] gradient, double confidence)
    {
        double value = Checks.Result(Math.Exp(logarithm), name);
        double? error = Error(gradient), factor = error is { } known ? Math.Exp(Quantile(confidence) * known) : null;
        return new Estimate
        {
            Name = name,
            Value = value,
            StandardError = Finite(value * error),
            Lower = value / factor,
            Upper = Finite(value * factor),
        };
    }

    private double? Error(double[] gradient)
    {
        Vector<double> g = Vector<double>.Build.Dense(gradient);
        return Covariance is null ? null : Math.Sqrt(Math.Max(0, g * Covariance * g));
    }
}
