using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace LoadSpec.Spectra;

/// <summary>
/// Travel and time at each level of torque. Torque and angle are taken as straight between samples, so a step that crosses bins
/// is shared among them.
/// </summary>
internal sealed class TravelCounter(TorqueBins bins)
{
    private const int Run = 64;
    private const int MostBinsInRun = 16;

    private readonly Histogram _positiveDeg = new();
    private readonly Histogram _negativeDeg = new();
    private readonly Histogram _seconds = new();
    private double _timeS = double.NegativeInfinity;
    private double _torqueNm;
    private double _angleDeg;

    public double[] PositiveDeg => _positiveDeg.ToArray();

    public double[] NegativeDeg => _negativeDeg.ToArray();

    public double[] Seconds => _seconds.ToArray();

    /// <summary>Continues the history. A step longer than <paramref name="longestStepS"/> is a gap, and adds nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> timesS, ReadOnlySpan<double> torquesNm, ReadOnlySpan<double> anglesDeg, double longestStepS)
    {
        for (int i = 0; i < timesS.Length; i++)
        {
            double stepS = timesS[i] - _timeS;
            if (stepS <= longestStepS)
            {
                AddStep(_torqueNm, torquesNm[i], stepS, Math.Abs(anglesDeg[i] - _angleDeg));
            }

            while (i % Run == 0 && i + Run < timesS.Length && TryAddRun(timesS[i..], torquesNm[i..], anglesDeg[i..], longestStepS))
            {
                i += Run;
            }

            (_timeS, _torqueNm, _angleDeg) = (timesS[i], torquesNm[i], anglesDeg[i]);
        }
    }

    /// <summary>The next sample does not follow on from the last.</summary>
    public void Break() => _timeS = double.NegativeInfinity;

    public void Clear()
    {
        _positiveDeg.Clear();
        _negativeDeg.Clear();
        _seconds.Clear();
        Break();
    }

    /// <summary>The specification, one step at a time.</summary>
    private void AddStep(double fromNm, double toNm, double stepS, double stepDeg)
    {
        (double lowNm, double highNm) = fromNm < toNm ? (fromNm, toNm) : (toNm, fromNm);
        (int first, int last) = (SignedBinOf(lowNm), SignedBinOf(highNm));
        double low = lowNm * bins.BinsPerNm, high = highNm * bins.BinsPerNm;
        for (int bin = first; bin <= last; bin++)
        {
            double share = first == last ? 1 : Math.Max(0, (bin == last ? high : bin) - (bin == first ? low : bin - 1)) / (high - low);
            Book(bin, share * stepS, share * stepDeg);
        }
    }

    /// <summary>
    /// The same for the <see cref="Run"/> steps from the first sample, bin by bin and without a branch, unless they hold a gap or span
    /// many bins. Noise about an edge crosses it at every other step. The lanes are fixed, so the sums are the same on every machine.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAddRun(ReadOnlySpan<double> timesS, ReadOnlySpan<double> torquesNm, ReadOnlySpan<double> anglesDeg, double longestStepS)
    {
        const int Count = Run / 4;
        ReadOnlySpan<Vector256<double>> from = Vectors(torquesNm), to = Vectors(torquesNm[1..]);
        ReadOnlySpan<Vector256<double>> fromS = Vectors(timesS), toS = Vectors(timesS[1..]),
            fromDeg = Vectors(anglesDeg), toDeg = Vectors(anglesDeg[1..]);
        Vector256<double> least = from[0], most = least, longest = Vector256<double>.Zero;
        for (int i = 0; i < Count; i++)
        {
            (least, most) = (Vector256.MinNative(least, to[i]), Vector256.MaxNative(most, to[i]));
            longest = Vector256.MaxNative(longest, toS[i] - fromS[i]);
        }

        int first = SignedBinOf(Math.Min(Math.Min(least[0], least[1]), Math.Min(least[2], least[3])));
        int last = SignedBinOf(Math.Max(Math.Max(most[0], most[1]), Math.Max(most[2], most[3])));
        if (last - first >= MostBinsInRun || Vector256.GreaterThanAny(longest, Vector256.Create(longestStepS)))
        {
            return false;
        }

        // For each step, its share below the bin's lower edge.
        Span<Vector256<double>> below = stackalloc Vector256<double>[Count];
        Vector256<double> zero = Vector256<double>.Zero, one = Vector256<double>.One, scale = Vector256.Create(bins.BinsPerNm);
        for (int bin = first; bin <= last; bin++)
        {
            // An edge belongs to the bin nearer zero, and so does what passes it only by rounding.
            Vector256<double> edge = Vector256.Create((double)bin), seconds = zero, degrees = zero;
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

                Vector256<double> share = upTo - below[i];
                below[i] = upTo;
                seconds += share * (toS[i] - fromS[i]);
                degrees += share * Vector256.Abs(toDeg[i] - fromDeg[i]);
            }

            Book(bin, seconds[0] + seconds[1] + (seconds[2] + seconds[3]), degrees[0] + degrees[1] + (degrees[2] + degrees[3]));
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<Vector256<double>> Vectors(ReadOnlySpan<double> values) =>
        MemoryMarshal.Cast<double, Vector256<double>>(values[..Run]);

    private int SignedBinOf(double torqueNm) => torqueNm >= 0 ? bins.BinOf(torqueNm) : 1 - bins.BinOf(-torqueNm);

    /// <summary>Signed bin 0 holds the first width below zero, −1 the second, and so on.</summary>
    private void Book(int signedBin, double seconds, double degrees)
    {
        int bin = signedBin > 0 ? signedBin : 1 - signedBin;
        _seconds.Add(bin, seconds);
        (signedBin > 0 ? _positiveDeg : _negativeDeg).Add(bin, degrees);
    }
}
