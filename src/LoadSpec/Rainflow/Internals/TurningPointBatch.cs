using System.Numerics;
using System.Runtime.CompilerServices;

namespace LoadSpec.Rainflow.Internals;

/// <summary>The vector paths: gathers turning points, sweeps most cycles out of them, and leaves the rest to the stack.</summary>
internal abstract class TurningPointBatch
{
    public static TurningPointBatch For(InstructionSet instructions) => instructions switch
    {
        InstructionSet.Avx512 => new TurningPointBatch<Avx512Kernel>(),
        InstructionSet.Avx2 => new TurningPointBatch<Avx2Kernel>(),
        _ => new TurningPointBatch<PortableKernel>(),
    };

    /// <summary>Counts samples until the batch is full, and says how many. Needs an open point.</summary>
    public abstract int Count(ReadOnlySpan<double> samples, long firstIndex, FourPointStack open, CycleBuffer closed);
}

internal sealed unsafe class TurningPointBatch<TKernel> : TurningPointBatch
    where TKernel : struct, IWordKernel
{
    private const int Word = 64;

    // Points and cycles together stay in the first-level cache.
    private const int FullBatch = 1024 - Word;

    // A kernel reads and writes whole words, and so past the last point.
    private const int Capacity = FullBatch + (3 * Word);

    private const int NoDirection = -1;

    private readonly double[] _values = new double[Capacity];
    private readonly long[] _indices = new long[Capacity];

    // A sample and the word that follows it.
    private readonly double[] _mended = new double[1 + Word];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Count(ReadOnlySpan<double> samples, long firstIndex, FourPointStack open, CycleBuffer closed)
    {
        int direction = open.Depth < 2 ? NoDirection : open.IsRising ? 1 : 0;
        (_values[0], _indices[0]) = open.Pop();
        int taken = Gather(samples, firstIndex, direction, out int points);

        // Sweeping stops once it removes little, which keeps the time linear.
        for (int removed = points; points > 8 && removed > points / 8;)
        {
            removed = Sweep(points, closed);
            points -= removed;
        }

        open.Push(_values.AsSpan(0, points), _indices.AsSpan(0, points), closed);
        return taken;
    }

    /// <summary>For each sample, whether the first move at or after it is a rise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong RisesNext(ulong rises, ulong flat)
    {
        // Each rise spreads back over the plateau before it, in strides that double.
        rises |= flat & (rises >> 1);
        flat &= flat >> 1;
        rises |= flat & (rises >> 2);
        flat &= flat >> 2;
        rises |= flat & (rises >> 4);
        flat &= flat >> 4;
        rises |= flat & (rises >> 8);
        flat &= flat >> 8;
        rises |= flat & (rises >> 16);
        flat &= flat >> 16;
        return rises | (flat & (rises >> 32));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong FirstBits(int count) => count >= Word ? ulong.MaxValue : count <= 0 ? 0 : (1UL << count) - 1;

    /// <summary>Appends turning points to the one in the batch, which the signal reached by rising (1) or falling (0).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Gather(ReadOnlySpan<double> samples, long firstIndex, int direction, out int points)
    {
        nint count = 1, taken = 0;
        fixed (double* first = samples, values = _values, mended = _mended)
        fixed (long* indices = _indices)
        {
            for (; taken < samples.Length && count < FullBatch; taken += Word)
            {
                double* word = first + taken;
                bool inPlace = taken > 0 && samples.Length - taken >= Word && !double.IsNaN(word[-1]);
                ulong rises, falls;
                while (!inPlace || !TKernel.FindSteps(word, out rises, out falls))
                {
                    Mend(samples[(int)taken..], firstIndex + taken, values[count - 1]);
                    word = mended + 1;
                    inPlace = true;
                }

                ulong moves = rises | falls;
                if (moves == 0)
                {
                    continue;
                }

                // A word's last move is taken for a turning point, and overwritten if the next goes the same way.
                ulong risesNext = RisesNext(rises, ~moves);
                ulong turns = (moves & (rises ^ (risesNext >> 1))) | (1UL << BitOperations.Log2(moves));
                count -= ((int)risesNext & 1) == direction ? 1 : 0;
                direction = rises > falls ? 1 : 0;
                TKernel.Pack(turns, word, firstIndex + taken, values + count, indices + count);
                count += BitOperations.PopCount(turns);
            }
        }

        points = (int)count;
        return (int)Math.Min(taken, samples.Length);
    }

    /// <summary>Copies a word, with a plateau in place of NaNs and of what lies past the end. That changes no turning point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Mend(ReadOnlySpan<double> samples, long firstIndex, double previous)
    {
        _mended[0] = previous;
        var word = _mended.AsSpan(1, Word);
        samples = samples[..Math.Min(samples.Length, Word)];
        for (int i = 0; i < samples.Length; i++)
        {
            if (double.IsFinite(samples[i]))
            {
                previous = samples[i];
            }
            else if (!double.IsNaN(samples[i]))
            {
                FourPointStack.RefuseInfinity(firstIndex + i);
            }

            word[i] = previous;
        }

        for (int i = samples.Length; i < word.Length; i++)
        {
            word[i] = previous;
        }
    }

    /// <summary>
    /// Closes every pair whose range is below the one before and at most the one after, and says how many points that
    /// removed. The stack would close just these pairs too: docs/rainflow.md gives the proof.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Sweep(int points, CycleBuffer closed)
    {
        closed.Reserve((points / 2) + Word);
        nint kept = 0, cycles = closed.Length;
        fixed (double* values = _values, from = closed.From, to = closed.To)
        fixed (long* indices = _indices, start = closed.Start, end = closed.End)
        {
            bool firstIsPeak = values[0] > values[1];

            // The first point has no range before it, so it must not start a pair.
            ulong reachedBefore = 1, startsBefore = 0;
            for (int i = 0; i < points; i += Word)
            {
                ulong reached = TKernel.FindReached(values + i, firstIsPeak);
                ulong starts = reached & ~((reached << 1) | reachedBefore) & FirstBits(points - i - 2);
                ulong stays = ~(starts | (starts << 1) | startsBefore) & FirstBits(points - i);
                reachedBefore = reached >> (Word - 1);
                startsBefore = starts >> (Word - 1);

                TKernel.Pack(starts, values + i, indices + i, from + cycles, start + cycles);
                TKernel.Pack(starts, values + i + 1, indices + i + 1, to + cycles, end + cycles);
                TKernel.Pack(stays, values + i, indices + i, values + kept, indices + kept);
                cycles += BitOperations.PopCount(starts);
                kept += BitOperations.PopCount(stays);
            }
        }

        closed.Length = (int)cycles;
        return points - (int)kept;
    }
}
