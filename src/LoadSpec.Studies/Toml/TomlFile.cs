using System.Text;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace LoadSpec.Studies.Toml;

/// <summary>Reads a TOML file into <see cref="TomlSection"/>s that remember their lines.</summary>
internal static class TomlFile
{
    public const int MaxBytes = 4 << 20;

    public static TomlSection Load(string path) => Parse(ReadText(path), path);

    /// <summary>The text, from UTF-8, from UTF-16 with its byte-order mark, or else from Windows-1252.</summary>
    public static string ReadText(string path)
    {
        try
        {
            if (Directory.Exists(path))
            {
                throw new StudyException($"{path}: this is a folder. Name a TOML file.");
            }

            using FileStream file = File.OpenRead(path);
            using var bytes = new MemoryStream();
            byte[] buffer = new byte[1 << 14];
            for (int read; (read = file.Read(buffer)) > 0;)
            {
                bytes.Write(buffer, 0, read);
                if (bytes.Length > MaxBytes)
                {
                    throw new StudyException(
                        $"{path}: a TOML file may hold {MaxBytes >> 20} MiB at most. Check that this is the right file.");
                }
            }

            bytes.Position = 0;
            bool utf8 = System.Text.Unicode.Utf8.IsValid(bytes.GetBuffer().AsSpan(0, (int)bytes.Length));
            using var reader = new StreamReader(bytes, utf8 ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252));
            return reader.ReadToEnd();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = fault is FileNotFoundException or DirectoryNotFoundException or ArgumentException
                ? "there is no such file. Check the path."
                : fault.Message;
            throw new StudyException($"{path}: {cause}", fault);
        }
    }

    public static TomlSection Parse(string text, string file)
    {
        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(text, file, validate: true);
        }
        catch (TomlException fault)
        {
            throw new StudyException($"{file}: this is not valid TOML. {fault.Message}", fault);
        }

        if (document.Diagnostics.FirstOrDefault(d => d.Kind == DiagnosticMessageKind.Error) is { } error)
        {
            throw new StudyException(
                $"{file}, line {error.Span.Start.Line + 1}: this is not valid TOML. {error.Message.TrimEnd('.')}. "
                + Advice(text.Split('\n').ElementAtOrDefault(error.Span.Start.Line) ?? ""));
        }

        var root = new TomlSection(file, "", 0);
        Fill(root, document.KeyValues);
        foreach (TableSyntaxBase table in document.Tables)
        {
            string[] keys = Keys(table.Name!);
            int line = Line(table.Name!);
            TomlSection parent = Descend(root, keys[..^1], line);
            Fill(table is TableArraySyntax ? parent.AppendChild(keys[^1], line) : parent.Child(keys[^1], line), table.Items);
        }

        return root;
    }

    /// <summary>Word processors and web pages put in characters that look like the right ones.</summary>
    private static string Advice(string line) =>
        line.Contains('\0') || line.TrimEnd('\r').Contains('\r') || TypedText.LooksGarbled(line)
        ? "Save the file as UTF-8 with LF or CRLF line ends."
        : line.Split('#')[0].FirstOrDefault(letter => "“”„‘’«»\u00A0\u202F\u200B\u3000−–".Contains(letter)) switch
        {
            '\0' => "Text needs quotes, a Windows path needs single quotes, and numbers take a decimal point.",
            '−' or '–' => "The line has a typographic dash: type a plain - in its place.",
            '\u00A0' or '\u202F' or '\u200B' or '\u3000' => "The line has a no-break or other special space: type its spaces again.",
            _ => "The line has curly quotes: type straight ones (\") in their place.",
        };

    private static void Fill(TomlSection section, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (KeyValueSyntax pair in pairs)
        {
            string[] keys = Keys(pair.Key!);
            int line = Line(pair.Key!);
            TomlSection owner = Descend(section, keys[..^1], line);
            owner.Set(keys[^1], Value(pair.Value, owner, keys[^1], line), line);
        }
    }

    private static object Value(ValueSyntax? value, TomlSection owner, string key, int line)
    {
        switch (value)
        {
            // In "logs\flight.csv", TOML takes \f for a form feed.
            case StringValueSyntax { Value: { } path } when path.AsSpan().ContainsAny("\b\f\n\r\t") && NamesFile(path):
                throw new StudyException(
                    $"{owner.File}, line {line}: in double quotes, a backslash changes the letter after it. "
                    + "Put the path in single quotes, or write it with forward slashes.");
            case StringValueSyntax text:
                return text.Value ?? "";
            case IntegerValueSyntax integer:
                return (double)integer.Value;
            case FloatValueSyntax number:
                return number.Value;
            case BooleanValueSyntax flag:
                return flag.Value;
            case ArraySyntax array:
                return array.Items.Select(item => Value(item.Value, owner, key, line)).ToList();
            case InlineTableSyntax inline:
                TomlSection section = owner.Detached(key, Line(inline));
                Fill(section, inline.Items.Select(item => item.KeyValue!));
                return section;
            default:
                return value?.ToString().Trim() ?? "";
        }
    }

    private static bool NamesFile(string text) =>
        Path.GetExtension(text).ToLowerInvariant() is ".csv" or ".txt" or ".toml" or ".xlsx" or ".xls" or ".parquet" or ".mat" or ".ulg"
            or ".bin" or ".gz" or ".zip";

    private static TomlSection Descend(TomlSection from, string[] keys, int line) => keys.Aggregate(from, (at, key) => at.Child(key, line));

    private static string[] Keys(KeySyntax key) => [Name(key.Key), .. key.DotKeys.Select(dotted => Name(dotted.Key))];

    private static string Name(BareKeyOrStringValueSyntax? key) =>
        (key as BareKeySyntax)?.Key?.Text ?? (key as StringValueSyntax)?.Value ?? "";

    private static int Line(SyntaxNode node) => node.Span.Start.Line + 1;
}
