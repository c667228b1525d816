using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace LoadSpec.Rainflow.Internals;

/// <summary>Eight lanes, closed up by the compress instruction.</summary>
internal readonly unsafe struct Avx512Kernel : IWordKernel
{
    private const int Lanes = 8;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool FindSteps(double* samples, out ulong rises, out ulong falls)
    {
        ulong up = 0, down = 0;
        var faults = Vector512<double>.Zero;
        for (int i = 0; i < 64; i += Lanes)
        {
            var before = Vector512.Load(samples + i - 1);
            var now = Vector512.Load(samples + i);
            up |= (ulong)Vector512.GreaterThan(now, before).ExtractMostSignificantBits() << i;
            down |= (ulong)Vector512.LessThan(now, before).ExtractMostSignificantBits() << i;
            faults |= now - now;
        }

        (rises, falls) = (up, down);
        return faults == Vector512<double>.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong FindReached(double* points, bool firstIsPeak)
    {
        var valleys = Vector512.Create(firstIsPeak ? Vector128.Create(0.0, -0.0) : Vector128.Create(-0.0, 0.0));
        ulong reached = 0;
        for (int i = 0; i < 64; i += Lanes)
        {
            var next = Vector512.Load(points + i + 2) ^ valleys;
            reached |= (ulong)Vector512.GreaterThanOrEqual(next, Vector512.Load(points + i) ^ valleys).ExtractMostSignificantBits() << i;
        }

        return reached;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Pack(ulong chosen, double* samples, long firstIndex, double* toValues, long* toIndices)
    {
        var indices = Vector512.Create(firstIndex) + Vector512<long>.Indices;
        nint count = 0;
        for (int i = 0; i < 64; i += Lanes)
        {
            count += Pack((byte)(chosen >> i), Vector512.Load((long*)samples + i), indices, toValues + count, toIndices + count);
            indices += Vector512.Create((long)Lanes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Pack(ulong chosen, double* values, long* indices, double* toValues, long* toIndices)
    {
        nint count = 0;
        for (int i = 0; i < 64; i += Lanes)
        {
            count += Pack((byte)(chosen >> i), Vector512.Load((long*)values + i), Vector512.Load(indices + i), toValues + count, toIndices + count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Pack(uint chosen, Vector512<long> values, Vector512<long> indices, double* toValues, long* toIndices)
    {
        var bits = Vector512.Create(1L, 2, 4, 8, 16, 32, 64, 128);
        var order = Avx512F.Compress(Vector512<long>.Zero, Vector512.Equals(Vector512.Create((long)chosen) & bits, bits), Vector512<long>.Indices);
        Avx512F.PermuteVar8x64(values, order).Store((long*)toValues);
        Avx512F.PermuteVar8x64(indices, order).Store(toIndices);
        return BitOperations.PopCount(chosen);
    }
}
