using System.Numerics;
using System.Runtime.CompilerServices;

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

    /// <summary>Checks every sample of a block, and returns the channel's last time after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Each(ReadOnlySpan<double> timesS, ReadOnlySpan<double> values, double lastS)
    {
        Paired(timesS, values);
        if (timesS.IsEmpty)
        {
            return lastS;
        }

        Follows(timesS, lastS);
        int i = 0;
        while (i + Vector<double>.Count < timesS.Length
            && Vector.GreaterThanOrEqualAll(new Vector<double>(timesS[(i + 1)..]), new Vector<double>(timesS[i..]))
            && Vector.LessThanAll(Vector.Abs(new Vector<double>(values[i..])), new Vector<double>(double.PositiveInfinity)))
        {
            i += Vector<double>.Count;
        }

        for (; i < timesS.Length; i++)
        {
            Follows(timesS[i..], timesS[Math.Max(0, i - 1)]);
            if (!double.IsFinite(values[i]))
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
