using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace LoadSpec.Logs.Tables;

/// <summary>
/// The quick parser for what nearly every cell is: a minus sign, then up to 16 characters of digits and one decimal mark.
/// </summary>
internal static class PlainNumber
{
    /// <summary>As the mark, lets only whole numbers pass.</summary>
    public const byte NoMark = (byte)'0';

    private const ulong EachByte = 0x0101_0101_0101_0101;

    /// <summary>All exact in a double.</summary>
    public static readonly double[] PowersOfTen =
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22];

    /// <summary>Correctly rounded: with a mark there are at most 15 digits, so the quotient is of two exact numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(ReadOnlySpan<byte> text, byte mark, out double value)
    {
        int minus = !text.IsEmpty && text[0] == '-' ? 1 : 0;
        bool parsed = TryDigits(text[minus..], mark, out long digits, out int decimals);
        value = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(digits / PowersOfTen[decimals]) | ((long)minus << 63));
        return parsed;
    }

    /// <summary>An unsigned number, as <paramref name="digits"/> / 10^<paramref name="decimals"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryDigits(ReadOnlySpan<byte> text, byte mark, out long digits, out int decimals)
    {
        digits = 0;
        decimals = 0;
        if ((uint)(text.Length - 1) >= 16)
        {
            return false;
        }

        if (text.Length <= 8)
        {
            digits = Convert(Load(text), mark, out int after);
            decimals = Math.Max(after, 0);
            return digits >= 0 && (text.Length > 1 || after < 0);
        }

        int lead = 8 * (16 - text.Length);
        long high = Convert((BinaryPrimitives.ReadUInt64LittleEndian(text) ^ ('0' * EachByte)) << lead, mark, out int afterHigh);
        long low = Convert(BinaryPrimitives.ReadUInt64LittleEndian(text[^8..]) ^ ('0' * EachByte), mark, out int afterLow);
        digits = (high * (afterLow < 0 ? 100_000_000 : 10_000_000)) + low;
        decimals = afterHigh < 0 ? Math.Max(afterLow, 0) : afterHigh + 8;
        return (high | low) >= 0 && (afterHigh | afterLow) < 0;
    }

    /// <summary>One to eight characters as digit values, the last in the top byte, with zeros before the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Load(ReadOnlySpan<byte> text)
    {
        int n = text.Length;
        ulong bytes = n >= 4
            ? BinaryPrimitives.ReadUInt32LittleEndian(text) | ((ulong)BinaryPrimitives.ReadUInt32LittleEndian(text[^4..]) << (8 * (n - 4)))
            : text[0] | ((ulong)text[n / 2] << (8 * (n / 2))) | ((ulong)text[n - 1] << (8 * (n - 1)));
        return (bytes ^ ('0' * EachByte)) << (8 * (8 - n));
    }

    /// <summary>The number that eight digit values spell, or -1. <paramref name="afterMark"/> is -1 where there is no mark.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Convert(ulong values, byte mark, out int afterMark)
    {
        afterMark = -1;
        ulong aboveNine = ((values + (0x76 * EachByte)) | values) & (0x80 * EachByte);
        if (aboveNine != 0)
        {
            int bit = BitOperations.TrailingZeroCount(aboveNine) - 7;
            if ((aboveNine & (aboveNine - 1)) != 0 || (byte)(values >> bit) != (mark ^ '0'))
            {
                return -1;
            }

            values = ((values & ((1UL << bit) - 1)) << 8) | (values & (~0xFFUL << bit));
            afterMark = 7 - (bit >> 3);
        }

        // Neighbours are joined into numbers of two, four and eight digits.
        values = ((values * 10) + (values >> 8)) & 0x00FF_00FF_00FF_00FF;
        values = ((values * 100) + (values >> 16)) & 0x0000_FFFF_0000_FFFF;
        return (uint)((values * 10_000) + (values >> 32));
    }
}
