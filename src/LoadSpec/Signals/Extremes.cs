using System.Numerics;
using System.Runtime.CompilerServices;
using LoadSpec.Vectors;

namespace LoadSpec.Signals;

/// <summary>The least and greatest of finite values.</summary>
public readonly record struct Extremes(double Min, double Max)
{
    /// <summary>Those of no values at all.</summary>
    public static Extremes None => new(double.PositiveInfinity, double.NegativeInfinity);

    public bool IsEmpty => Min > Max;

    /// <summary>The largest absolute value; infinite where there is none.</summary>
    public double Magnitude => Math.Max(Math.Abs(Min), Math.Abs(Max));

    public static Extremes Of(Series series)
    {
        ArgumentNullException.ThrowIfNull(series);
        Extremes all = None;
        foreach (SampleBlock block in series)
        {
            all = all.With(Of(block.Values));
        }

        return all;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Extremes Of(ReadOnlySpan<double> values)
    {
        (double min, double max) = None;
        int width = Vector<double>.Count;
        if (values.Length >= 2 * width)
        {
            // Two vectors at a time. The last two come first, and may overlap the others.
            Vector<double> a = values.VectorAt(values.Length - (2 * width)), b = values.VectorAt(values.Length - width);
            Vector<double> low = Vector.MinNative(a, b), high = Vector.MaxNative(a, b);
            for (int i = 0; i < values.Length - (2 * width); i += 2 * width)
            {
                (a, b) = (values.VectorAt(i), values.VectorAt(i + width));
                (low, high) = (Vector.MinNative(low, Vector.MinNative(a, b)), Vector.MaxNative(high, Vector.MaxNative(a, b)));
            }

            for (int lane = 0; lane < width; lane++)
            {
                (min, max) = (double.MinNative(min, low[lane]), double.MaxNative(max, high[lane]));
            }

            values = [];
        }

        foreach (double value in values)
        {
            (min, max) = (double.MinNative(min, value), double.MaxNative(max, value));
        }

        // Adding 0 turns −0 into 0: processors differ on which of the two is less.
        return new Extremes(min + 0.0, max + 0.0);
    }

    /// <summary>Those of both sets of values together.</summary>
    public Extremes With(Extremes other) => new(Math.Min(Min, other.Min), Math.Max(Max, other.Max));
}
