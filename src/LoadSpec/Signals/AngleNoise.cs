using System.Globalization;

namespace LoadSpec.Signals;

/// <summary>The noise and resolution of a logged angle, and the travel deadband that keeps them from counting as motion.</summary>
public sealed class AngleNoise
{
    /// <summary>Later samples are not looked at.</summary>
    public const int MostSamples = 100_000;

    private const double RoundingDeg = 1e-9;

    // The standard deviation of a normal distribution over its median magnitude.
    private const double SigmaPerMedian = 1.4826;

    private AngleNoise(double sigmaDeg, double stepDeg) => (SigmaDeg, StepDeg) = (sigmaDeg, stepDeg);

    /// <summary>σ, the standard deviation of white noise, from the median second difference. Smooth motion hardly enters it.</summary>
    public double SigmaDeg { get; }

    /// <summary>q, the smallest change from one sample to the next.</summary>
    public double StepDeg { get; }

    /// <summary>6σ + 1.5·q, to two digits. A band of 6σ leaves 0.11 % of white noise's travel, and 1.5·q stops a flickering bit.</summary>
    public double DeadbandDeg =>
        double.Parse(((6 * SigmaDeg) + (1.5 * StepDeg)).ToString("e1", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>Null where there are under three samples, or the angle never changes.</summary>
    /// <param name="anglesDeg">Consecutive samples of the shaft's angle.</param>
    /// <exception cref="ArgumentException">An angle is not finite.</exception>
    public static AngleNoise? Of(ReadOnlySpan<double> anglesDeg)
    {
        anglesDeg = anglesDeg[..Math.Min(anglesDeg.Length, MostSamples)];
        double stepDeg = double.PositiveInfinity;
        for (int i = 0; i < anglesDeg.Length; i++)
        {
            if (!double.IsFinite(anglesDeg[i]))
            {
                throw new ArgumentException("Every angle must be finite.", nameof(anglesDeg));
            }

            double changeDeg = Math.Abs(anglesDeg[i] - anglesDeg[Math.Max(0, i - 1)]);
            if (changeDeg > RoundingDeg)
            {
                stepDeg = Math.Min(stepDeg, changeDeg);
            }
        }

        if (anglesDeg.Length < 3 || double.IsInfinity(stepDeg))
        {
            return null;
        }

        double[] bendsDeg = new double[anglesDeg.Length - 2];
        for (int i = 0; i < bendsDeg.Length; i++)
        {
            bendsDeg[i] = Math.Abs(anglesDeg[i + 2] - (2 * anglesDeg[i + 1]) + anglesDeg[i]);
        }

        Array.Sort(bendsDeg);
        double medianDeg = (bendsDeg[(bendsDeg.Length - 1) / 2] + bendsDeg[bendsDeg.Length / 2]) / 2;

        // A second difference of white noise has 1 + 4 + 1 times its variance.
        return new AngleNoise(SigmaPerMedian * medianDeg / Math.Sqrt(6), stepDeg);
    }

    /// <summary>Whether the deadband is above 2 % of the angle's range, and so is probably real motion.</summary>
    /// <param name="rangeDeg">From the least angle to the greatest.</param>
    public bool IsLikelyMotion(double rangeDeg) => DeadbandDeg > 0.02 * rangeDeg;
}
