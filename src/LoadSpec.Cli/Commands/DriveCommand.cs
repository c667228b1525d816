using System.CommandLine;
using LoadSpec.Cli.Printing;
using LoadSpec.Reports.Rig;
using LoadSpec.Studies.Results;

namespace LoadSpec.Cli.Commands;

internal sealed class DriveCommand : ResultCommand
{
    private readonly Argument<string> _plan = new("DIR") { Description = "The folder of a run or plan, or its result.json." };
    private readonly NumberOption _rate = new("--rate", "HZ", "The samples a second that the rig plays.") { Required = true };

    public DriveCommand()
        : base(
            "drive",
            "Write a planned test as RPC III drive files, with a table of their repeats.",
            "loadspec drive results --rate 204.8 --out drive")
    {
        Arguments.Add(_plan);
        Options.Add(_rate);
    }

    public override ExitCode Run(ParseResult line, Terminal terminal)
    {
        string folder = Folder(line);
        var drive = DriveFiles.Write(RunResult.Load(OnePath(line, _plan)), line.GetRequiredValue(_rate)!.Value, folder);
        Print(line, terminal, drive, () => terminal.Line(
            $"Wrote {Figures.Count(drive.Files.Count - 1, "drive file")} to {folder}. {drive.Files[0]} gives their order and repeats."));
        foreach (string warning in drive.Warnings)
        {
            terminal.Warn(warning);
        }

        return ExitCode.Done;
    }
}
