using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LoadSpec.Rainflow.Internals;

/// <summary>All that differs between instruction sets: work on a word of 64 numbers, with one bit of a mask for each.</summary>
internal unsafe interface IWordKernel
{
    const int Word = 64;

    /// <summary>For the loops around a kernel. Vector code is slow until optimised, and each loop needs all the registers.</summary>
    const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    /// <summary>The sign bits that turn valleys into peaks, so that one comparison serves both.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Vector128<double> ValleySigns(bool firstIsPeak) =>
        (firstIsPeak ? Vector128.Create(0, long.MinValue) : Vector128.Create(long.MinValue, 0)).AsDouble();

    /// <summary>
    /// Compares each sample with the one before, so it reads from index -1. The first sample has the highest bit.
    /// False if one of the 64 is not finite. It may be false for huge numbers too, and the bits are right all the same.
    /// </summary>
    static abstract bool FindSteps(double* samples, out ulong rises, out ulong falls);

    /// <summary>
    /// Writes <paramref name="first"/> plus the position of each set bit, counted from the highest. May write up to 64.
    /// <paramref name="table"/> is <see cref="BitLists.Table"/>, which the caller pins once for many words.
    /// </summary>
    static abstract void ListBits(ulong bits, int first, ushort* table, ushort* positions);

    /// <summary>Adds eight positions to <paramref name="firstIndex"/>.</summary>
    static abstract void Widen(ushort* positions, long firstIndex, long* indices);

    /// <summary>The turning points that the next of their kind reaches or passes. Reads 66 points.</summary>
    static abstract ulong FindReached(double* points, bool firstIsPeak);

    /// <summary>Copies each chosen point and the next. No two chosen are neighbours. Reads 66, and may write up to 32 pairs.</summary>
    static abstract void PackPairs(ulong chosen, double* values, long* indices, double* from, double* to, long* start, long* end);

    /// <summary>Copies the chosen points, closed up. May write up to 64. The target may overlap the source from below.</summary>
    static abstract void Pack(ulong chosen, double* values, long* indices, double* toValues, long* toIndices);
}
