using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LoadSpec.Rainflow.Internals;

/// <summary>Four lanes.</summary>
internal readonly unsafe struct Avx2Kernel : IWordKernel
{
    private const int Lanes = 4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool FindSteps(double* samples, out ulong rises, out ulong falls)
    {
        ulong up = 0, down = 0;
        var faults = Vector256<double>.Zero;
        for (int i = 0; i < 64; i += Lanes)
        {
            var before = Vector256.Load(samples + i - 1);
            var now = Vector256.Load(samples + i);
            up |= (ulong)Vector256.GreaterThan(now, before).ExtractMostSignificantBits() << i;
            down |= (ulong)Vector256.LessThan(now, before).ExtractMostSignificantBits() << i;
            faults |= now - now;
        }

        (rises, falls) = (up, down);
        return faults == Vector256<double>.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong FindReached(double* points, bool firstIsPeak)
    {
        var valleys = Vector256.Create(firstIsPeak ? Vector128.Create(0.0, -0.0) : Vector128.Create(-0.0, 0.0));
        ulong reached = 0;
        for (int i = 0; i < 64; i += Lanes)
        {
            var next = Vector256.Load(points + i + 2) ^ valleys;
            reached |= (ulong)Vector256.GreaterThanOrEqual(next, Vector256.Load(points + i) ^ valleys).ExtractMostSignificantBits() << i;
        }

        return reached;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Pack(ulong chosen, double* samples, long firstIndex, double* toValues, long* toIndices)
    {
        for (; chosen != 0; chosen &= chosen - 1)
        {
            nint i = BitOperations.TrailingZeroCount(chosen);
            *toValues++ = samples[i];
            *toIndices++ = firstIndex + i;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Pack(ulong chosen, double* values, long* indices, double* toValues, long* toIndices)
    {
        for (; chosen != 0; chosen &= chosen - 1)
        {
            nint i = BitOperations.TrailingZeroCount(chosen);
            *toValues++ = values[i];
            *toIndices++ = indices[i];
        }
    }
}
