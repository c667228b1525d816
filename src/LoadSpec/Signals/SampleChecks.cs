using System.Numerics;
using System.Runtime.CompilerServices;
using LoadSpec.Vectors;

namespace LoadSpec.Signals;

/// <summary>Refuses arguments that cannot be the samples of a channel.</summary>
internal static class SampleChecks
{
    public static void Paired(ReadOnlySpan<double> timesS, ReadOnlySpan<double> values)
    {
        if (timesS.Length != values.Length)
        {
            throw new ArgumentException("There must be one time for each value.", nameof(timesS));
        }
    }

    /// <summary>Checks only the ends of a block of one sample or more, which comes after a sample at <paramref name="lastS"/>.</summary>
    public static void Follows(ReadOnlySpan<double> timesS, double lastS)
    {
        if (!(timesS[0] >= lastS && timesS[^1] >= timesS[0] && double.IsFinite(timesS[^1])))
        {
            throw new ArgumentException("Times must be finite and never fall.", nameof(timesS));
        }
    }

    /// <summary>Checks every sample of a block, with any <paramref name="more"/> at its times, and returns the last time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Each(ReadOnlySpan<double> timesS, ReadOnlySpan<double> values, double lastS, ReadOnlySpan<double> more = default)
    {
        Paired(timesS, values);
        if (timesS.IsEmpty)
        {
            return lastS;
        }

        Follows(timesS, lastS);
        ReadOnlySpan<double> others = more.IsEmpty ? values : more;
        Paired(timesS, others);

        // x − x is 0 for a finite x, and NaN for any other.
        int i = 0;
        Vector<long> isSound = Vector<long>.AllBitsSet;
        for (; i < timesS.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            Vector<double> x = values.VectorAt(i), y = others.VectorAt(i);
            isSound &= Vector.GreaterThanOrEqual(timesS.VectorAt(i + 1), timesS.VectorAt(i)) & Vector.Equals(x - x, y - y);
        }

        for (i = isSound == Vector<long>.AllBitsSet ? i : 0; i < timesS.Length; i++)
        {
            Follows(timesS[i..], timesS[Math.Max(0, i - 1)]);
            if (!double.IsFinite(values[i]) || !double.IsFinite(others[i]))
            {
                throw new ArgumentException(FormattableString.Invariant($"The value at {timesS[i]} s is not finite. Leave it out."));
            }
        }

        return timesS[^1];
    }

    public static void NotNegative(double value, [CallerArgumentExpression(nameof(value))] string? name = null)
    {
        if (!(value >= 0))
        {
            throw new ArgumentOutOfRangeException(name, value, "It must be 0 or more.");
        }
    }
}
