using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LoadSpec.Spectra;

/// <summary>
/// Travel and time at each level of torque. Torque and angle are taken as straight between samples, so a step that crosses bins
/// is shared among them.
/// </summary>
internal sealed class TravelCounter(TorqueBins bins)
{
    private const int Group = 4;

    private readonly Histogram _positiveDeg = new();
    private readonly Histogram _negativeDeg = new();
    private readonly Histogram _seconds = new();
    private double _timeS = double.NegativeInfinity;
    private double _widths;
    private double _angleDeg;
    private int _bin;

    public double[] PositiveDeg => _positiveDeg.ToArray();

    public double[] NegativeDeg => _negativeDeg.ToArray();

    public double[] Seconds => _seconds.ToArray();

    /// <summary>Continues the history. A step longer than <paramref name="longestStepS"/> is a gap, and adds nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> timesS, ReadOnlySpan<double> torquesNm, ReadOnlySpan<double> anglesDeg, double longestStepS)
    {
        (double timeS, double widths, double angleDeg, int bin) = (_timeS, _widths, _angleDeg, _bin);
        double stayedS = 0, movedDeg = 0;
        for (int i = 0; i < timesS.Length; i++)
        {
            if (i % Group == 1 && Stay(timesS[(i - 1)..], torquesNm[(i - 1)..], anglesDeg[(i - 1)..], bin, longestStepS, ref movedDeg) is > 0 and int steps)
            {
                i += steps - 1;
                stayedS += timesS[i] - timeS;
                (timeS, widths, angleDeg) = (timesS[i], torquesNm[i] * bins.BinsPerNm, anglesDeg[i]);
                continue;
            }

            double stepS = timesS[i] - timeS, stepDeg = Math.Abs(anglesDeg[i] - angleDeg), nextWidths = torquesNm[i] * bins.BinsPerNm;
            if (nextWidths < bin && nextWidths > bin - 1 && stepS <= longestStepS)
            {
                stayedS += stepS;
                movedDeg += stepDeg;
            }
            else
            {
                Book(bin, stayedS, movedDeg);
                (stayedS, movedDeg) = (0, 0);
                int nextBin = torquesNm[i] >= 0 ? bins.BinOf(torquesNm[i]) : 1 - bins.BinOf(-torquesNm[i]);
                if (stepS <= longestStepS)
                {
                    Cross(bin, widths, nextBin, nextWidths, stepS, stepDeg);
                }

                bin = nextBin;
            }

            (timeS, widths, angleDeg) = (timesS[i], nextWidths, anglesDeg[i]);
        }

        Book(bin, stayedS, movedDeg);
        (_timeS, _widths, _angleDeg, _bin) = (timeS, widths, angleDeg, bin);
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

    /// <summary>How many steps from the first sample, in whole groups, stay in its bin. The lanes are fixed, so the sum is the same on every machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Stay(
        ReadOnlySpan<double> timesS, ReadOnlySpan<double> torquesNm, ReadOnlySpan<double> anglesDeg, int bin, double longestStepS, ref double movedDeg)
    {
        Vector256<double> top = Vector256.Create((double)bin), bottom = Vector256.Create(bin - 1.0), longest = Vector256.Create(longestStepS);
        Vector256<double> moved = Vector256<double>.Zero;
        int i = 0;
        for (; i + Group < timesS.Length; i += Group)
        {
            Vector256<double> widths = Vector256.Create(torquesNm[(i + 1)..]) * bins.BinsPerNm;
            Vector256<double> stepsS = Vector256.Create(timesS[(i + 1)..]) - Vector256.Create(timesS[i..]);
            if ((Vector256.LessThan(widths, top) & Vector256.GreaterThan(widths, bottom) & Vector256.LessThanOrEqual(stepsS, longest))
                .ExtractMostSignificantBits() != 0b1111)
            {
                break;
            }

            moved += Vector256.Abs(Vector256.Create(anglesDeg[(i + 1)..]) - Vector256.Create(anglesDeg[i..]));
        }

        movedDeg += moved[0] + moved[1] + (moved[2] + moved[3]);
        return i;
    }

    private void Cross(int fromBin, double fromWidths, int toBin, double toWidths, double stepS, double stepDeg)
    {
        (int first, int last) = (Math.Min(fromBin, toBin), Math.Max(fromBin, toBin));
        double low = Math.Min(fromWidths, toWidths), high = Math.Max(fromWidths, toWidths);
        for (int bin = first; bin <= last; bin++)
        {
            double share = high > low ? Math.Max(0, (bin == last ? high : bin) - (bin == first ? low : bin - 1)) / (high - low) : 1;
            Book(bin, share * stepS, share * stepDeg);
        }
    }

    /// <summary>Signed bin 0 holds the first width below zero, −1 the second, and so on.</summary>
    private void Book(int signedBin, double seconds, double degrees)
    {
        int bin = signedBin > 0 ? signedBin : 1 - signedBin;
        _seconds.Add(bin, seconds);
        (signedBin > 0 ? _positiveDeg : _negativeDeg).Add(bin, degrees);
    }
}
