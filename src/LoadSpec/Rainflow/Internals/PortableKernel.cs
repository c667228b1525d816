using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LoadSpec.Rainflow.Internals;

/// <summary>Two lanes, which every 64-bit processor has, closed up a point at a time.</summary>
internal readonly unsafe struct PortableKernel : IWordKernel
{
    private const int Lanes = 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool FindSteps(double* samples, out ulong rises, out ulong falls)
    {
        ulong up = 0, down = 0;
        var faults = Vector128<double>.Zero;
        for (int i = 0; i < 64; i += Lanes)
        {
            var before = Vector128.Load(samples + i - 1);
            var now = Vector128.Load(samples + i);
            up |= (ulong)Vector128.GreaterThan(now, before).ExtractMostSignificantBits() << i;
            down |= (ulong)Vector128.LessThan(now, before).ExtractMostSignificantBits() << i;
            faults |= now - now;
        }

        (rises, falls) = (up, down);
        return faults == Vector128<double>.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong FindReached(double* points, bool firstIsPeak)
    {
        var valleys = firstIsPeak ? Vector128.Create(0.0, -0.0) : Vector128.Create(-0.0, 0.0);
        ulong reached = 0;
        for (int i = 0; i < 64; i += Lanes)
        {
            var next = Vector128.Load(points + i + 2) ^ valleys;
            reached |= (ulong)Vector128.GreaterThanOrEqual(next, Vector128.Load(points + i) ^ valleys).ExtractMostSignificantBits() << i;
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
