using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace LoadSpec.Rainflow.Internals;

/// <summary>Brings coming samples into the cache. It changes no result.</summary>
/// <remarks>
/// On a long history, waiting for memory takes as long as counting. So every loop asks for about as many cache lines as
/// can arrive during one of its turns, and the two go on side by side.
/// </remarks>
internal unsafe struct Lookahead(double* first, int length)
{
    // In samples: enough to cover the delay of memory, and few enough to stay in the second-level cache.
    private const int Near = 1024, Far = 16 * 1024;

    private const int SamplesPerLine = 8;

    private readonly double* _end = first + length;
    private double* _next = first + Near;
    private double* _limit;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveTo(double* reading) => _limit = _end - reading < Far ? _end : reading + Far;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool IsBehind(double* reading) => _next < reading + Near;

    /// <summary>Asks for 2, 8 or 12 lines. The number must be a constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Request(int lines)
    {
        double* next = _next;
        if (Sse.IsSupported && next < _limit)
        {
            TwoLines(next, 0);
            if (lines >= 8)
            {
                TwoLines(next, 2);
                TwoLines(next, 4);
                TwoLines(next, 6);
            }

            if (lines >= 12)
            {
                TwoLines(next, 8);
                TwoLines(next, 10);
            }

            _next = next + (lines * SamplesPerLine);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TwoLines(double* samples, int line)
    {
        Sse.Prefetch0(samples + (line * SamplesPerLine));
        Sse.Prefetch0(samples + ((line + 1) * SamplesPerLine));
    }
}
