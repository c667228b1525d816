using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace LoadSpec.Spectra;

/// <summary>An amount, such as time or travel, at each level of torque. A step that crosses bins is shared evenly along its way.</summary>
internal sealed class LevelShares(TorqueBins bins)
{
    private const int Run = 64;
    private const int MostBinsInRun = 16;

    public Histogram Positive { get; } = new();

    public Histogram Negative { get; } = new();

    /// <summary>Takes steps, each from one torque to another and with an amount.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> fromNm, ReadOnlySpan<double> toNm, ReadOnlySpan<double> amounts)
    {
        for (int first = 0; first < amounts.Length; first += Run)
        {
            int end = Math.Min(first + Run, amounts.Length);
            if (end - first == Run && TryAddRun(fromNm[first..], toNm[first..], amounts[first..]))
            {
                continue;
            }

            for (int i = first; i < end; i++)
            {
                AddStep(fromNm[i], toNm[i], amounts[i]);
            }
        }
    }

    public void Clear()
    {
        Positive.Clear();
        Negative.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<Vector256<double>> Vectors(ReadOnlySpan<double> values) =>
        MemoryMarshal.Cast<double, Vector256<double>>(values[..Run]);

    /// <summary>The specification, one step at a time.</summary>
    private void AddStep(double fromNm, double toNm, double amount)
    {
        (double lowNm, double highNm) = fromNm < toNm ? (fromNm, toNm) : (toNm, fromNm);
        (int first, int last) = (SignedBinOf(lowNm), SignedBinOf(highNm));
        if (first == last)
        {
            Book(first, amount);
            return;
        }

        double low = lowNm * bins.BinsPerNm, high = highNm * bins.BinsPerNm;
        for (int bin = first; bin <= last; bin++)
        {
            double bottom = bin == first ? low : bin - 1, top = bin == last ? high : bin;
            Book(bin, Math.Max(0, top - bottom) / (high - low) * amount);
        }
    }

    /// <summary>
    /// The same for the first <see cref="Run"/> steps, bin by bin and without a branch, unless they span many bins. Noise about an edge
    /// crosses it at every other step. The lanes are fixed, so the sums are the same on every machine.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAddRun(ReadOnlySpan<double> fromNm, ReadOnlySpan<double> toNm, ReadOnlySpan<double> stepAmounts)
    {
        const int Count = Run / 4;
        ReadOnlySpan<Vector256<double>> from = Vectors(fromNm), to = Vectors(toNm), amounts = Vectors(stepAmounts);
        Vector256<double> least = from[0], most = least;
        for (int i = 0; i < Count; i++)
        {
            least = Vector256.MinNative(least, Vector256.MinNative(from[i], to[i]));
            most = Vector256.MaxNative(most, Vector256.MaxNative(from[i], to[i]));
        }

        int first = SignedBinOf(Math.Min(Math.Min(least[0], least[1]), Math.Min(least[2], least[3])));
        int last = SignedBinOf(Math.Max(Math.Max(most[0], most[1]), Math.Max(most[2], most[3])));
        if (last - first >= MostBinsInRun)
        {
            return false;
        }

        // For each step, its share below the bin's lower edge.
        Span<Vector256<double>> below = stackalloc Vector256<double>[Count];
        Vector256<double> zero = Vector256<double>.Zero, one = Vector256<double>.One, scale = Vector256.Create(bins.BinsPerNm);
        for (int bin = first; bin <= last; bin++)
        {
            // An edge belongs to the bin nearer zero, and so does what passes it only by rounding.
            Vector256<double> edge = Vector256.Create((double)bin), sum = zero;
            Vector256<double> reach = Vector256.Create(bin == 0 ? 0 : bin + (Math.Sign(bin) * TorqueBins.EdgeTolerance));
            for (int i = 0; i < Count; i++)
            {
                Vector256<double> upTo = one;
                if (bin < last)
                {
                    Vector256<double> low = Vector256.MinNative(from[i], to[i]) * scale, high = Vector256.MaxNative(from[i], to[i]) * scale;
                    Vector256<double> part = Vector256.MinNative(one, Vector256.MaxNative(zero, (edge - low) / (high - low)));
                    upTo = Vector256.ConditionalSelect(Vector256.LessThan(high, reach), one, part & Vector256.LessThan(low, reach));
                }

                sum += (upTo - below[i]) * amounts[i];
                below[i] = upTo;
            }

            Book(bin, sum[0] + sum[1] + (sum[2] + sum[3]));
        }

        return true;
    }

    private int SignedBinOf(double torqueNm) => torqueNm >= 0 ? bins.BinOf(torqueNm) : 1 - bins.BinOf(-torqueNm);

    /// <summary>Signed bin 0 holds the first width below zero, −1 the second, and so on.</summary>
    private void Book(int signedBin, double amount)
    {
        if (signedBin > 0)
        {
            Positive.Add(signedBin, amount);
        }
        else
        {
            Negative.Add(1 - signedBin, amount);
        }
    }
}
