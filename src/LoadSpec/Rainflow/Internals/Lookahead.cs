using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace LoadSpec.Rainflow.Internals;

/// <summary>Brings coming samples into the cache. It changes no result.</summary>
/// <remarks>
/// On a long history, waiting for memory takes as long as counting. So every loop asks for about as many cache lines as
/// can arrive during one of its turns, and the two go on side by side.
/// </remarks>
internal unsafe struct Lookahead
{
    // In samples: enough to cover the delay of memory, and few enough to stay in the second-level cache.
    private const int Near = 1024, Far = 16 * 1024;

    private const int SamplesPerLine = 8;

    // These outlast the pinning of their block, so they must only be compared and prefetched, never read.
    private double* _end;
    private double* _next;
    private double* _limit;
    private bool _isSlice;

    /// <summary>Starts on a block, or on the rest of one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Begin(double* first, int length)
    {
        // A block that begins where the last one ended is a slice of a longer history, so requests may pass its end.
        bool isSameBlock = first + length == _end;
        _isSlice = first == _end || (_isSlice && isSameBlock);
        _end = first + length;
        if (_next < first || _next > first + Far + Near)
        {
            _next = first + Near;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveTo(double* reading) => _limit = _isSlice || _end - reading > Far ? reading + Far : _end;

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
