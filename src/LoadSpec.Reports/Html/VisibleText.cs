using System.Text;

namespace LoadSpec.Reports.Html;

/// <summary>Text that XML can hold, and that cannot turn round the figures next to it.</summary>
internal static class VisibleText
{
    /// <summary>Control characters but for tabs and line ends, direction overrides and broken surrogates become U+FFFD.</summary>
    public static string Of(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        var visible = new StringBuilder(text.Length);
        foreach (Rune rune in text.EnumerateRunes())
        {
            bool hidden = (Rune.IsControl(rune) && rune.Value is not ('\t' or '\n' or '\r'))
                || rune.Value is (>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x2069) or 0xFFFE or 0xFFFF;
            visible.Append((hidden ? Rune.ReplacementChar : rune).ToString());
        }

        return visible.ToString();
    }
}
