using System.Runtime.CompilerServices;

namespace LoadSpec.Signals;

/// <summary>Order statistics of a few hundred values, several times as fast as sorting them.</summary>
public static class Ranks
{
    /// <summary>The value that would stand at <paramref name="rank"/>, from 0, once sorted. It reorders them. None may be NaN.</summary>
    public static double ValueAt(Span<double> values, int rank)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)rank, (uint)values.Length, nameof(rank));

        // Halving takes fewer rounds than this, unless the order is a most unlucky one.
        for (int round = 0; round < 64 && values.Length > 1; round++)
        {
            double pivot = values[values.Length / 2];
            int below = MoveToFront(values, pivot);
            if (rank < below)
            {
                values = values[..below];
                continue;
            }

            int upTo = below + MoveToFront(values[below..], Math.BitIncrement(pivot));
            if (rank < upTo)
            {
                return pivot + 0.0;
            }

            values = values[upTo..];
            rank -= upTo;
        }

        // Adding 0 turns −0 into 0, as either may come first.
        values.Sort();
        return values[rank] + 0.0;
    }

    /// <summary>Those below the limit, without a branch. Returns how many there are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int MoveToFront(Span<double> values, double limit)
    {
        int count = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double value = values[i];
            values[i] = values[count];
            values[count] = value;
            count += value < limit ? 1 : 0;
        }

        return count;
    }
}
