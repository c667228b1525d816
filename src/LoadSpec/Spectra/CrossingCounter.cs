using System.Runtime.CompilerServices;
using LoadSpec.Rainflow;

namespace LoadSpec.Spectra;

/// <summary>How often the torque crossed each bin edge on its way out from zero (ASTM E1049 §5.1).</summary>
/// <param name="Positive">At the edges 1, 2, 3, … bin widths: the cycles with low &lt; edge ≤ high.</param>
/// <param name="Negative">At the edges 0, −1, −2, …: the cycles with low ≤ edge &lt; high.</param>
public sealed record Crossings(IReadOnlyList<double> Positive, IReadOnlyList<double> Negative);

/// <summary>A cycle adds its count at its outer end and takes it away at its inner one, so its cost does not grow with its range.</summary>
internal sealed class CrossingCounter(TorqueBins bins)
{
    // In bin widths, and far more than the tolerance of an edge.
    private const double NearEdge = 1e-6;

    private readonly int[] _listed = new int[CycleBlock.MaxLength];
    private readonly Histogram _positive = new();
    private readonly Histogram _negative = new();

    /// <summary>The turning points must be within <see cref="TorqueBins.LimitNm"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(CycleBlock cycles)
    {
        ReadOnlySpan<double> fromNm = cycles.From, toNm = cycles.To;
        double scale = bins.BinsPerNm;

        // Most cycles cross no edge, so those that may are listed first, without a branch.
        int[] listed = _listed;
        int count = 0;
        for (int i = 0; i < fromNm.Length; i++)
        {
            double low = double.MinNative(fromNm[i], toNm[i]) * scale, high = double.MaxNative(fromNm[i], toNm[i]) * scale;
            listed[count] = i;
            count += Math.Floor(high + NearEdge) >= low - NearEdge ? 1 : 0;
        }

        foreach (int i in listed.AsSpan(0, count))
        {
            double low = double.MinNative(fromNm[i], toNm[i]) * scale, high = double.MaxNative(fromNm[i], toNm[i]) * scale;
            Mark(_positive, EdgesUpTo(low), EdgesUpTo(high), cycles.Count);
            Mark(_negative, EdgesUpTo(1 - high), EdgesUpTo(1 - low), cycles.Count);
        }
    }

    public Crossings ToCrossings() => new(FromOutside(_positive), FromOutside(_negative));

    public void Clear()
    {
        _positive.Clear();
        _negative.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EdgesUpTo(double widths) =>
        double.ConvertToIntegerNative<int>(double.MaxNative(widths + TorqueBins.EdgeTolerance, 0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Mark(Histogram ends, int inner, int outer, double count)
    {
        if (inner != outer)
        {
            ends.Add(outer + 1, count);
            ends.Add(inner + 1, -count);
        }
    }

    private static double[] FromOutside(Histogram ends)
    {
        double[] counts = [.. ends.ToArray().Skip(1)];
        for (int i = counts.Length - 2; i >= 0; i--)
        {
            counts[i] += counts[i + 1];
        }

        return counts;
    }
}
