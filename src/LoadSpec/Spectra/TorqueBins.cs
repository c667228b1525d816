using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using LoadSpec.Damage;
using LoadSpec.Vectors;

namespace LoadSpec.Spectra;

/// <summary>
/// Equal bins from 0 to T_max, numbered from 1, closed at the top and represented by their upper edges (ISO 6336-6).
/// They go on above T_max, so no load is clipped.
/// </summary>
public sealed class TorqueBins
{
    internal const int MaxCount = 100_000;

    /// <summary>A load above this multiple of T_max is refused: it is a fault in the data, and its table would be endless.</summary>
    public const int MaxOverload = 1000;

    // In bin widths. A level this little above an edge counts as on it, so rounding never makes a bin too many.
    internal const double EdgeTolerance = 1e-9;

    public TorqueBins(double maxTorqueNm, int count)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, MaxCount);
        if (maxTorqueNm is not (>= 1e-300 and <= 1e300))
        {
            throw new LoadSpecException($"A maximum torque of {Figures.Round(maxTorqueNm)} N·m cannot be cut into bins. Give one above 0.");
        }

        MaxTorqueNm = maxTorqueNm;
        Count = count;
        BinsPerNm = count / maxTorqueNm;
        LimitNm = MaxOverload * maxTorqueNm;
    }

    public double MaxTorqueNm { get; }

    /// <summary>The number of bins up to T_max.</summary>
    public int Count { get; }

    public double BinsPerNm { get; }

    /// <summary>The largest load that has a bin.</summary>
    internal double LimitNm { get; }

    /// <summary>The vector form of <see cref="SignedBinOf(double)"/>, for torques in bin widths. It checks no limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static T SignedBinsOf<T>(T widths)
        where T : struct, ILanes<T> => T.Ceiling(widths - EdgeTolerance);

    /// <summary>Also for the bins of means, which go on to 0 and below.</summary>
    public double UpperEdgeNm(int bin) => Math.Abs(bin) == Count ? Math.Sign(bin) * MaxTorqueNm : MaxTorqueNm * bin / Count;

    /// <summary>Cycles by bin, with bin k at k − 1, each at its upper edge.</summary>
    public LoadSpectrum Spectrum(IReadOnlyList<double> cycles)
    {
        Span<double> edgesNm = cycles.Count <= 256 ? stackalloc double[cycles.Count] : new double[cycles.Count];
        for (int i = 0; i < edgesNm.Length; i++)
        {
            edgesNm[i] = UpperEdgeNm(i + 1);
        }

        return new LoadSpectrum(edgesNm, Histogram.SpanOf(cycles));
    }

    /// <summary>The bin of a level, which is a magnitude. 0 falls in bin 1.</summary>
    public int BinOf(double levelNm) => Math.Max(1, SignedBinOf(levelNm));

    /// <summary>Bin k holds what is above k − 1 widths and at most k, for any sign of k. So 0 falls in bin 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int SignedBinOf(double torqueNm)
    {
        CheckLimit(torqueNm);
        return double.ConvertToIntegerNative<int>(Math.Ceiling((torqueNm * BinsPerNm) - EdgeTolerance));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void BinOf(ReadOnlySpan<double> levelsNm, Span<int> bins)
    {
        int i = 0, lanes = Vector<double>.Count;
        Vector<double> limit = new(LimitNm), scale = new(BinsPerNm);
        for (; i <= levelsNm.Length - (2 * lanes); i += 2 * lanes)
        {
            Vector<double> low = levelsNm.VectorAt(i), high = levelsNm.VectorAt(i + lanes);
            if (!Vector.LessThanOrEqualAll(Vector.Abs(low), limit) || !Vector.LessThanOrEqualAll(Vector.Abs(high), limit))
            {
                break;
            }

            Vector.Narrow(BinsOf(low * scale), BinsOf(high * scale)).CopyTo(bins[i..]);
        }

        for (; i < levelsNm.Length; i++)
        {
            bins[i] = BinOf(levelsNm[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void CheckLimit(double torqueNm)
    {
        if (!(Math.Abs(torqueNm) <= LimitNm))
        {
            Refuse(torqueNm);
        }
    }

    /// <summary>The low 32 bits of each lane hold its bin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> BinsOf(Vector<double> widths) => Vector.AsVectorInt64(
        Vector.MaxNative(Vector.Ceiling(widths - new Vector<double>(EdgeTolerance)), Vector<double>.One)
        + new Vector<double>(BaseTwo.TwoTo52));

    [DoesNotReturn]
    private void Refuse(double torqueNm) => throw new LoadSpecException(
        $"A load of {Figures.Round(torqueNm)} N·m is more than {Figures.Round(MaxOverload)} times the maximum torque of "
        + $"{Figures.Round(MaxTorqueNm)} N·m. Check the channel's unit and max_torque_nm, or leave out bad samples with valid or fill.");
}
