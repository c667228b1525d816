using System.Runtime.InteropServices;

namespace LoadSpec.Signals;

/// <summary>A stretch of time with no sample in it.</summary>
public readonly record struct Gap(double StartS, double EndS);

/// <summary>How often a channel was sampled, and when it was not.</summary>
public sealed class Sampling
{
    private const double ShortestGapS = 5;
    private const double StepsInGap = 10;
    private const int StepsMeasured = 256;

    private readonly List<Gap> _gaps = [];
    private double _lastS;

    /// <summary>The ends of the log count too: a channel that starts late or stops early has a gap there.</summary>
    public Sampling(Series series, double logEndS)
        : this(TypicalStep(series))
    {
        foreach (SampleBlock block in series)
        {
            Add(block.TimesS);
        }

        End(logEndS);
    }

    /// <summary>For times that are still to come.</summary>
    internal Sampling(double stepS)
    {
        StepS = stepS;
        LongestStepS = Math.Max(ShortestGapS, StepsInGap * StepS);
    }

    /// <summary>The median time between samples, repeated times aside; 0 where time never moves.</summary>
    public double StepS { get; }

    /// <summary>A longer step is a gap.</summary>
    public double LongestStepS { get; }

    public IReadOnlyList<Gap> Gaps => _gaps;

    /// <summary>The time between two moments, less the gaps in it.</summary>
    public double RecordedS(double startS, double endS)
    {
        int first = _gaps.BinarySearch(new Gap(startS, startS), Comparer<Gap>.Create((a, b) => a.EndS.CompareTo(b.EndS)));
        double recordedS = endS - startS;
        for (int i = first < 0 ? ~first : first; i < _gaps.Count && _gaps[i].StartS < endS; i++)
        {
            recordedS -= Math.Min(endS, _gaps[i].EndS) - Math.Max(startS, _gaps[i].StartS);
        }

        return Math.Max(0, recordedS);
    }

    /// <summary>Takes the next times, of which there is at least one.</summary>
    internal void Add(ReadOnlySpan<double> timesS)
    {
        Check(_lastS, timesS[0]);

        // No gap lies between two samples that are no further apart than one, so most need not be looked at.
        int stride = Math.Clamp((int)(LongestStepS / StepS / 2), 1, Series.BlockLength);
        for (int first = 0; first < timesS.Length - 1; first += stride)
        {
            int last = Math.Min(first + stride, timesS.Length - 1);
            for (int i = timesS[last] - timesS[first] > LongestStepS ? first : last; i < last; i++)
            {
                Check(timesS[i], timesS[i + 1]);
            }
        }

        _lastS = timesS[^1];
    }

    internal void End(double logEndS) => Check(_lastS, logEndS);

    internal static double TypicalStep(Series series)
    {
        // An odd stride does not fall in step with recorders' frames, whose lengths are powers of two.
        long stride = (series.Count / StepsMeasured) | 1, next = 1;
        List<double> steps = [];
        foreach (SampleBlock block in series)
        {
            for (; next < block.Length; next += stride)
            {
                int i = Math.Max(1, (int)next);
                while (i < block.Length - 1 && block.TimesS[i] == block.TimesS[i - 1])
                {
                    i++;
                }

                if (i < block.Length && block.TimesS[i] > block.TimesS[i - 1])
                {
                    steps.Add(block.TimesS[i] - block.TimesS[i - 1]);
                }
            }

            next -= block.Length;
        }

        return steps.Count == 0 ? 0 : Ranks.ValueAt(CollectionsMarshal.AsSpan(steps), (steps.Count - 1) / 2);
    }

    private void Check(double fromS, double toS)
    {
        if (toS - fromS > LongestStepS)
        {
            _gaps.Add(new Gap(fromS, toS));
        }
    }
}
