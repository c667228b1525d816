using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace LoadSpec.Rainflow.Internals;

/// <summary>Four lanes, closed up by a table. It does without pext, which is slow on some processors of this generation.</summary>
internal readonly unsafe struct Avx2Kernel : IWordKernel
{
    // For each of the 16 choices among four lanes, eight places: the 32-bit halves of the chosen lanes.
    private static ReadOnlySpan<byte> Orders =>
    [
        0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 2, 3, 0, 0, 0, 0, 0, 0, 0, 1, 2, 3, 0, 0, 0, 0,
        4, 5, 0, 0, 0, 0, 0, 0, 0, 1, 4, 5, 0, 0, 0, 0, 2, 3, 4, 5, 0, 0, 0, 0, 0, 1, 2, 3, 4, 5, 0, 0,
        6, 7, 0, 0, 0, 0, 0, 0, 0, 1, 6, 7, 0, 0, 0, 0, 2, 3, 6, 7, 0, 0, 0, 0, 0, 1, 2, 3, 6, 7, 0, 0,
        4, 5, 6, 7, 0, 0, 0, 0, 0, 1, 4, 5, 6, 7, 0, 0, 2, 3, 4, 5, 6, 7, 0, 0, 0, 1, 2, 3, 4, 5, 6, 7,
    ];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool FindSteps(double* samples, out ulong rises, out ulong falls)
    {
        // A sum of products is finite only if every sample is. Two sums halve the chain of additions.
        Vector256<double> products = Vector256<double>.Zero, laterProducts = Vector256<double>.Zero;
        Vector256<sbyte> early = Signs(samples, ref products), late = Signs(samples + 32, ref laterProducts);
        rises = Bits(Vector256.GreaterThan(late, Vector256<sbyte>.Zero), Vector256.GreaterThan(early, Vector256<sbyte>.Zero));
        falls = Bits(late, early);
        products += laterProducts;
        return products - products == Vector256<double>.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ListBits(ulong bits, int first, ushort* table, ushort* positions) => BitLists.List(bits, first, table, positions);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Widen(ushort* positions, long firstIndex, long* indices)
    {
        (Avx2.ConvertToVector256Int64(positions) + Vector256.Create(firstIndex)).Store(indices);
        (Avx2.ConvertToVector256Int64(positions + 4) + Vector256.Create(firstIndex)).Store(indices + 4);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong FindReached(double* points, bool firstIsPeak)
    {
        var valleys = Vector256.Create(IWordKernel.ValleySigns(firstIsPeak));
        return Bits(Reached(points, valleys), Reached(points + 32, valleys));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void PackPairs(ulong chosen, double* values, long* indices, double* from, double* to, long* start, long* end)
    {
        // Four at a time, needed or not. Once the bits run out, the position is 64, which is safe to read.
        for (; chosen != 0; from += 4, to += 4, start += 4, end += 4)
        {
            ulong a = ulong.TrailingZeroCount(chosen), b = ulong.TrailingZeroCount(chosen &= chosen - 1);
            ulong c = ulong.TrailingZeroCount(chosen &= chosen - 1), d = ulong.TrailingZeroCount(chosen &= chosen - 1);
            chosen &= chosen - 1;
            Pick(values, a, b, c, d, from, to);
            Pick((double*)indices, a, b, c, d, (double*)start, (double*)end);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Pack(ulong chosen, double* values, long* indices, double* toValues, long* toIndices)
    {
        nint count = 0;
        do
        {
            PackFour(chosen, 0, values, indices, toValues, toIndices, ref count);
            PackFour(chosen, 4, values, indices, toValues, toIndices, ref count);
            PackFour(chosen, 8, values, indices, toValues, toIndices, ref count);
            PackFour(chosen, 12, values, indices, toValues, toIndices, ref count);
            values += 16;
            indices += 16;
            chosen >>= 16;
        }
        while (chosen != 0);
    }

    /// <summary>The order for <c>PermuteVar8x32</c> that closes up the lanes of these four bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<int> OrderOf(uint chosen) =>
        Avx2.ConvertToVector256Int32((byte*)Unsafe.AsPointer(in MemoryMarshal.GetReference(Orders)) + (8 * chosen));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Pick(double* points, ulong a, ulong b, ulong c, ulong d, double* firsts, double* seconds)
    {
        var even = Avx.InsertVector128(Vector128.Load(points + a).ToVector256Unsafe(), Vector128.Load(points + c), 1);
        var odd = Avx.InsertVector128(Vector128.Load(points + b).ToVector256Unsafe(), Vector128.Load(points + d), 1);
        Avx.UnpackLow(even, odd).Store(firsts);
        Avx.UnpackHigh(even, odd).Store(seconds);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void PackFour(ulong chosen, int i, double* values, long* indices, double* toValues, long* toIndices, ref nint count)
    {
        // The four bits times eight are where their order starts.
        ulong row = ulong.RotateRight(chosen, i - 3) & (15 << 3);
        var order = Avx2.ConvertToVector256Int32((byte*)Unsafe.AsPointer(in MemoryMarshal.GetReference(Orders)) + row);
        Avx2.PermuteVar8x32(Vector256.Load((int*)(values + i)), order).Store((int*)(toValues + count));
        Avx2.PermuteVar8x32(Vector256.Load((int*)(indices + i)), order).Store((int*)(toIndices + count));
        count += (nint)ulong.PopCount(row);
    }

    /// <summary>32 differences, narrowed as in <see cref="PortableKernel"/>, the last first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<sbyte> Signs(double* samples, ref Vector256<double> products)
    {
        var signs = Avx2.PackSignedSaturate(
            Avx2.PackSignedSaturate(Steps(samples, ref products), Steps(samples + 8, ref products)),
            Avx2.PackSignedSaturate(Steps(samples + 16, ref products), Steps(samples + 24, ref products)));

        // Each narrowing works within 128 bits, which leaves alternate pairs of samples in the two halves.
        var lastFirst = Vector128.Create(15, 14, 7, 6, 13, 12, 5, 4, 11, 10, 3, 2, 9, 8, 1, 0);
        return Avx2.Shuffle(Avx2.Permute4x64(signs.AsInt64(), 0b10_00_11_01).AsSByte(), Vector256.Create(lastFirst));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Steps(double* samples, ref Vector256<double> products)
    {
        Vector256<double> low = Vector256.Load(samples), high = Vector256.Load(samples + 4), zero = Vector256<double>.Zero;
        products = Fma.MultiplyAdd(low, high, products);
        return Avx2.PackSignedSaturate(
            (low - Vector256.Load(samples - 1) + zero).AsInt32(), (high - Vector256.Load(samples + 3) + zero).AsInt32()).AsInt32();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Bits(Vector256<sbyte> low, Vector256<sbyte> high) =>
        low.ExtractMostSignificantBits() | ((ulong)high.ExtractMostSignificantBits() << 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<sbyte> Reached(double* points, Vector256<double> valleys)
    {
        var reached = Avx2.PackSignedSaturate(
            Avx2.PackSignedSaturate(EightReached(points, valleys), EightReached(points + 8, valleys)),
            Avx2.PackSignedSaturate(EightReached(points + 16, valleys), EightReached(points + 24, valleys)));
        var inOrder = Vector128.Create(0, 1, 8, 9, 2, 3, 10, 11, 4, 5, 12, 13, 6, 7, 14, 15);
        return Avx2.Shuffle(Avx2.Permute4x64(reached.AsInt64(), 0b11_01_10_00).AsSByte(), Vector256.Create(inOrder));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> EightReached(double* points, Vector256<double> valleys) => Avx2.PackSignedSaturate(
        Vector256.GreaterThanOrEqual(Vector256.Load(points + 2) ^ valleys, Vector256.Load(points) ^ valleys).AsInt32(),
        Vector256.GreaterThanOrEqual(Vector256.Load(points + 6) ^ valleys, Vector256.Load(points + 4) ^ valleys).AsInt32()).AsInt32();
}
