using System.CommandLine;
using LoadSpec.Cli.Printing;
using LoadSpec.Studies;
using LoadSpec.Studies.Inspection;

namespace LoadSpec.Cli.Commands;

internal sealed class InitCommand : ToolCommand
{
    private readonly Argument<string> _log = new("LOG") { Description = "A log like those to be counted." };
    private readonly Option<string> _out =
        new("--out", "-o") { Description = "Write the study to this new file, and not to stdout.", HelpName = "FILE" };
    private readonly Option<string> _study =
        new("--study") { Description = "Take [format] and the time from this study, where the log needs them.", HelpName = "STUDY" };

    public InitCommand()
        : base(
            "init",
            "Draft a commented study for a log, with the clean-up that it needs.",
            "loadspec init flight.mat --out study.toml",
            "loadspec init flight.csv")
    {
        Arguments.Add(_log);
        Options.Add(_out);
        Options.Add(_study);
    }

    public override ExitCode Run(ParseResult line, Terminal terminal)
    {
        string? file = line.GetValue(_out) is var given && given is not ""
            ? given
            : throw new UsageException("--out is empty. Name a file.");
        DraftedStudy study =
            LogInspector.Draft(OnePath(line, _log), file, OnePath(line, _study) is { } format ? Study.Load(format) : null);
        Print(line, terminal, study, () => terminal.Line(file is null
            ? study.Text.TrimEnd('\n')
            : $"Wrote {file}. Fill in its {Figures.Count(study.Blanks, "blank")}, marked FILL IN, "
                + $"and then run: loadspec run {file} --out out"));
        return ExitCode.Done;
    }
}
