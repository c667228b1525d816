using System.CommandLine;
using System.Text.RegularExpressions;
using LoadSpec.Logs;

namespace LoadSpec.Cli.Commands;

/// <summary>A study's <c>[format]</c> as flags, for each command that reads a table with no study to describe it.</summary>
internal sealed partial class FormatFlags
{
    private readonly Option<string> _decimal =
        new("--decimal") { Description = "The decimal mark, where the file leaves it open.", HelpName = ".|," };
    private readonly Option<string> _separator =
        new("--separator") { Description = "What parts the cells: one character, tab or space.", HelpName = "CHARACTER" };
    private readonly Option<string> _encoding =
        new("--encoding") { Description = "The code page of the text, such as windows-1251.", HelpName = "NAME" };
    private readonly Option<int?> _headerLine = new("--header-line") { Description = "The line of the names, from 1.", HelpName = "N" };
    private readonly Option<string> _sheet = new("--sheet") { Description = "The worksheet of a workbook.", HelpName = "NAME" };

    public Option[] All => [_decimal, _separator, _encoding, _headerLine, _sheet];

    /// <summary>Calls <paramref name="read"/> with the format. Advice that names a study's key names the flag instead.</summary>
    public T Read<T>(ParseResult line, Func<LogOptions, T> read)
    {
        try
        {
            return read(Format(line));
        }
        catch (LogException fault) when (StudyKey().IsMatch(fault.Message))
        {
            string message = StudyKey().Replace(fault.Message, key => "--" + key.Groups[1].Value.Replace('_', '-'));
            throw new LoadSpecException(message.Replace(" in the study", "", StringComparison.Ordinal), fault);
        }
    }

    [GeneratedRegex(@"\bformat\.(decimal|separator|encoding|header_line|sheet)\b( =)?")]
    private static partial Regex StudyKey();

    private LogOptions Format(ParseResult line) => new()
    {
        DecimalMark = line.GetValue(_decimal) switch
        {
            null => null,
            "." => '.',
            "," => ',',
            _ => throw new UsageException("--decimal takes \".\" or \",\"."),
        },
        Separator = line.GetValue(_separator) switch
        {
            null => null,
            "tab" or @"\t" => '\t',
            "space" => ' ',
            [char only] => only,
            _ => throw new UsageException("--separator takes one character, such as \";\", or the word tab or space."),
        },
        Encoding = line.GetValue(_encoding),
        HeaderLine = line.GetValue(_headerLine) switch
        {
            < 1 => throw new UsageException("--header-line counts from 1."),
            var number => number,
        },
        Sheet = line.GetValue(_sheet),
    };
}
