using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using LoadSpec.Cli.Commands;
using LoadSpec.Cli.Printing;
using LoadSpec.Studies;
using LifeCommand = LoadSpec.Cli.Commands.Life.LifeCommand;

namespace LoadSpec.Cli;

/// <summary>Runs one command line, and turns every refusal into a message and an exit code.</summary>
internal static class Tool
{
    private static readonly Dictionary<string, Func<Command>> Commands = new()
    {
        ["run"] = () => new RunCommand(),
        ["init"] = () => new InitCommand(),
        ["inspect"] = () => new InspectCommand(),
        ["export"] = () => new ExportCommand(),
        ["phases"] = () => new PhasesCommand(),
        ["count"] = () => new CountCommand(),
        ["plan"] = () => new PlanCommand(),
        ["merge"] = () => new MergeCommand(),
        ["drive"] = () => new DriveCommand(),
        ["verify"] = () => new VerifyCommand(),
        ["gears"] = () => new GearsCommand(),
        ["life"] = () => new LifeCommand(),
        ["about"] = () => new AboutCommand(),
    };

    public static int Run(string[] args, Terminal terminal)
    {
        args = args.Length == 0 ? ["--help"] : args;
        ParseResult line = CommandTree(args[0]).Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        Command command = line.CommandResult.Command;
        if (line.Errors.Count > 0)
        {
            foreach (ParseError error in line.Errors)
            {
                terminal.Fail(error.Message);
            }

            IEnumerable<string> path = args.TakeWhile(word => word != command.Name).Append(command.Name);
            terminal.Error.WriteLine($"See: loadspec {(line.CommandResult.Parent is null ? "" : string.Join(' ', path) + " ")}--help");
            return (int)ExitCode.WrongUsage;
        }

        if (command is ToolCommand chosen && line.Action == chosen.Action)
        {
            return (int)Execute(chosen, line, terminal);
        }

        int code = line.Invoke(new InvocationConfiguration { Output = terminal.Out, Error = terminal.Error });
        if (line.Action is HelpAction && command is ToolCommand explained)
        {
            terminal.Line("Examples:\n  " + string.Join("\n  ", explained.Examples));
        }

        return code;
    }

    private static ExitCode Execute(ToolCommand command, ParseResult line, Terminal terminal)
    {
        try
        {
            return command.Run(line, terminal);
        }
        catch (Exception fault) when (fault is LoadSpecException or UsageException or IOException or UnauthorizedAccessException)
        {
            terminal.Fail(fault.Message);
            return fault is StudyException or UsageException ? ExitCode.WrongUsage : ExitCode.Failed;
        }
        catch (OperationCanceledException)
        {
            terminal.Fail("interrupted. Earlier outputs are as they were, and the same command goes on from here.");
            return ExitCode.Failed;
        }
        catch (Exception fault)
        {
            terminal.Fail(fault is OutOfMemoryException
                ? "there is not enough memory. Use fewer --jobs, or read result.json rather than using --json."
                : $"loadspec failed ({fault.GetType().Name}: {fault.Message}). Please report this with the command and its input.");
            return ExitCode.Failed;
        }
    }

    private static Command CommandTree(string first)
    {
        var root = new Command("loadspec", "Turns flight logs into load spectra, and spectra into accelerated life tests for actuators.")
        {
            new HelpOption(),
            new VersionOption(),
        };

        // Making a command loads its code, which a command line that names another need not wait for.
        if (Commands.TryGetValue(first, out Func<Command>? named))
        {
            root.Subcommands.Add(named());
            return root;
        }

        foreach (Func<Command> make in Commands.Values)
        {
            root.Subcommands.Add(make());
        }

        return root;
    }
}
