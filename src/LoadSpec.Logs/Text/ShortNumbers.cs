using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Text;

/// <summary><see cref="PlainNumber"/> for four cells of up to eight characters at once. It needs AVX2.</summary>
internal static class ShortNumbers
{
    private const double TwoTo52 = 1L << 52;

    /// <summary>Where it succeeds, the values are those of <see cref="PlainNumber.TryParse"/>.</summary>
    /// <param name="text">In each lane, the eight bytes that end with the cell.</param>
    /// <param name="lengths">Of the cells.</param>
    /// <param name="mark">The decimal mark.</param>
    /// <param name="values">The numbers.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(Vector256<ulong> text, Vector256<ulong> lengths, byte mark, out Vector256<double> values)
    {
        // A shift by 64 or more, as for a longer cell, leaves nothing.
        Vector256<ulong> zero = Vector256<ulong>.Zero, eachByte = Vector256.Create((byte)1).AsUInt64();
        Vector256<ulong> bitsBefore = Vector256.Create(64UL) - (lengths << 3);
        Vector256<ulong> first = Avx2.ShiftRightLogicalVariable(text, bitsBefore) & Vector256.Create(0xFFUL);
        Vector256<ulong> isMinus = Vector256.Equals(first, Vector256.Create((ulong)'-'));
        Vector256<ulong> cell = Avx2.ShiftLeftLogicalVariable(Vector256<ulong>.AllBitsSet, bitsBefore - (isMinus << 3));

        // With no mark given, this is a 0, which is never taken for one.
        Vector256<byte> characters = text.AsByte() ^ Vector256.Create((byte)'0');
        Vector256<byte> aboveNine = Avx2.SubtractSaturate(characters, Vector256.Create((byte)9));
        Vector256<ulong> isMark = cell & Vector256.AndNot(
            Vector256.Equals(text.AsByte(), Vector256.Create(mark)), Vector256.Equals(aboveNine, Vector256<byte>.Zero)).AsUInt64();
        Vector256<ulong> isDigit = Vector256.AndNot(cell, isMark), marks = isMark & eachByte, belowMark = marks - Vector256<ulong>.One;
        Vector256<ulong> faults = (aboveNine.AsUInt64() & isDigit) | (marks & belowMark) | Vector256.Equals(isDigit, zero);

        // The digits before the mark close up over it, and neighbours are joined into numbers of two, four and eight digits.
        Vector256<ulong> digits = characters.AsUInt64() & isDigit, moved = Vector256.AndNot(belowMark, Vector256.Equals(marks, zero));
        digits = ((digits & moved) << 8) | Vector256.AndNot(digits, moved);
        Vector256<short> twos = Avx2.MultiplyAddAdjacent(digits.AsByte(), Vector256.Create(0x010A_010A).AsSByte());
        Vector256<ulong> fours = Avx2.MultiplyAddAdjacent(twos, Vector256.Create(0x0001_0064).AsInt16()).AsUInt64();
        Vector256<ulong> whole = Avx2.Multiply(fours.AsUInt32(), Vector256.Create(10_000u)) + (fours >> 32);

        // The powers of ten up to 1e7 lie in the upper half of a double.
        Vector256<ulong> decimals =
            Avx2.SumAbsoluteDifferences((Vector256.AndNot(isDigit, belowMark) & eachByte).AsByte(), Vector256<byte>.Zero).AsUInt64();
        var upperHalves = Vector256.Create(0x3FF00000, 0x40240000, 0x40590000, 0x408F4000, 0x40C38800, 0x40F86A00, 0x412E8480, 0x416312D0);
        Vector256<double> divisors = (Avx2.PermuteVar8x32(upperHalves, decimals.AsInt32()).AsUInt64() << 32).AsDouble();
        Vector256<double> magnitudes = (whole.AsDouble() | Vector256.Create(TwoTo52)) - Vector256.Create(TwoTo52);
        values = (magnitudes / divisors) | (isMinus << 63).AsDouble();
        return faults == zero;
    }
}
