using System.Globalization;

namespace LoadSpec.Logs.Tables;

[Flags]
internal enum Marks : byte
{
    None = 0,
    Point = 1,
    Comma = 2,
    Either = Point | Comma,
}

/// <summary>Numbers as people and programs write them: with either decimal mark, thousands separators and exponents.</summary>
internal static class NumberText
{
    /// <summary>The largest double, printed in full, has 309 digits.</summary>
    private const int Longest = 400;

    /// <summary>The decimal marks under which trimmed text is a number. "12" and "1,234" are one under either.</summary>
    public static Marks PossibleMarks(ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<byte> unsigned = text is [(byte)'-', ..] ? text[1..] : text;
        if (PlainNumber.TryDigits(unsigned, (byte)'.', out _, out int decimals))
        {
            bool mayGroup = decimals == 3 && unsigned.Length is >= 5 and <= 7 && unsigned[0] != '0';
            return mayGroup || (decimals == 0 && unsigned[^1] != '.') ? Marks.Either : Marks.Point;
        }

        return text.Length > Longest ? Marks.None : MarksByRewriting(text);
    }

    private static Marks MarksByRewriting(ReadOnlySpan<byte> text)
    {
        Span<byte> plain = stackalloc byte[text.Length];
        return (Rewrite(text, Marks.Point, plain) > 0 ? Marks.Point : 0) | (Rewrite(text, Marks.Comma, plain) > 0 ? Marks.Comma : 0);
    }

    public static bool HasMark(ReadOnlySpan<byte> text) => text.ContainsAny((byte)'.', (byte)',');

    /// <summary>The value may be infinite, where the exponent is too large.</summary>
    public static bool TryParse<T>(ReadOnlySpan<byte> text, Marks mark, out T value)
        where T : struct, System.Numerics.INumberBase<T>
    {
        value = default;
        if (text.Length > Longest)
        {
            return false;
        }

        Span<byte> plain = stackalloc byte[text.Length];
        return T.TryParse(plain[..Rewrite(text, mark, plain)], NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    /// <summary>Writes the number in the invariant form and returns its length, or 0 if it is none.</summary>
    private static int Rewrite(ReadOnlySpan<byte> text, Marks mark, Span<byte> plain)
    {
        int length = 0;
        CopySign(ref text, plain, ref length);
        int digits = CopyDigits(ref text, plain, ref length);
        if (digits is >= 1 and <= 3 && plain[length - digits] != '0')
        {
            ReadOnlySpan<byte> separator = text[..SeparatorLength(text, mark)];
            while (!separator.IsEmpty && text.StartsWith(separator))
            {
                text = text[separator.Length..];
                if (CopyDigits(ref text, plain, ref length) != 3 || text is [(byte)'e' or (byte)'E', ..])
                {
                    return 0;
                }
            }
        }

        if (!text.IsEmpty && text[0] == (mark == Marks.Comma ? ',' : '.'))
        {
            text = text[1..];
            plain[length++] = (byte)'.';
            digits += CopyDigits(ref text, plain, ref length);
        }

        // Fortran writes D, and always the exponent's sign.
        if (text is [(byte)'e' or (byte)'E', ..] or [(byte)'D', (byte)'+' or (byte)'-', ..])
        {
            text = text[1..];
            plain[length++] = (byte)'e';
            CopySign(ref text, plain, ref length);
            digits = Math.Min(digits, CopyDigits(ref text, plain, ref length));
        }

        return digits > 0 && text.IsEmpty ? length : 0;
    }

    /// <summary>The other mark, an apostrophe, or a space: plain, no-break (also as one legacy byte), thin or narrow.</summary>
    private static int SeparatorLength(ReadOnlySpan<byte> text, Marks mark) => text switch
    {
        [(byte)',', ..] => mark == Marks.Point ? 1 : 0,
        [(byte)'.', ..] => mark == Marks.Comma ? 1 : 0,
        [(byte)' ' or (byte)'\'' or 0xA0, ..] => 1,
        [0xC2, 0xA0, ..] => 2,
        [0xE2, 0x80, 0x89 or 0x99 or 0xAF, ..] => 3,
        _ => 0,
    };

    private static void CopySign(ref ReadOnlySpan<byte> text, Span<byte> plain, ref int length)
    {
        int size = text is [(byte)'-' or (byte)'+', ..] ? 1 : text.StartsWith("\u2212"u8) ? 3 : 0;
        if (size > 0)
        {
            plain[length++] = size == 1 ? text[0] : (byte)'-';
            text = text[size..];
        }
    }

    private static int CopyDigits(ref ReadOnlySpan<byte> text, Span<byte> plain, ref int length)
    {
        int count = 0;
        while (count < text.Length && (uint)(text[count] - '0') <= 9)
        {
            plain[length++] = text[count++];
        }

        text = text[count..];
        return count;
    }
}
