using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace LoadSpec.Rainflow.Internals;

/// <summary>Four lanes, closed up by a table. It does without pext, which is slow on some processors of this generation.</summary>
internal readonly unsafe struct Avx2Kernel : IWordKernel
{
    // For each of the 16 choices among four lanes, four bytes: a chosen lane's two 32-bit halves, one in each hexadecimal digit.
    private static ReadOnlySpan<byte> Orders =>
    [
        0x00, 0x00, 0x00, 0x00, 0x10, 0x00, 0x00, 0x00, 0x32, 0x00, 0x00, 0x00, 0x10, 0x32, 0x00, 0x00,
        0x54, 0x00, 0x00, 0x00, 0x10, 0x54, 0x00, 0x00, 0x32, 0x54, 0x00, 0x00, 0x10, 0x32, 0x54, 0x00,
        0x76, 0x00, 0x00, 0x00, 0x10, 0x76, 0x00, 0x00, 0x32, 0x76, 0x00, 0x00, 0x10, 0x32, 0x76, 0x00,
        0x54, 0x76, 0x00, 0x00, 0x10, 0x54, 0x76, 0x00, 0x32, 0x54, 0x76, 0x00, 0x10, 0x32, 0x54, 0x76,
    ];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool FindSteps(double* samples, out ulong rises, out ulong falls)
    {
        var faults = Vector256<double>.Zero;
        Vector256<sbyte> low = Signs(samples, ref faults), high = Signs(samples + 32, ref faults);
        rises = Bits(Vector256.GreaterThan(low, Vector256<sbyte>.Zero), Vector256.GreaterThan(high, Vector256<sbyte>.Zero));
        falls = Bits(low, high);
        return faults == Vector256<double>.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong FindTurns(ulong rises, ulong moves) => PortableKernel.FindTurns(rises, moves);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ListBits(ulong bits, int first, ushort* positions) => PortableKernel.ListBits(bits, first, positions);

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
        ulong reached = 0;
        for (int i = 0; i < 64; i += 16, points += 16)
        {
            reached |= (ulong)(Reached(points, 0, valleys) | Reached(points, 4, valleys)
                | Reached(points, 8, valleys) | Reached(points, 12, valleys)) << i;
        }

        return reached;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void PackPairs(ulong chosen, double* values, long* indices, double* from, double* to, long* start, long* end) =>
        PortableKernel.PackPairs(chosen, values, indices, from, to, start, end);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Pack(ulong chosen, double* values, long* indices, double* toValues, long* toIndices)
    {
        nint count = 0;
        for (nint i = 0; i < 64; i += 4, chosen >>= 4)
        {
            int lanes = (int)chosen & 15;
            uint digits = Unsafe.ReadUnaligned<uint>(in Orders[4 * lanes]);
            var order = Avx2.ShiftRightLogicalVariable(Vector256.Create(digits), Vector256<uint>.Indices * 4);
            Avx2.PermuteVar8x32(Vector256.Load((uint*)(values + i)), order).Store((uint*)(toValues + count));
            Avx2.PermuteVar8x32(Vector256.Load((uint*)(indices + i)), order).Store((uint*)(toIndices + count));
            count += BitOperations.PopCount((uint)lanes);
        }
    }

    /// <summary>32 differences, narrowed as in <see cref="PortableKernel"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<sbyte> Signs(double* samples, ref Vector256<double> faults)
    {
        var pairs = Avx2.PackSignedSaturate(
            Avx2.PackSignedSaturate(Steps(samples, ref faults), Steps(samples + 8, ref faults)),
            Avx2.PackSignedSaturate(Steps(samples + 16, ref faults), Steps(samples + 24, ref faults))).AsInt16();

        // Each narrowing works within 128 bits, which leaves alternate pairs of samples in the two halves.
        Vector128<short> even = pairs.GetLower(), odd = pairs.GetUpper();
        return Vector256.Create(Sse2.UnpackLow(even, odd), Sse2.UnpackHigh(even, odd)).AsSByte();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Steps(double* samples, ref Vector256<double> faults)
    {
        Vector256<double> low = Vector256.Load(samples), high = Vector256.Load(samples + 4), zero = Vector256<double>.Zero;
        faults |= low * zero * high;
        return Avx2.PackSignedSaturate(
            (low - Vector256.Load(samples - 1) + zero).AsInt32(), (high - Vector256.Load(samples + 3) + zero).AsInt32()).AsInt32();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Bits(Vector256<sbyte> low, Vector256<sbyte> high) =>
        low.ExtractMostSignificantBits() | ((ulong)high.ExtractMostSignificantBits() << 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Reached(double* points, int i, Vector256<double> valleys) =>
        Vector256.GreaterThanOrEqual(Vector256.Load(points + i + 2) ^ valleys, Vector256.Load(points + i) ^ valleys)
            .ExtractMostSignificantBits() << i;
}
