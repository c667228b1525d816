using MathNet.Numerics.Statistics;

namespace LoadSpec.Reliability.Prediction;

/// <summary>The mean and standard deviation of a stress or a strength.</summary>
/// <remarks>Each method throws <see cref="InputException"/> for a value out of range.</remarks>
public sealed class Spread
{
    private const double LeastMpa = 1e-9, MostMpa = 1e9;

    private Spread(double meanMpa, double sdMpa) => (MeanMpa, SdMpa) = (meanMpa, sdMpa);

    public double MeanMpa { get; }

    public double SdMpa { get; }

    public static Spread OfSd(double meanMpa, double sdMpa)
    {
        InputPath.Root.Within("mean", meanMpa, LeastMpa, MostMpa);
        InputPath.Root.Within("sd", sdMpa, 0, MostMpa);
        return new(meanMpa, sdMpa);
    }

    /// <summary>From the coefficient of variation, sd / mean.</summary>
    public static Spread OfCv(double meanMpa, double cv)
    {
        InputPath.Root.Within("cv", cv, 0, 1);
        return OfSd(meanMpa, meanMpa * cv);
    }

    /// <summary>The sample's mean, and its standard deviation with n − 1.</summary>
    public static Spread OfValues(IReadOnlyList<double> valuesMpa)
    {
        if (valuesMpa.Count < 2 || !valuesMpa.All(value => value is >= LeastMpa and <= MostMpa))
        {
            throw InputPath.Root.Error("values", $"give two or more, each {InputPath.Range(LeastMpa, MostMpa)}.");
        }

        (double mean, double sd) = valuesMpa.MeanStandardDeviation();
        return new(mean, sd);
    }
}
