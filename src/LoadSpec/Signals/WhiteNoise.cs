namespace LoadSpec.Signals;

/// <summary>The scatter from sample to sample on an evenly sampled wave.</summary>
public static class WhiteNoise
{
    private const int MostDifferences = 1024;
    private const double MedianToDeviation = 1.4826;
    private const double GoldenRatio = 0.6180339887498949;

    // Second differences vanish on the straight parts of a square wave, and twelfth ones on a sine of eight samples a period or more.
    private static ReadOnlySpan<double> Second => [1, -2, 1];

    private static ReadOnlySpan<double> Twelfth => [1, -12, 66, -220, 495, -792, 924, -792, 495, -220, 66, -12, 1];

    /// <summary>
    /// Its standard deviation, from the median size of the samples' differences; 0 for fewer than 32 samples. Noise that was filtered
    /// well below the sampling rate is not seen.
    /// </summary>
    public static double Deviation(ReadOnlySpan<double> samples) =>
        samples.Length < 32 ? 0 : Math.Min(Deviation(samples, Second), Deviation(samples, Twelfth));

    private static double Deviation(ReadOnlySpan<double> samples, ReadOnlySpan<double> weights)
    {
        int places = samples.Length - weights.Length + 1;
        Span<double> sizes = stackalloc double[Math.Min(places, MostDifferences)];
        for (int i = 0; i < sizes.Length; i++)
        {
            // An even stride could meet the same point of every period.
            int first = places == sizes.Length ? i : (int)(i * GoldenRatio % 1 * places);
            sizes[i] = Math.Abs(Dot(weights, samples[first..]));
        }

        sizes.Sort();
        return MedianToDeviation * sizes[sizes.Length / 2] / Math.Sqrt(Dot(weights, weights));
    }

    private static double Dot(ReadOnlySpan<double> weights, ReadOnlySpan<double> values)
    {
        double sum = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            sum += weights[i] * values[i];
        }

        return sum;
    }
}
