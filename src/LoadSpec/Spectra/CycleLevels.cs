using System.Numerics;
using System.Runtime.CompilerServices;
using LoadSpec.Rainflow;
using LoadSpec.Vectors;

namespace LoadSpec.Spectra;

/// <summary>The gate, and the level and bin of each cycle in a block. Each result is valid until the next call of its kind.</summary>
internal sealed class CycleLevels(TorqueBins bins, double gateNm)
{
    // A range that is the gate but for rounding stays.
    private readonly double _gateNm = gateNm * (1 - 1e-12);
    private readonly double[] _levelsNm = new double[CycleBlock.MaxLength];
    private readonly int[] _bins = new int[CycleBlock.MaxLength];
    private readonly double[] _values = new double[gateNm > 0 ? 2 * CycleBlock.MaxLength : 0];
    private readonly long[] _indices = new long[gateNm > 0 ? 2 * CycleBlock.MaxLength : 0];

    public CycleBlock Gate(CycleBlock cycles)
    {
        if (_gateNm == 0)
        {
            return cycles;
        }

        const int Second = CycleBlock.MaxLength;
        int kept = 0;
        for (int i = 0; i < cycles.Length; i++)
        {
            (_values[kept], _values[Second + kept]) = (cycles.From[i], cycles.To[i]);
            (_indices[kept], _indices[Second + kept]) = (cycles.Start[i], cycles.End[i]);
            kept += Math.Abs(cycles.From[i] - cycles.To[i]) >= _gateNm ? 1 : 0;
        }

        return new CycleBlock(
            _values.AsSpan(0, kept), _values.AsSpan(Second, kept), _indices.AsSpan(0, kept), _indices.AsSpan(Second, kept), cycles.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<double> Levels(CycleBlock cycles, CycleLevel level)
    {
        ReadOnlySpan<double> from = cycles.From, to = cycles.To;
        Span<double> levelsNm = _levelsNm.AsSpan(0, cycles.Length);
        int i = 0;
        for (; i <= levelsNm.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            Vector<double> a = from.VectorAt(i), b = to.VectorAt(i);
            Vector<double> nm = level == CycleLevel.Amplitude ? Vector.Abs(a - b) * 0.5 : Vector.MaxNative(Vector.Abs(a), Vector.Abs(b));
            nm.StoreAt(levelsNm, i);
        }

        for (; i < levelsNm.Length; i++)
        {
            levelsNm[i] = level == CycleLevel.Amplitude ? Math.Abs(from[i] - to[i]) * 0.5 : Math.Max(Math.Abs(from[i]), Math.Abs(to[i]));
        }

        return levelsNm;
    }

    public ReadOnlySpan<int> Bins(ReadOnlySpan<double> levelsNm)
    {
        bins.BinOf(levelsNm, _bins.AsSpan(0, levelsNm.Length));
        return _bins.AsSpan(0, levelsNm.Length);
    }
}
