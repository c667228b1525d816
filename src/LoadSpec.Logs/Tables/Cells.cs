using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace LoadSpec.Logs.Tables;

internal enum CellKind : byte
{
    Empty,
    Text,

    /// <summary>What programs write in a number's place: NaN, n/a, *, #DIV/0!.</summary>
    Placeholder,
    Number,
    Date,

    /// <summary>A clock time, with or without its date.</summary>
    Clock,
}

/// <summary>The text of one cell.</summary>
internal static class Cells
{
    private const int LongestQuoted = 60;

    /// <summary>Without spaces of any width, control characters or a byte-order mark at either end.</summary>
    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> cell)
    {
        while (cell switch { [<= 0x20, ..] => 1, [0xC2, 0xA0, ..] => 2, [0xEF, 0xBB, 0xBF, ..] => 3, _ => 0 } is > 0 and int length)
        {
            cell = cell[length..];
        }

        while (cell switch { [.., <= 0x20] => 1, [.., 0xC2, 0xA0] => 2, _ => 0 } is > 0 and int length)
        {
            cell = cell[..^length];
        }

        return cell;
    }

    /// <summary>What is not UTF-8 is taken as Windows-1252, so that one stray byte spoils nothing else.</summary>
    public static string Decode(ReadOnlySpan<byte> cell) => Utf8.IsValid(cell) ? Encoding.UTF8.GetString(cell) : DecodeLegacy(cell);

    /// <summary>For a message: in quotes, on one line, and short.</summary>
    public static string Quote(ReadOnlySpan<byte> cell)
    {
        string text = Decode(Trim(cell));
        text = text.Length > LongestQuoted ? text[..LongestQuoted] + "..." : text;
        return $"\"{string.Concat(text.Select(letter => char.IsControl(letter) ? '?' : letter))}\"";
    }

    /// <param name="cell">Trimmed.</param>
    /// <param name="marks">For a number, the decimal marks under which it is one.</param>
    public static CellKind Classify(ReadOnlySpan<byte> cell, out Marks marks)
    {
        marks = NumberText.PossibleMarks(cell);
        if (cell.IsEmpty || marks != Marks.None)
        {
            return cell.IsEmpty ? CellKind.Empty : CellKind.Number;
        }

        if (Stamp.TryParse(cell, out Stamp stamp))
        {
            return stamp.HasClock ? CellKind.Clock : CellKind.Date;
        }

        return Boolean(cell) is not null ? CellKind.Number : IsPlaceholder(cell) ? CellKind.Placeholder : CellKind.Text;
    }

    public static bool IsValue(this CellKind kind) => kind >= CellKind.Number;

    public static double? Boolean(ReadOnlySpan<byte> cell) => Is(cell, "true"u8) ? 1 : Is(cell, "false"u8) ? 0 : null;

    /// <summary>As C libraries and .NET print it: nan, -nan, -nan(ind), 1.#QNAN, -1.#IND.</summary>
    public static bool IsNaN(ReadOnlySpan<byte> cell)
    {
        cell = Unsigned(cell);
        return Is(cell, "nan"u8) || Is(cell, "nan(ind)"u8) || cell.StartsWith("1.#QNAN"u8) || cell.StartsWith("1.#IND"u8);
    }

    public static bool IsInfinity(ReadOnlySpan<byte> cell)
    {
        cell = Unsigned(cell);
        return Is(cell, "inf"u8) || Is(cell, "infinity"u8) || cell.SequenceEqual("∞"u8) || cell.StartsWith("1.#INF"u8);
    }

    /// <summary>#N/A, #DIV/0!, #NAME?, or the #### of a column that was too narrow.</summary>
    public static bool IsSpreadsheetError(ReadOnlySpan<byte> cell) =>
        cell is [(byte)'#', >= (byte)'A' and <= (byte)'Z', .., (byte)'!' or (byte)'?'] && !cell.Contains((byte)' ')
        || cell.SequenceEqual("#N/A"u8) || cell.SequenceEqual("#NV"u8)
        || (cell.Length is >= 3 and <= 12 && !cell.ContainsAnyExcept((byte)'#'));

    /// <summary>A number with a slip in it, such as "1.5x" or "12O", or what people type for one that they lack.</summary>
    public static bool LooksLikeSpoiltValue(string text) =>
        (text.TrimStart('-', '+', '.', '<', '>', '~') is [>= '0' and <= '9', ..] && text.Count(char.IsLetter) <= 1)
        || text.ToLowerInvariant() is "tbd" or "tbc" or "?" or "??" or "???" or "unknown" or "missing";

    public static bool Is(ReadOnlySpan<byte> cell, ReadOnlySpan<byte> word) =>
        cell.Length == word.Length && Ascii.EqualsIgnoreCase(cell, word);

    // A cell such as "1.2.3" is a spoilt number, as is one in full-width digits: never a name.
    private static bool IsPlaceholder(ReadOnlySpan<byte> cell) =>
        IsNaN(cell) || IsInfinity(cell) || IsSpreadsheetError(cell) || Is(cell, "n/a"u8) || Is(cell, "na"u8) || Is(cell, "null"u8)
        || cell is [(byte)'*'] or [0xEF, 0xBC, 0x8D or (>= 0x90 and <= 0x99), ..]
        || (cell.ContainsAnyInRange((byte)'0', (byte)'9') && !cell.ContainsAnyExceptInRange((byte)' ', (byte)'@'));

    private static ReadOnlySpan<byte> Unsigned(ReadOnlySpan<byte> cell) => cell is [(byte)'-' or (byte)'+', ..] ? cell[1..] : cell;

    private static string DecodeLegacy(ReadOnlySpan<byte> cell)
    {
        Encoding western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        string whole = western.GetString(cell);
        if (TypedText.LooksGarbled(whole))
        {
            return whole;
        }

        var text = new StringBuilder();
        for (int length; !cell.IsEmpty; cell = cell[length..])
        {
            bool valid = Rune.DecodeFromUtf8(cell, out Rune rune, out length) == OperationStatus.Done;
            text.Append(valid ? rune.ToString() : western.GetString(cell[..length]));
        }

        return text.ToString();
    }
}
