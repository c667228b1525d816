using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LoadSpec.Rainflow.Internals;

/// <summary>Two lanes, which every 64-bit processor has, closed up a point at a time.</summary>
internal readonly unsafe struct PortableKernel : IWordKernel
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool FindSteps(double* samples, out ulong rises, out ulong falls)
    {
        ulong up = 0, down = 0;
        var faults = Vector128<double>.Zero;
        for (int i = 0; i < 64; i += 16, samples += 16)
        {
            // Each difference is narrowed to a byte, as an integer: saturation keeps both its sign and whether it is zero.
            var signs = Vector128.NarrowWithSaturation(
                Vector128.NarrowWithSaturation(Steps(samples, ref faults), Steps(samples + 4, ref faults)),
                Vector128.NarrowWithSaturation(Steps(samples + 8, ref faults), Steps(samples + 12, ref faults)));
            signs = Vector128.Shuffle(signs, Vector128.Create(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0));
            up = (up << 16) | Vector128.GreaterThan(signs, Vector128<sbyte>.Zero).ExtractMostSignificantBits();
            down = (down << 16) | signs.ExtractMostSignificantBits();
        }

        (rises, falls) = (up, down);
        return faults == Vector128<double>.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Widen(ushort* positions, long firstIndex, long* indices)
    {
        var (low, high) = Vector128.Widen(Vector128.Load(positions));
        var first = Vector128.Create(firstIndex);
        (Vector128.WidenLower(low).AsInt64() + first).Store(indices);
        (Vector128.WidenUpper(low).AsInt64() + first).Store(indices + 2);
        (Vector128.WidenLower(high).AsInt64() + first).Store(indices + 4);
        (Vector128.WidenUpper(high).AsInt64() + first).Store(indices + 6);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ListBits(ulong bits, int first, ushort* table, ushort* positions) => BitLists.List(bits, first, table, positions);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong FindReached(double* points, bool firstIsPeak)
    {
        var valleys = IWordKernel.ValleySigns(firstIsPeak);
        ulong reached = 0;
        for (int i = 0; i < 64; i += 8, points += 8)
        {
            reached |= (ulong)(Reached(points, 0, valleys) | Reached(points, 2, valleys)
                | Reached(points, 4, valleys) | Reached(points, 6, valleys)) << i;
        }

        return reached;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void PackPairs(ulong chosen, double* values, long* indices, double* from, double* to, long* start, long* end)
    {
        for (nint count = 0; chosen != 0; chosen &= chosen - 1, count++)
        {
            nuint i = (uint)BitOperations.TrailingZeroCount(chosen);
            (from[count], to[count]) = (values[i], values[i + 1]);
            (start[count], end[count]) = (indices[i], indices[i + 1]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Pack(ulong chosen, double* values, long* indices, double* toValues, long* toIndices)
    {
        for (nint count = 0; chosen != 0; chosen &= chosen - 1, count++)
        {
            nuint i = (uint)BitOperations.TrailingZeroCount(chosen);
            (toValues[count], toIndices[count]) = (values[i], indices[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<int> Steps(double* samples, ref Vector128<double> faults)
    {
        // Zero times a number is NaN unless the number is finite. Adding zero turns −0, which is −0 minus 0, into 0.
        Vector128<double> low = Vector128.Load(samples), high = Vector128.Load(samples + 2), zero = Vector128<double>.Zero;
        faults |= low * zero * high;
        return Vector128.NarrowWithSaturation(
            (low - Vector128.Load(samples - 1) + zero).AsInt32(), (high - Vector128.Load(samples + 1) + zero).AsInt32()).AsInt32();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Reached(double* points, int i, Vector128<double> valleys) =>
        Vector128.GreaterThanOrEqual(Vector128.Load(points + i + 2) ^ valleys, Vector128.Load(points + i) ^ valleys)
            .ExtractMostSignificantBits() << i;
}
