using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LoadSpec.Rainflow;
using LoadSpec.Rainflow.Internals;
using LoadSpec.Vectors;

namespace LoadSpec.Spectra;

/// <summary>
/// Cycles by the bin of their amplitude (from 1) and the signed bin of their mean. The row sums are the amplitude spectrum.
/// Counts are whole numbers of half cycles, so they do not depend on order.
/// </summary>
internal sealed class RangeMeanMatrix : ICycleSink
{
    // Keeps the dense part near 1 MB, however fine the bins.
    private const int MaxReach = 128;

    // Neighbouring cycles often share a cell. With a counter of its own, each need not wait for the one before.
    private const int CountersPerCell = 4;

    // Cycles are located in groups of this many, the lanes of the widest vector.
    private const int Group = 8;

    private readonly TorqueBins _bins;
    private readonly InstructionSet _instructions;

    // Amplitude bins 1 to reach and mean bins −reach to reach are dense; loads beyond are rare, and may be far out.
    private readonly int _reach;
    private readonly long[] _dense;
    private readonly double[] _places = new double[512];
    private Dictionary<long, long>? _sparse;

    public RangeMeanMatrix(TorqueBins bins)
        : this(bins, InstructionSets.Best)
    {
    }

    public RangeMeanMatrix(TorqueBins bins, InstructionSet instructions)
    {
        _bins = bins;
        _instructions = instructions;
        _reach = Math.Min(bins.Count + (bins.Count / 4), MaxReach);
        _dense = new long[_reach * RowLength * CountersPerCell];
    }

    private int RowLength => (2 * _reach) + 1;

    /// <exception cref="LoadSpecException">A turning point is beyond <see cref="TorqueBins.LimitNm"/>.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(CycleBlock cycles)
    {
        long halves = (long)(2 * cycles.Count);
        ReadOnlySpan<double> from = cycles.From, to = cycles.To[..cycles.Length];
        while (!from.IsEmpty)
        {
            int done = from.Length < Group ? 0 : _instructions switch
            {
                InstructionSet.Avx512 => AddDense<Lanes512>(from, to, halves),
                InstructionSet.Avx2 => AddDense<Lanes256>(from, to, halves),
                InstructionSet.Portable => AddDense<Lanes128>(from, to, halves),
                _ => 0,
            };
            if (done == 0)
            {
                for (; done < Math.Min(from.Length, Group); done++)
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
        for (int cell = 0; _dense.AsSpan(cell * CountersPerCell).IndexOfAnyExcept(0) is >= 0 and int empty; cell++)
        {
            cell += empty / CountersPerCell;
            long halves = 0;
            foreach (long counter in _dense.AsSpan(cell * CountersPerCell, CountersPerCell))
            {
                halves += counter;
            }

            cells.Add(((cell / RowLength) + 1, (cell % RowLength) - _reach, halves / 2.0));
        }

        if (_sparse is { Count: > 0 })
        {
            cells.AddRange(_sparse.Select(cell => ((int)(cell.Key >> 32), (int)cell.Key, cell.Value / 2.0)));
            cells.Sort();
        }

        return cells;
    }

    /// <summary>Counts leading cycles, in whole groups, for as long as their cells are dense. Says how many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int AddDense<T>(ReadOnlySpan<double> from, ReadOnlySpan<double> to, long halves)
        where T : struct, ILanes<T>
    {
        T scale = _bins.BinsPerNm / 2, reach = _reach, row = RowLength * CountersPerCell;
        T origin = BaseTwo.TwoTo52 + ((_reach - RowLength) * CountersPerCell);
        ref double firstFrom = ref MemoryMarshal.GetReference(from), firstTo = ref MemoryMarshal.GetReference(to);
        int located = 0;
        ref double firstPlace = ref _places[0];
        for (int length = Math.Min(from.Length, _places.Length) & -Group; located < length; located += T.Count)
        {
            T a = T.Load(ref firstFrom, located), b = T.Load(ref firstTo, located);
            T amplitude = TorqueBins.SignedBinsOf(T.Abs(a - b) * scale), mean = TorqueBins.SignedBinsOf((a + b) * scale);
            if (T.AnyAbove(T.Max(amplitude, T.Abs(mean)), reach))
            {
                break;
            }

            ((T.Max(amplitude, 1) * row) + ((mean * CountersPerCell) + origin)).Store(ref firstPlace, located);
        }

        // The low 32 bits of each place are the index of its cell's first counter.
        located &= -Group;
        ref long place = ref Unsafe.As<double, long>(ref firstPlace);
        Span<long> dense = _dense;
        for (nint i = 0; i < located; i += CountersPerCell)
        {
            dense[(int)Unsafe.Add(ref place, i)] += halves;
            dense[(int)Unsafe.Add(ref place, i + 1) + 1] += halves;
            dense[(int)Unsafe.Add(ref place, i + 2) + 2] += halves;
            dense[(int)Unsafe.Add(ref place, i + 3) + 3] += halves;
        }

        return located;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(double fromNm, double toNm, long halves)
    {
        _bins.CheckLimit(fromNm);
        _bins.CheckLimit(toNm);
        int amplitude = _bins.BinOf(Math.Abs(fromNm - toNm) / 2), mean = _bins.SignedBinOf((fromNm + toNm) / 2);
        if (amplitude <= _reach && Math.Abs(mean) <= _reach)
        {
            _dense[(((amplitude - 1) * RowLength) + mean + _reach) * CountersPerCell] += halves;
        }
        else
        {
            CollectionsMarshal.GetValueRefOrAddDefault(_sparse ??= [], ((long)amplitude << 32) | (uint)mean, out _) += halves;
        }
    }
}
