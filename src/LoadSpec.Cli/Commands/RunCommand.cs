using System.CommandLine;
using LoadSpec.Cli.Printing;
using LoadSpec.Studies;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Runs;

namespace LoadSpec.Cli.Commands;

internal sealed class RunCommand : ResultCommand
{
    private readonly Argument<string> _study = new("STUDY") { Description = "The study file (TOML)." };
    private readonly Argument<string[]> _logs = new("LOG") { Description = "Files, folders or globs, in place of the study's own logs." };

    public RunCommand()
        : base(
            "run",
            "Count flight logs into spectra, and plan the accelerated test.",
            "loadspec run study.toml --out out",
            "loadspec run study.toml 'logs/**/*.parquet' --out out --json")
    {
        Arguments.Add(_study);
        Arguments.Add(_logs);
    }

    public override ExitCode Run(ParseResult line, Terminal terminal)
    {
        var study = Study.Load(line.GetRequiredValue(_study));
        RunResult result = ProgressBar.Show(terminal, progress =>
            study.Run(new RunOptions { Logs = Paths(line, _logs), OutputFolder = Folder(line), Progress = progress }));
        return Deliver(line, terminal, result);
    }
}
