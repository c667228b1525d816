using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace LoadSpec.Spectra;

/// <summary>An amount, such as time or travel, at each level of torque. A step that crosses bins is shared evenly along its way.</summary>
internal sealed class LevelShares(TorqueBins bins)
{
    private const int Run = 64;
    private const int MostBinsInRun = 16;

    private readonly Steps[] _run = new Steps[Run / 4];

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
        MemoryMarshal.Cast<double, Vector256<double>>(values)[..(Run / 4)];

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
        ReadOnlySpan<Vector256<double>> from = Vectors(fromNm), to = Vectors(toNm), amounts = Vectors(stepAmounts);
        Span<Steps> run = _run;
        Vector256<double> least = from[0], most = least, scale = Vector256.Create(bins.BinsPerNm);
        for (int i = 0; i < Run / 4; i++)
        {
            Vector256<double> lowNm = Vector256.MinNative(from[i], to[i]), highNm = Vector256.MaxNative(from[i], to[i]);
            (least, most) = (Vector256.MinNative(least, lowNm), Vector256.MaxNative(most, highNm));
            ref Steps steps = ref run[i];
            (steps.Low, steps.High, steps.Amount, steps.Below) = (lowNm * scale, highNm * scale, amounts[i], Vector256<double>.Zero);
        }

        Vector128<double> lows = Vector128.MinNative(least.GetLower(), least.GetUpper());
        Vector128<double> highs = Vector128.MaxNative(most.GetLower(), most.GetUpper());
        int first = SignedBinOf(double.MinNative(lows[0], lows[1])), last = SignedBinOf(double.MaxNative(highs[0], highs[1]));
        if (last - first >= MostBinsInRun)
        {
            return false;
        }

        Vector256<double> zero = Vector256<double>.Zero, one = Vector256<double>.One;
        for (int bin = first; bin < last; bin++)
        {
            // An edge belongs to the bin nearer zero, and so does what passes it only by rounding.
            Vector256<double> edge = Vector256.Create((double)bin), sum = zero;
            Vector256<double> reach = Vector256.Create(bin + (Math.Sign(bin) * TorqueBins.EdgeTolerance));
            foreach (ref Steps steps in run)
            {
                Vector256<double> low = steps.Low, high = steps.High;
                Vector256<double> part = Vector256.MinNative(one, Vector256.MaxNative(zero, (edge - low) / (high - low)));
                Vector256<double> upTo =
                    Vector256.ConditionalSelect(Vector256.LessThan(high, reach), one, part & Vector256.LessThan(low, reach));
                sum += (upTo - steps.Below) * steps.Amount;
                steps.Below = upTo;
            }

            Book(bin, Total(sum));
        }

        Vector256<double> rest = zero;
        foreach (ref Steps steps in run)
        {
            rest += (one - steps.Below) * steps.Amount;
        }

        Book(last, Total(rest));
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Total(Vector256<double> sum) => sum[0] + sum[1] + (sum[2] + sum[3]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SignedBinOf(double torqueNm) => torqueNm >= 0 ? bins.BinOf(torqueNm) : 1 - bins.BinOf(-torqueNm);

    /// <summary>Signed bin 0 holds the first width below zero, −1 the second, and so on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Book(int signedBin, double amount) =>
        (signedBin > 0 ? Positive : Negative).Add(Math.Max(signedBin, 1 - signedBin), amount);

    /// <summary>Four steps in bin widths, with the share of each that lies below the bin at hand.</summary>
    private struct Steps
    {
        public Vector256<double> Low, High, Amount, Below;
    }
}
