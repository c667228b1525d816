using System.CommandLine;
using LoadSpec.Cli.Printing;
using LoadSpec.Studies;
using LoadSpec.Studies.Inspection;

namespace LoadSpec.Cli.Commands;

internal sealed class InspectCommand : ToolCommand
{
    private readonly Argument<string> _log = new("LOG") { Description = "A log of any format." };
    private readonly Option<string> _study =
        new("--study") { Description = "Take the format, channels and clean-up from this study.", HelpName = "STUDY" };

    public InspectCommand()
        : base(
            "inspect",
            "List a log's channels, units, rates, ranges and flights, and what looks wrong in it.",
            "loadspec inspect flight.mat",
            "loadspec inspect flight.csv --study study.toml --json")
    {
        Arguments.Add(_log);
        Options.Add(_study);
    }

    public override ExitCode Run(ParseResult line, Terminal terminal)
    {
        LogInspection log = LogInspector.Inspect(
            OnePath(line, _log), OnePath(line, _study) is { } study ? Study.Load(study) : null);
        Print(line, terminal, log, () => InspectionPrinter.Print(terminal, log));
        return ExitCode.Done;
    }
}
