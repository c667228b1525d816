using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace LoadSpec.Rainflow.Internals;

/// <summary>Eight lanes, closed up by the compress instruction.</summary>
internal readonly unsafe struct Avx512Kernel : IWordKernel
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool FindSteps(double* samples, out ulong rises, out ulong falls)
    {
        var before = Vector512.Create(samples[-1]);
        var faults = Vector512<double>.Zero;
        var steps = Signs(
            Avx512BW.PackSignedSaturate(Steps(samples, ref before, ref faults), Steps(samples + 16, ref before, ref faults)),
            Avx512BW.PackSignedSaturate(Steps(samples + 32, ref before, ref faults), Steps(samples + 48, ref before, ref faults)));
        rises = Vector512.GreaterThan(steps, Vector512<sbyte>.Zero).ExtractMostSignificantBits();
        falls = steps.ExtractMostSignificantBits();
        return faults == Vector512<double>.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ListBits(ulong bits, int first, ushort* table, ushort* positions)
    {
        // Each byte of the mask is copied to eight lanes, which test one bit each.
        const ulong Eight = 0x0101010101010101;
        var source = Vector512.Create(7 * Eight, 6 * Eight, 5 * Eight, 4 * Eight, 3 * Eight, 2 * Eight, Eight, 0).AsByte();
        var tested = Avx512BW.Shuffle(Vector512.Create(bits).AsByte(), source) & Vector512.Create(0x0102040810204080UL).AsByte();
        var list = Avx512Vbmi2.Compress(Vector512<byte>.Zero, ~Vector512.Equals(tested, Vector512<byte>.Zero), Vector512<byte>.Indices);
        (Vector512.WidenLower(list) + Vector512.Create((ushort)first)).Store(positions);
        if (BitOperations.PopCount(bits) > 32)
        {
            (Vector512.WidenUpper(list) + Vector512.Create((ushort)first)).Store(positions + 32);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Widen(ushort* positions, long firstIndex, long* indices) =>
        (Avx512F.ConvertToVector512Int64(Vector128.Load(positions)) + Vector512.Create(firstIndex)).Store(indices);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong FindReached(double* points, bool firstIsPeak)
    {
        var valleys = Vector512.Create(IWordKernel.ValleySigns(firstIsPeak));
        return Reached(points, 0, valleys) | Reached(points, 8, valleys) | Reached(points, 16, valleys) | Reached(points, 24, valleys)
            | Reached(points, 32, valleys) | Reached(points, 40, valleys) | Reached(points, 48, valleys) | Reached(points, 56, valleys);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void PackPairs(ulong chosen, double* values, long* indices, double* from, double* to, long* start, long* end)
    {
        nint count = 0;
        for (nint i = 0; i < 64; i += 16, chosen >>= 16)
        {
            // Sixteen points start at most eight pairs, which fill one vector.
            var order = Avx512F.ConvertToVector512Int64(Choose((int)chosen, Vector512<int>.Indices).GetLower());
            Pick((long*)values + i, order, (long*)from + count, (long*)to + count);
            Pick(indices + i, order, start + count, end + count);
            count += BitOperations.PopCount((ushort)chosen);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Pack(ulong chosen, double* values, long* indices, double* toValues, long* toIndices)
    {
        var bits = Vector512.Create(chosen);
        nint count = 0;
        for (nint i = 0; i < 64; i += 8, chosen >>= 8, bits >>= 8)
        {
            var lanes = ~Vector512.Equals(bits & Vector512.Create(1UL, 2, 4, 8, 16, 32, 64, 128), Vector512<ulong>.Zero);
            var order = Avx512F.Compress(Vector512<ulong>.Zero, lanes, Vector512<ulong>.Indices).AsInt64();
            Avx512F.PermuteVar8x64(Vector512.Load(values + i), order).Store(toValues + count);
            Avx512F.PermuteVar8x64(Vector512.Load(indices + i), order).Store(toIndices + count);
            count += BitOperations.PopCount((byte)chosen);
        }
    }

    /// <summary>Sixteen differences, narrowed as in <see cref="PortableKernel"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<int> Steps(double* samples, ref Vector512<double> before, ref Vector512<double> faults)
    {
        Vector512<double> low = Vector512.Load(samples), high = Vector512.Load(samples + 8);
        var steps = Avx512BW.PackSignedSaturate(Differences(low, before), Differences(high, low)).AsInt32();
        faults = Avx512F.FusedMultiplyAdd(low * Vector512<double>.Zero, high, faults);
        before = high;
        return steps;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<int> Differences(Vector512<double> now, Vector512<double> before) =>
        (now - Avx512F.AlignRight64(now.AsInt64(), before.AsInt64(), 7).AsDouble() + Vector512<double>.Zero).AsInt32();

    /// <summary>The last narrowing. Each one works within 128 bits, which leaves the samples to be put in order, the last first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<sbyte> Signs(Vector512<short> low, Vector512<short> high) => Avx512Vbmi.PermuteVar64x8(
        Avx512BW.PackSignedSaturate(low, high),
        Vector512.Create(
            63, 62, 47, 46, 31, 30, 15, 14, 61, 60, 45, 44, 29, 28, 13, 12, 59, 58, 43, 42, 27, 26, 11, 10, 57, 56, 41, 40, 25, 24, 9, 8,
            55, 54, 39, 38, 23, 22, 7, 6, 53, 52, 37, 36, 21, 20, 5, 4, 51, 50, 35, 34, 19, 18, 3, 2, 49, 48, 33, 32, 17, 16, 1, 0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<int> Choose(int bits, Vector512<int> lanes)
    {
        var laneBits = Vector512.Create(1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768);
        return Avx512F.Compress(lanes, ~Vector512.Equals(Vector512.Create(bits) & laneBits, Vector512<int>.Zero), lanes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Reached(double* points, int i, Vector512<double> valleys) =>
        Vector512.GreaterThanOrEqual(Vector512.Load(points + i + 2) ^ valleys, Vector512.Load(points + i) ^ valleys)
            .ExtractMostSignificantBits() << i;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Pick(long* points, Vector512<long> order, long* firsts, long* seconds)
    {
        Avx512F.PermuteVar8x64x2(Vector512.Load(points), order, Vector512.Load(points + 8)).Store(firsts);
        Avx512F.PermuteVar8x64x2(Vector512.Load(points + 1), order, Vector512.Load(points + 9)).Store(seconds);
    }
}
