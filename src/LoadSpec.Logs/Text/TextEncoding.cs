using System.Text;
using LoadSpec.Logs.Sources;

namespace LoadSpec.Logs.Text;

/// <summary>Tells the encoding of a text file.</summary>
internal static class TextEncoding
{
    /// <summary>Null for UTF-8 and unnamed code pages, whose bytes are read as they are. A byte-order mark overrules the name.</summary>
    public static Encoding? Find(LogSource source, string? name)
    {
        Span<byte> start = stackalloc byte[256];
        using (Stream stream = source.OpenForward())
        {
            start = start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
            if (!start.ContainsAnyExcept((byte)0) && GoesOnBlank(stream))
            {
                throw new LogException(
                    source.Name, null, "the file starts with over 1 MiB of NUL bytes, as one that was never written does. Copy it again.");
            }
        }

        return start switch
        {
            [0xEF, 0xBB, 0xBF, ..] => null,
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ => name is null ? Unmarked(start) : Named(source.Name, name),
        };
    }

    private static bool GoesOnBlank(Stream stream)
    {
        byte[] bytes = new byte[TextGrid.LongestLine];
        return stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length
            && !bytes.AsSpan().ContainsAnyExcept((byte)0);
    }

    /// <summary>In UTF-16, every other byte of Latin text is zero.</summary>
    private static Encoding? Unmarked(ReadOnlySpan<byte> start)
    {
        int little = 0, big = 0, pairs = start.Length / 2;
        for (int i = 0; i < pairs && start.Contains((byte)0); i++)
        {
            little += start[2 * i] != 0 && start[(2 * i) + 1] == 0 ? 1 : 0;
            big += start[2 * i] == 0 && start[(2 * i) + 1] != 0 ? 1 : 0;
        }

        return 3 * little > 2 * pairs ? Encoding.Unicode : 3 * big > 2 * pairs ? Encoding.BigEndianUnicode : null;
    }

    private static Encoding? Named(string file, string name)
    {
        try
        {
            bool numbered = int.TryParse(name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name, out int page)
                && page > 0;
            Encoding encoding = numbered
                ? CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
            return encoding.CodePage == Encoding.UTF8.CodePage ? null : encoding;
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            throw new LogException(
                file,
                null,
                $"\"{name}\" is not a known encoding. Set format.encoding to one such as \"utf-8\", \"windows-1251\" or \"shift_jis\".",
                fault);
        }
    }
}
