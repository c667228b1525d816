namespace LoadSpec.Spectra;

/// <summary>
/// Travel and time at each level of torque. Torque and angle are taken as straight between samples, so a step that crosses bins
/// is shared among them.
/// </summary>
internal sealed class TravelCounter(TorqueBins bins)
{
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
    public void Add(ReadOnlySpan<double> timesS, ReadOnlySpan<double> torquesNm, ReadOnlySpan<double> anglesDeg, double longestStepS)
    {
        (double timeS, double widths, double angleDeg, int bin) = (_timeS, _widths, _angleDeg, _bin);
        double stayedS = 0, movedDeg = 0;
        for (int i = 0; i < timesS.Length; i++)
        {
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
