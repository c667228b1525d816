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

/// <remarks>Every choice that sets the order of cycles is made here, so that it is the same for every kernel.</remarks>
internal sealed unsafe class TurningPointBatch<TKernel> : TurningPointBatch
    where TKernel : struct, IWordKernel
{
    private const int Word = IWordKernel.Word;
    private const int Stretch = TurningPointFinder<TKernel>.Stretch;

    // Smaller batches spend more of their time in the last, nearly empty sweeps; larger ones leave the cache.
    private const int FullBatch = 2048;

    // Kernels read and write whole words, and so past the last point; and the columns start at a cache line.
    private const int Capacity = FullBatch + Stretch + (2 * Word);

    private readonly TurningPointFinder<TKernel> _finder = new();
    private readonly double[] _values = new double[Capacity];
    private readonly long[] _indices = new long[Capacity];
    private Lookahead _ahead;

    [MethodImpl(IWordKernel.Hot)]
    public override int Count(ReadOnlySpan<double> samples, long firstIndex, FourPointStack open, CycleBuffer closed)
    {
        fixed (double* first = samples, valueSpace = _values)
        fixed (long* indexSpace = _indices)
        {
            double* values = (double*)NextCacheLine(valueSpace);
            long* indices = (long*)NextCacheLine(indexSpace);
            _ahead.Begin(first, samples.Length);

            _finder.Resume(open);
            (values[0], indices[0]) = open.Pop();
            int taken = 0, last = 0;
            while (taken < samples.Length && last < FullBatch)
            {
                int length = Math.Min(Stretch, samples.Length - taken);
                _ahead.MoveTo(first + taken);
                last += _finder.Append(first + taken, length, firstIndex + taken, taken > 0, values + last, indices + last, ref _ahead);
                taken += length;
            }

            int left = SweepWhileItPays(last + 1, values, indices, closed, ref _ahead);
            open.Push(new ReadOnlySpan<double>(values, left), new ReadOnlySpan<long>(indices, left), closed);
            return taken;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void* NextCacheLine(void* address) => (void*)(((nint)address + 63) & ~63);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong FirstBits(nint count) => count >= Word ? ulong.MaxValue : count <= 0 ? 0 : (1UL << (int)count) - 1;

    /// <summary>Stops once a sweep removes little, which keeps the time linear. Says how many points are left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SweepWhileItPays(int points, double* values, long* indices, CycleBuffer closed, ref Lookahead ahead)
    {
        closed.Reserve((points / 2) + Word);
        fixed (double* from = closed.From, to = closed.To)
        fixed (long* start = closed.Start, end = closed.End)
        {
            for (int pairs = points; points > 12 && pairs > points / 16; points -= 2 * pairs)
            {
                int at = closed.Length;
                pairs = Sweep(points, values, indices, from + at, to + at, start + at, end + at, ref ahead);
                closed.Length = at + pairs;
            }
        }

        return points;
    }

    /// <summary>
    /// Closes every pair whose range is below the one before and at most the one after, and says how many there were.
    /// The stack would close just these pairs too: docs/rainflow.md gives the proof.
    /// </summary>
    [MethodImpl(IWordKernel.Hot)]
    private static int Sweep(
        nint points, double* values, long* indices, double* from, double* to, long* start, long* end, ref Lookahead ahead)
    {
        nint kept = 0, pairs = 0;
        bool firstIsPeak = values[0] > values[1];
        ulong nextReached = TKernel.FindReached(values, firstIsPeak);

        // The first point has no range before it, so it must not start a pair.
        ulong reachedBefore = 1, startsBefore = 0;
        for (nint i = 0; i < points; i += Word)
        {
            ahead.Request(12);

            // A word is compared one turn early, so that the branches which copy its pairs do not wait for the answer.
            ulong reached = nextReached;
            if (i + Word < points)
            {
                nextReached = TKernel.FindReached(values + i + Word, firstIsPeak);
            }

            ulong starts = reached & ~((reached << 1) | reachedBefore) & FirstBits(points - i - 2);
            ulong stays = ~(starts | (starts << 1) | startsBefore) & FirstBits(points - i);
            reachedBefore = reached >> (Word - 1);
            startsBefore = starts >> (Word - 1);

            TKernel.PackPairs(starts, values + i, indices + i, from + pairs, to + pairs, start + pairs, end + pairs);
            TKernel.Pack(stays, values + i, indices + i, values + kept, indices + kept);
            pairs += BitOperations.PopCount(starts);
            kept += BitOperations.PopCount(stays);
        }

        return (int)pairs;
    }
}
