using System.Text;

namespace LoadSpec;

/// <summary>Text as people type and save it. Each library compiles its own copy, so that this is no part of the public API.</summary>
internal static class TypedText
{
    /// <summary>Without padding, and with one plain space for each run of spaces or line breaks.</summary>
    public static string Tidy(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange('!', '~'))
        {
            return text;
        }

        var tidy = new StringBuilder(text.Length);
        foreach (char letter in text)
        {
            if (!char.IsWhiteSpace(letter) && !char.IsControl(letter) && letter != '\uFEFF')
            {
                // The full-width forms of ASCII, as East Asian keyboards type brackets.
                tidy.Append(letter is >= '\uFF01' and <= '\uFF5E' ? (char)(letter - 0xFEE0) : letter);
            }
            else if (tidy.Length > 0 && tidy[^1] != ' ')
            {
                tidy.Append(' ');
            }
        }

        return tidy.ToString().TrimEnd();
    }

    /// <summary>No Western word has three accented letters in a row: this is another code page read as Windows-1252.</summary>
    public static bool LooksGarbled(string text)
    {
        int run = 0;
        foreach (char letter in text)
        {
            run = letter is (>= '\u0080' and <= '\u02DC') or (>= '\u2013' and <= '\u2122') ? run + 1 : 0;
            if (run == 3)
            {
                return true;
            }
        }

        return false;
    }
}
