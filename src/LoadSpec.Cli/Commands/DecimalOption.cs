using System.CommandLine;

namespace LoadSpec.Cli.Commands;

/// <summary><c>--decimal</c>, for each command that reads a table with no study to describe it.</summary>
internal sealed class DecimalOption : Option<string>
{
    public DecimalOption()
        : base("--decimal")
    {
        Description = "The decimal mark, where the file leaves it open.";
        HelpName = ".|,";
    }

    public char? Mark(ParseResult line) => line.GetValue(this) switch
    {
        null => null,
        "." => '.',
        "," => ',',
        _ => throw new UsageException("--decimal takes \".\" or \",\"."),
    };
}
