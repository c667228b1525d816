using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LoadSpec.Rainflow;

namespace LoadSpec.Spectra;

/// <summary>
/// Cycles by the bin of their amplitude (from 1) and the signed bin of their mean. The row sums are the amplitude spectrum.
/// Counts are whole numbers of half cycles, so they do not depend on order.
/// </summary>
internal sealed class RangeMeanMatrix : ICycleSink
{
    // Keeps the dense part within 1 MB, however fine the bins.
    private const int MaxReach = 256;

    private readonly TorqueBins _bins;

    // Amplitude bins 1 to reach and mean bins −reach to reach are dense; loads beyond are rare, and may be far out.
    private readonly int _reach;
    private readonly long[] _dense;
    private readonly long[] _places = new long[128];
    private Dictionary<long, long>? _sparse;

    public RangeMeanMatrix(TorqueBins bins)
    {
        _bins = bins;
        _reach = Math.Min(2 * bins.Count, MaxReach);
        _dense = new long[_reach * RowLength];
    }

    private int RowLength => (2 * _reach) + 1;

    /// <exception cref="LoadSpecException">A turning point is beyond <see cref="TorqueBins.LimitNm"/>.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(CycleBlock cycles)
    {
        long halves = (long)(2 * cycles.Count);
        ReadOnlySpan<double> from = cycles.From, to = cycles.To[..cycles.Length];
        long[] dense = _dense;
        while (!from.IsEmpty)
        {
            int done = Locate(from, to);
            foreach (long place in _places.AsSpan(0, done))
            {
                dense[place] += halves;
            }

            if (done == 0)
            {
                for (; done < Math.Min(from.Length, Vector<double>.Count); done++)
                {
                    Add(from[done], to[done], halves);
                }
            }

            from = from[done..];
            to = to[done..];
        }
    }

    public void Clear()
    {
        Array.Clear(_dense);
        _sparse?.Clear();
    }

    /// <summary>The cells that hold cycles, by amplitude, then mean.</summary>
    public List<(int AmplitudeBin, int MeanBin, double Cycles)> Cells()
    {
        var cells = new List<(int AmplitudeBin, int MeanBin, double Cycles)>();
        for (int place = 0; _dense.AsSpan(place).IndexOfAnyExcept(0) is >= 0 and int empty; place++)
        {
            place += empty;
            cells.Add(((place / RowLength) + 1, (place % RowLength) - _reach, _dense[place] / 2.0));
        }

        if (_sparse is { Count: > 0 })
        {
            cells.AddRange(_sparse.Select(cell => ((int)(cell.Key >> 32), (int)cell.Key, cell.Value / 2.0)));
            cells.Sort();
        }

        return cells;
    }

    /// <summary>Finds the places of leading cycles, in whole vectors, for as long as they are dense. Says how many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Locate(ReadOnlySpan<double> from, ReadOnlySpan<double> to)
    {
        Vector<double> scale = new(_bins.BinsPerNm / 2), reach = new(_reach), row = new(RowLength), origin = new(_reach - RowLength);
        ref double firstFrom = ref MemoryMarshal.GetReference(from), firstTo = ref MemoryMarshal.GetReference(to);
        ref long firstPlace = ref MemoryMarshal.GetArrayDataReference(_places);
        nint i = 0, last = Math.Min(from.Length, _places.Length) - Vector<double>.Count;
        for (; i <= last; i += Vector<double>.Count)
        {
            Vector<double> a = Vector.LoadUnsafe(ref firstFrom, (nuint)i), b = Vector.LoadUnsafe(ref firstTo, (nuint)i);
            var amplitude = TorqueBins.SignedBinOf(Vector.Abs(a - b) * scale);
            var mean = TorqueBins.SignedBinOf((a + b) * scale);
            if ((Vector.LessThanOrEqual(amplitude, reach) & Vector.LessThanOrEqual(Vector.Abs(mean), reach)) != Vector<long>.AllBitsSet)
            {
                break;
            }

            amplitude = Vector.MaxNative(amplitude, Vector<double>.One);
            TorqueBins.AsIntegers((amplitude * row) + mean + origin).StoreUnsafe(ref firstPlace, (nuint)i);
        }

        return (int)i;
    }

    private void Add(double fromNm, double toNm, long halves)
    {
        _bins.CheckLimit(fromNm);
        _bins.CheckLimit(toNm);
        int amplitude = _bins.BinOf(Math.Abs(fromNm - toNm) / 2), mean = _bins.SignedBinOf((fromNm + toNm) / 2);
        if (amplitude <= _reach && Math.Abs(mean) <= _reach)
        {
            _dense[((amplitude - 1) * RowLength) + mean + _reach] += halves;
        }
        else
        {
            CollectionsMarshal.GetValueRefOrAddDefault(_sparse ??= [], ((long)amplitude << 32) | (uint)mean, out _) += halves;
        }
    }
}
