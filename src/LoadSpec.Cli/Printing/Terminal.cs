using LoadSpec.Studies.Files;
using LoadSpec.Studies.Results;
using Spectre.Console;

namespace LoadSpec.Cli.Printing;

/// <summary>Where a command prints: results to <see cref="Out"/>, progress and warnings to <see cref="Error"/>.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error, bool isInteractive)
{
    public TextWriter Out => output;

    public TextWriter Error => error;

    public bool IsInteractive => isInteractive;

    /// <summary>A member of an enum as a study spells it.</summary>
    public static string Word(Enum choice) => System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());

    public void Line(string text = "") => output.WriteLine(Printable(text));

    public void Warn(string text) => error.WriteLine($"warning: {Printable(text)}");

    public void Fail(string text) => error.WriteLine($"error: {Printable(text)}");

    public void PrintJson<T>(T result) =>
        output.WriteLine(result is RunResult run ? run.ToJson() : Json.Serialize(result, PrintedTypes.Default));

    /// <summary>The first <paramref name="textColumns"/> columns are set to the left, and the figures after them to the right.</summary>
    public void Table(IReadOnlyList<string> headings, IEnumerable<IReadOnlyList<string>> rows, int textColumns = 1)
    {
        Table table = new Table().Border(TableBorder.Rounded);
        for (int i = 0; i < headings.Count; i++)
        {
            table.AddColumn(
                new TableColumn(new Text(Printable(headings[i]))) { Alignment = i < textColumns ? Justify.Left : Justify.Right });
        }

        foreach (IReadOnlyList<string> row in rows)
        {
            table.AddRow(row.Select(cell => new Text(Printable(cell))));
        }

        Console(output).Write(table);
    }

    public IAnsiConsole Console(TextWriter writer)
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = isInteractive ? AnsiSupport.Detect : AnsiSupport.No,
            ColorSystem = isInteractive ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        if (!isInteractive)
        {
            // A file or pipe has no width, and a wrapped figure cannot be searched for.
            console.Profile.Width = 400;
        }

        return console;
    }

    /// <summary>Names come from users' files, where a control character could drive the terminal.</summary>
    private static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) && c != '\n' ? '?' : c));
}
