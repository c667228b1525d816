using System.Runtime.InteropServices;
using LoadSpec.Rainflow;
using LoadSpec.Signals;

namespace LoadSpec.Spectra;

/// <summary>The times of the samples that may still end a cycle: those of the present block, and earlier open turning points.</summary>
internal sealed class TurningTimes
{
    private readonly double[] _blockS = new double[SpectrumCounter.BlockLength];
    private readonly List<long> _open = new(128);
    private readonly List<double> _openS = new(128);
    private readonly PagedList<(long Sample, double TimeS)> _pinned = new(SeriesStore.InMemory());
    private long _blockStart;

    public double this[long sample]
    {
        get
        {
            if (sample >= _blockStart)
            {
                return _blockS[sample - _blockStart];
            }

            return _open.BinarySearch(sample) is >= 0 and int i ? _openS[i] : PinnedS(sample);
        }
    }

    public void StartBlock(long firstSample, ReadOnlySpan<double> timesS)
    {
        _blockStart = firstSample;
        timesS.CopyTo(_blockS);
    }

    /// <summary>Keeps the times of the counter's open points, whose index 0 is <paramref name="firstSample"/>.</summary>
    public void EndBlock(RainflowCounter counter, long firstSample)
    {
        int same = Math.Min(_open.Count, counter.OpenPoints);
        while (same > 0 && _open[same - 1] != firstSample + counter.OpenIndex(same - 1))
        {
            same--;
        }

        // A point may have moved down the stack, so the new times are looked up before the old ones go.
        int old = _openS.Count;
        for (int i = same; i < counter.OpenPoints; i++)
        {
            _openS.Add(this[firstSample + counter.OpenIndex(i)]);
        }

        _openS.RemoveRange(same, old - same);
        CollectionsMarshal.SetCount(_open, same);
        for (int i = same; i < counter.OpenPoints; i++)
        {
            _open.Add(firstSample + counter.OpenIndex(i));
        }
    }

    /// <summary>Keeps a sample's time to the end of the log. Samples must be pinned in their order.</summary>
    public void Pin(long sample) => _pinned.Add((sample, this[sample]));

    public void Clear()
    {
        _open.Clear();
        _openS.Clear();
        _pinned.Clear();
    }

    private double PinnedS(long sample) => _pinned[_pinned.CountWhile(pinned => pinned.Sample < sample)].TimeS;
}
