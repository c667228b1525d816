using System.CommandLine;
using LoadSpec.Cli.Printing;
using LoadSpec.Reports;
using LoadSpec.Studies;

namespace LoadSpec.Cli.Commands;

internal sealed class ExportCommand : ToolCommand
{
    private readonly Argument<string> _log = new("LOG") { Description = "A log of any format." };
    private readonly Option<string> _out =
        new("--out", "-o") { Description = "The file to write, ending in .csv or .parquet.", HelpName = "FILE", Required = true };
    private readonly Option<string[]> _channels =
        new("--channel") { Description = "A channel to write as logged. Repeat it for more. By default, all.", HelpName = "NAME" };
    private readonly Option<string> _study =
        new("--study") { Description = "Write what this study counts: phase, cleaned channels, torque and angle.", HelpName = "STUDY" };

    public ExportCommand()
        : base(
            "export",
            "Write a log's channels, or what a study counts of it, as CSV or Parquet.",
            "loadspec export flight.mat --channel ALT --channel ELEV_1 --out flight.csv",
            "loadspec export flight.mat --study study.toml --out counted.parquet")
    {
        Arguments.Add(_log);
        Options.Add(_out);
        Options.Add(_channels);
        Options.Add(_study);
    }

    public override ExitCode Run(ParseResult line, Terminal terminal)
    {
        string file = line.GetRequiredValue(_out);
        Study? study = OnePath(line, _study) is { } path ? Study.Load(path) : null;
        var export = LogExport.Write(OnePath(line, _log), file, line.GetValue(_channels), study);
        Print(line, terminal, export, () =>
            terminal.Line($"Wrote {file}: {Figures.Count(export.Rows, "row")} of {Figures.Count(export.Columns.Count, "column")}."));
        foreach (string warning in export.Warnings)
        {
            terminal.Warn(warning);
        }

        return ExitCode.Done;
    }
}
