using System.Numerics;
using System.Runtime.CompilerServices;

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
        int i = 0;
        if (values.Length >= Vector<double>.Count)
        {
            Vector<double> low = new(min), high = new(max);
            for (; i <= values.Length - Vector<double>.Count; i += Vector<double>.Count)
            {
                var x = new Vector<double>(values[i..]);
                (low, high) = (Vector.MinNative(low, x), Vector.MaxNative(high, x));
            }

            for (int lane = 0; lane < Vector<double>.Count; lane++)
            {
                (min, max) = (double.MinNative(min, low[lane]), double.MaxNative(max, high[lane]));
            }
        }

        for (; i < values.Length; i++)
        {
            (min, max) = (double.MinNative(min, values[i]), double.MaxNative(max, values[i]));
        }

        // Adding 0 turns −0 into 0: processors differ on which of the two is less.
        return new Extremes(min + 0.0, max + 0.0);
    }

    /// <summary>Those of both sets of values together.</summary>
    public Extremes With(Extremes other) => new(Math.Min(Min, other.Min), Math.Max(Max, other.Max));
}
