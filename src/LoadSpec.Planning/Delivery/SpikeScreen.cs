namespace LoadSpec.Planning;

/// <summary>
/// A sample far from the median of the five around it becomes that median, which leaves the edges of a square wave as they are.
/// </summary>
/// <param name="amplitude">Of the largest planned wave.</param>
internal sealed class SpikeScreen(double amplitude)
{
    // The peak of a sine with ten samples a period stands 0.19 above its median.
    private readonly double _far = 0.25 * amplitude;

    private double _a, _b, _c, _d;
    private long _seen;

    public long Spikes { get; private set; }

    /// <summary>
    /// Screens in place, two samples behind, and returns the part that is ready. The first and last two of a history are dropped.
    /// </summary>
    public Span<double> Apply(Span<double> samples)
    {
        (double a, double b, double c, double d) = (_a, _b, _c, _d);
        int unready = (int)Math.Min(samples.Length, Math.Max(0, 4 - _seen));
        for (int i = 0; i < samples.Length; i++)
        {
            double e = samples[i], kept = c;
            if (i >= unready && (Math.Abs(c - b) > _far || Math.Abs(c - d) > _far) && Median(a, b, c, d, e) is var median
                && Math.Abs(c - median) > _far)
            {
                kept = median;
                Spikes++;
            }

            samples[i] = kept;
            (a, b, c, d) = (b, c, d, e);
        }

        (_a, _b, _c, _d) = (a, b, c, d);
        _seen += samples.Length;
        return samples[unready..];
    }

    private static double Median(double a, double b, double c, double d, double e)
    {
        // The least and the greatest of four cannot be the median of five.
        double f = Math.Max(Math.Min(a, b), Math.Min(d, e)), g = Math.Min(Math.Max(a, b), Math.Max(d, e));
        return Math.Clamp(c, Math.Min(f, g), Math.Max(f, g));
    }
}
