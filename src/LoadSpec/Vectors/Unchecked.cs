using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LoadSpec.Vectors;

/// <summary>
/// Vectors at any place in a span. Checks of the bounds would outnumber the work of a short loop, so only a debug build makes them.
/// </summary>
internal static class Unchecked
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> VectorAt(this ReadOnlySpan<double> values, int first)
    {
        Debug.Assert(first >= 0 && first <= values.Length - Vector<double>.Count);
        return Vector.LoadUnsafe(ref MemoryMarshal.GetReference(values), (uint)first);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreAt(this Vector<double> vector, Span<double> values, int first)
    {
        Debug.Assert(first >= 0 && first <= values.Length - Vector<double>.Count);
        vector.StoreUnsafe(ref MemoryMarshal.GetReference(values), (uint)first);
    }
}
