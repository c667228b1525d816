using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LoadSpec.Rainflow.Internals;

/// <summary>Finds the turning points of a stretch of samples, in words of 64 with a bit for each sample.</summary>
/// <remarks>Three short loops, each over the whole stretch, keep more work in flight than one long one.</remarks>
internal sealed unsafe class TurningPointFinder<TKernel>
    where TKernel : struct, IWordKernel
{
    /// <summary>The most samples in one call. They must stay in the first-level cache from the first loop to the last.</summary>
    public const int Stretch = 1024;

    private const int Word = IWordKernel.Word;
    private const int Falling = 0, Rising = 1, NoDirection = -1;
    private const ushort NotReplaced = ushort.MaxValue;

    // For each word, the samples that rise and those that fall.
    private readonly ulong[] _steps = new ulong[2 * Stretch / Word];

    // The first stands for the last point before the stretch.
    private readonly ushort[] _positions = new ushort[1 + Stretch + Word];

    // A sample and the word that follows it.
    private readonly double[] _copy = new double[1 + Word];
    private int _direction;

    /// <summary>Goes on from the newest open point.</summary>
    public void Resume(FourPointStack open) => _direction = open.Depth < 2 ? NoDirection : open.IsRising ? Rising : Falling;

    /// <summary>
    /// Adds points after the last one so far, which it replaces if the signal goes on the same way. Says how many it added,
    /// and may write 7 more. <paramref name="follows"/> says that the sample before the first is there to be read.
    /// </summary>
    [MethodImpl(IWordKernel.Hot)]
    public int Append(double* samples, int length, long firstIndex, bool follows, double* lastValue, long* lastIndex, ref Lookahead ahead)
    {
        fixed (ulong* steps = _steps)
        fixed (ushort* positions = _positions, bitLists = BitLists.Table)
        fixed (double* copy = _copy)
        {
            double previous = *lastValue;
            for (int at = 0; at < length; at += Word)
            {
                if ((follows || at > 0) && !double.IsNaN(samples[at - 1]))
                {
                    at += FindSteps(samples + at, length - at, steps + (2 * at / Word), ref ahead);
                    previous = samples[at - 1];
                }

                if (at < length)
                {
                    var word = new ReadOnlySpan<double>(samples + at, Math.Min(Word, length - at));
                    FindStepsInCopy(word, firstIndex + at, previous, copy, steps + (2 * at / Word));
                    previous = copy[Word];
                }
            }

            positions[0] = NotReplaced;
            int added = ListTurns(steps, length, bitLists, positions + 1, ref ahead), first = positions[0] == NotReplaced ? 1 : 0;
            Fetch(samples, firstIndex, positions + first, added + 1 - first, lastValue + first, lastIndex + first);
            return added;
        }
    }

    /// <summary>Takes whole words for as long as they are surely finite, and says how many samples that was.</summary>
    [MethodImpl(IWordKernel.Hot)]
    private static int FindSteps(double* samples, nint length, ulong* steps, ref Lookahead ahead)
    {
        nint at = 0;
        for (; at <= length - Word && TKernel.FindSteps(samples + at, out steps[0], out steps[1]); at += Word, steps += 2)
        {
            if (ahead.IsBehind(samples + at))
            {
                ahead.Request(8);
            }
            else
            {
                ahead.Request(2);
            }
        }

        return (int)at;
    }

    [MethodImpl(IWordKernel.Hot)]
    private static void Fetch(double* samples, long firstIndex, ushort* positions, nint count, double* values, long* indices)
    {
        // The last eight are filled up with a position that is safe to read.
        Vector128<ushort>.Zero.Store(positions + count);
        for (ushort* end = positions + count; positions < end; positions += 8, values += 8, indices += 8)
        {
            values[0] = samples[positions[0]];
            values[1] = samples[positions[1]];
            values[2] = samples[positions[2]];
            values[3] = samples[positions[3]];
            values[4] = samples[positions[4]];
            values[5] = samples[positions[5]];
            values[6] = samples[positions[6]];
            values[7] = samples[positions[7]];
            TKernel.Widen(positions, firstIndex, indices);
        }
    }

    [MethodImpl(IWordKernel.Hot)]
    private int ListTurns(ulong* steps, int length, ushort* bitLists, ushort* positions, ref Lookahead ahead)
    {
        nint count = 0;
        int direction = _direction;
        for (int at = 0; at < length; at += Word, steps += 2)
        {
            ahead.Request(2);
            ulong rises = steps[0], falls = steps[1], moves = rises | falls;
            if (moves != 0)
            {
                // Later samples have lower bits, so a carry takes each rise back over a plateau to the move before it.
                ulong nextRises = (rises << 1) + ~moves;

                // A word's last move is taken for a turning point, and overwritten if the next goes the same way.
                ulong lastMove = moves & (0 - moves);
                ulong turns = (moves & (rises ^ nextRises)) | lastMove;
                int firstDirection = rises > falls ? Rising : Falling;
                count -= firstDirection == direction ? 1 : 0;
                direction = (rises & lastMove) != 0 ? Rising : Falling;
                TKernel.ListBits(turns, at, bitLists, positions + count);
                count += (nint)ulong.PopCount(turns);
            }
        }

        _direction = direction;
        return (int)count;
    }

    /// <summary>Copies a word, with a plateau in place of NaNs and of what lies past the end, which changes no turning point.</summary>
    [MethodImpl(IWordKernel.Hot)]
    private static void FindStepsInCopy(ReadOnlySpan<double> samples, long firstIndex, double previous, double* copy, ulong* steps)
    {
        var none = default(Lookahead);
        var word = new Span<double>(copy + 1, Word);
        copy[0] = previous;
        samples.CopyTo(word);
        word[samples.Length..].Fill(samples[^1]);
        if (FindSteps(copy + 1, Word, steps, ref none) == Word)
        {
            return;
        }

        for (int i = 0; i < word.Length; i++)
        {
            if (double.IsFinite(word[i]))
            {
                previous = word[i];
            }
            else if (!double.IsNaN(word[i]))
            {
                FourPointStack.RefuseInfinity(firstIndex + i);
            }

            word[i] = previous;
        }

        FindSteps(copy + 1, Word, steps, ref none);
    }
}
