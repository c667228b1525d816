using System.Numerics;
using System.Runtime.CompilerServices;
using LoadSpec.Signals;
using LoadSpec.Vectors;

namespace LoadSpec.Spectra;

/// <summary>How long the torque lay in each bin.</summary>
internal sealed class TimeAtLevel(TorqueBins bins)
{
    private readonly LevelShares _shares = new(bins);
    private readonly double[] _stepsS = new double[SpectrumCounter.BlockLength];
    private double _timeS = double.NegativeInfinity;
    private double _torqueNm;

    /// <summary>For both signs.</summary>
    public double[] Seconds => Histogram.Sum([_shares.Positive.ToArray(), _shares.Negative.ToArray()]);

    /// <summary>Continues the history by one sample or more. A longer step than the longest is a gap, and adds nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(SampleBlock torquesNm, double longestStepS)
    {
        ReadOnlySpan<double> timesS = torquesNm.TimesS, values = torquesNm.Values;
        if (timesS[0] - _timeS <= longestStepS)
        {
            _shares.Add([_torqueNm], values[..1], [timesS[0] - _timeS]);
        }

        Span<double> stepsS = _stepsS.AsSpan(0, timesS.Length - 1);
        var longest = new Vector<double>(longestStepS);
        int i = 0;
        for (; i <= stepsS.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            Vector<double> stepS = timesS.VectorAt(i + 1) - timesS.VectorAt(i);
            (stepS & Vector.LessThanOrEqual<double>(stepS, longest)).StoreAt(stepsS, i);
        }

        for (; i < stepsS.Length; i++)
        {
            double stepS = timesS[i + 1] - timesS[i];
            stepsS[i] = stepS <= longestStepS ? stepS : 0;
        }

        _shares.Add(values[..^1], values[1..], stepsS);
        (_timeS, _torqueNm) = (timesS[^1], values[^1]);
    }

    /// <summary>The next sample does not follow on from the last.</summary>
    public void Break() => _timeS = double.NegativeInfinity;

    public void Clear()
    {
        _shares.Clear();
        Break();
    }
}
