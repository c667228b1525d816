using System.CommandLine;
using LoadSpec.Cli.Printing;
using LoadSpec.Studies.Files;

namespace LoadSpec.Cli.Commands;

/// <summary>A command parses, calls the library and prints. Each takes <c>--json</c> and shows examples in its help.</summary>
internal abstract class ToolCommand : Command
{
    private readonly Option<bool> _json = new("--json") { Description = "Print the result as JSON alone on stdout." };

    protected ToolCommand(string name, string description, params string[] examples)
        : base(name, description)
    {
        Examples = examples;
        Options.Add(_json);
        SetAction(_ => (int)ExitCode.Done);
    }

    public IReadOnlyList<string> Examples { get; }

    public abstract ExitCode Run(ParseResult line, Terminal terminal);

    /// <summary>A list of paths takes every word that is left, so a mistyped flag must be told from a path here.</summary>
    protected static string[] Paths(ParseResult line, Argument<string[]> argument)
    {
        string[] paths = line.GetValue(argument) ?? [];
        return paths.FirstOrDefault(path => path.StartsWith('-') && !Path.Exists(path)) is { } flag
            ? throw new UsageException($"there is no option {flag}. See: loadspec {line.CommandResult.Command.Name} --help")
            : paths;
    }

    /// <summary>The path, or the only match of a glob. The shells of Windows leave a glob to the program.</summary>
    protected static string OnePath(ParseResult line, Argument<string> argument) => OnePath(line.GetRequiredValue(argument));

    protected static string? OnePath(ParseResult line, Option<string> option) => line.GetValue(option) is { } path ? OnePath(path) : null;

    protected bool WantsJson(ParseResult line) => line.GetValue(_json);

    /// <summary>Prints <paramref name="result"/> as JSON if that was asked for, and otherwise calls <paramref name="forPeople"/>.</summary>
    protected void Print<T>(ParseResult line, Terminal terminal, T result, Action forPeople)
    {
        if (WantsJson(line))
        {
            terminal.PrintJson(result);
        }
        else
        {
            forPeople();
        }
    }

    private static string OnePath(string pattern) => Glob.Expand(pattern) switch
    {
        [string only] => only,
        var paths => throw new UsageException(
            $"\"{pattern}\" matches {Figures.Count(paths.Count, "path")}, such as {paths[0]} and {paths[1]}. Name one."),
    };
}
