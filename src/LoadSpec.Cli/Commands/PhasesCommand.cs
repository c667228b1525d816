using System.CommandLine;
using LoadSpec.Cli.Printing;
using LoadSpec.Phases;
using LoadSpec.Studies;
using LoadSpec.Studies.Summaries;

namespace LoadSpec.Cli.Commands;

internal sealed class PhasesCommand : ToolCommand
{
    private readonly Argument<string> _log = new("LOG") { Description = "A flight log." };
    private readonly Option<string> _study =
        new("--study") { Description = "Take the channels and their clean-up from this study.", HelpName = "STUDY" };
    private readonly Option<string> _altitude =
        new("--altitude") { Description = "The altitude channel, without a study.", HelpName = "NAME" };
    private readonly Option<string> _unit = new("--unit") { Description = "Its unit, where the log gives none.", HelpName = "UNIT" };

    public PhasesCommand()
        : base(
            "phases",
            "List the flights of a log and their phases.",
            "loadspec phases flight.csv",
            "loadspec phases flight.csv --altitude ALT --unit ft",
            "loadspec phases flight.csv --study study.toml --json")
    {
        Arguments.Add(_log);
        Options.Add(_study);
        Options.Add(_altitude);
        Options.Add(_unit);
    }

    public override ExitCode Run(ParseResult line, Terminal terminal)
    {
        (string log, string? altitude, string? unit) = (OnePath(line, _log), line.GetValue(_altitude), line.GetValue(_unit));
        Timeline timeline = OnePath(line, _study) is not { } study ? FlightFinder.Find(log, altitude, unit)
            : (altitude ?? unit) is null ? Study.Load(study).FindFlights(log)
            : throw new UsageException("a study names its own altitude. Give either --study, or --altitude and --unit.");
        Print(line, terminal, timeline, () => FlightsPrinter.Print(terminal, timeline));
        foreach (string warning in timeline.Warnings)
        {
            terminal.Warn(warning);
        }

        return ExitCode.Done;
    }
}
