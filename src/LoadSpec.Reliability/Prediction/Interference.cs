using MathNet.Numerics.Distributions;

namespace LoadSpec.Reliability.Prediction;

/// <summary>The distribution of both a stress and a strength.</summary>
public enum Scatter
{
    Normal,
    Lognormal,
}

/// <summary>The chance that a strength exceeds an independent stress, applied once.</summary>
public sealed class Interference
{
    public required string Name { get; init; }

    public required double StressMeanMpa { get; init; }

    public required double StressSdMpa { get; init; }

    public required double StrengthMeanMpa { get; init; }

    public required double StrengthSdMpa { get; init; }

    /// <summary>z = (μ_S − μ_L)/√(σ_S² + σ_L²); of the logarithms where both are lognormal.</summary>
    public required double ReliabilityIndex { get; init; }

    public double Reliability => Normal.CDF(0, 1, ReliabilityIndex);

    public double FailureProbability => Normal.CDF(0, 1, -ReliabilityIndex);

    internal FailureLaw Law => FailureLaw.OfChance(FailureProbability, Reliability);

    internal static Interference Of(string name, (double Mean, double Sd) stress, (double Mean, double Sd) strength, Scatter scatter)
    {
        ((double Mean, double Sd) l, (double Mean, double Sd) s) =
            scatter == Scatter.Normal ? (stress, strength) : (OfLogarithm(stress), OfLogarithm(strength));
        return new Interference
        {
            Name = name,
            StressMeanMpa = stress.Mean,
            StressSdMpa = stress.Sd,
            StrengthMeanMpa = strength.Mean,
            StrengthSdMpa = strength.Sd,
            ReliabilityIndex = (s.Mean - l.Mean) / double.Hypot(s.Sd, l.Sd),
        };
    }

    private static (double Mean, double Sd) OfLogarithm((double Mean, double Sd) x)
    {
        double variance = NearZero.Log1p(Math.Pow(x.Sd / x.Mean, 2));
        return (Math.Log(x.Mean) - (variance / 2), Math.Sqrt(variance));
    }
}
