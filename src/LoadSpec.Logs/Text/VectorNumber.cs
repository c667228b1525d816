using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Text;

/// <summary><see cref="PlainNumber"/> in one vector, with no branch on a number's length or on where its mark stands.</summary>
internal static class VectorNumber
{
    /// <summary>
    /// Where it succeeds, the value is that of <see cref="PlainNumber.TryParse"/>. It loads 16 bytes of <paramref name="line"/> around
    /// the cell, so it also fails on a shorter line, a cell that lies outside the line, and a processor without SSSE3.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(ReadOnlySpan<byte> line, ReadOnlySpan<byte> cell, byte mark, out double value)
    {
        value = 0;
        ref byte first = ref MemoryMarshal.GetReference(line);
        nint offset = Unsafe.ByteOffset(ref first, ref MemoryMarshal.GetReference(cell)), room = line.Length - Vector128<byte>.Count;
        nint window = Math.Min(offset, room), past = offset - window + cell.Length;
        if (!Ssse3.IsSupported || window < 0 || past > Vector128<byte>.Count || cell.IsEmpty)
        {
            return false;
        }

        Vector128<byte> text = Vector128.LoadUnsafe(ref first, (nuint)window), digits = text - Vector128.Create((byte)'0');
        int minus = cell[0] == '-' ? 1 : 0, end = (int)past, begin = end - cell.Length + minus;
        uint lanes = (1u << end) - (1u << begin);
        uint others = lanes & (uint)Sse2.MoveMask(Sse2.AddSaturate(digits, Vector128.Create((byte)0x76)));
        uint marks = (uint)Sse2.MoveMask(Sse2.CompareEqual(text, Vector128.Create(mark)));
        if (((others & ~marks) | (others & (others - 1))) != 0 || others == lanes)
        {
            return false;
        }

        // The digits move to the right end and close up over the mark. A lane with a negative source becomes 0.
        int pastMark = 32 - BitOperations.LeadingZeroCount(others);
        Vector128<sbyte> sources = Vector128.Create(-16, -15, -14, -13, -12, -11, -10, -9, -8, -7, -6, -5, -4, -3, -2, -1)
            + Vector128.Create((sbyte)end);
        sources += Sse2.CompareGreaterThan(Vector128.Create((sbyte)pastMark), sources);
        sources |= Sse2.CompareGreaterThan(Vector128.Create((sbyte)begin), sources);
        Vector128<short> twos = Ssse3.MultiplyAddAdjacent(Ssse3.Shuffle(digits, sources.AsByte()), Vector128.Create(0x010A_010A).AsSByte());
        Vector128<int> fours = Sse2.MultiplyAddAdjacent(twos, Vector128.Create(0x0001_0064).AsInt16());
        ulong eights = Sse2.MultiplyAddAdjacent(Sse2.PackSignedSaturate(fours, fours), Vector128.Create(0x0001_2710).AsInt16())
            .AsUInt64().ToScalar();

        long whole = ((uint)eights * 100_000_000L) + (long)(eights >> 32);
        int decimals = (end - pastMark) & (-pastMark >> 31);
        value =
            BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(whole / PlainNumber.PowersOfTen[decimals]) | ((long)minus << 63));
        return true;
    }
}
