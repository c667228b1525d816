namespace LoadSpec.Planning;

/// <summary>
/// Takes out of a history, in shares of the test torque, what a rig should get no credit for. A sample far from the median of the five
/// around it becomes that median, which leaves the edges of a square wave as they are. Then loads are cut off at <see cref="Ceiling"/>.
/// </summary>
internal sealed class SpikeScreen
{
    /// <summary>A rig's control and its torque cell are allowed 5 %.</summary>
    public const double Ceiling = 1.05;

    // The peak of a sine with ten samples a period stands 0.19 above its median.
    private const double Far = 0.25;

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
            if (i >= unready && (Math.Abs(c - b) > Far || Math.Abs(c - d) > Far) && Median(a, b, c, d, e) is var median
                && Math.Abs(c - median) > Far)
            {
                kept = median;
                Spikes++;
            }

            samples[i] = Math.Clamp(kept, -Ceiling, Ceiling);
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
