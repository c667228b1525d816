using System.CommandLine;
using LoadSpec.Cli.Printing;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Verification;

namespace LoadSpec.Cli.Commands;

internal sealed class VerifyCommand : ToolCommand
{
    private readonly Argument<string> _plan = new("DIR") { Description = "The folder of a run or plan, or its result.json." };
    private readonly Argument<string[]> _logs =
        new("RIG-LOG") { Description = "The rig's logs: files, folders or globs.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> _surface =
        new("--surface") { Description = "The surface on the rig, where the plan has several.", HelpName = "NAME" };
    private readonly Option<string> _column =
        new("--column") { Description = "The measured torque's name, or its position from 1.", HelpName = "NAME" };
    private readonly Option<string> _unit =
        new("--unit") { Description = "The torque's unit, where the log gives none.", HelpName = "UNIT" };
    private readonly Option<string> _angle =
        new("--angle") { Description = "The shaft's measured angle, by name or position, to judge the moving parts.", HelpName = "NAME" };
    private readonly Option<string> _angleUnit =
        new("--angle-unit") { Description = "The angle's unit, where the log gives none.", HelpName = "UNIT" };
    private readonly FormatFlags _format = new();

    public VerifyCommand()
        : base(
            "verify",
            "Say how much of a planned test a rig has delivered, from its own logs.",
            "loadspec verify results rig/week-1.csv rig/week-2.csv --angle shaft",
            "loadspec verify results rig --surface elevator --column load_cell --unit \"lbf in\" --json")
    {
        Arguments.Add(_plan);
        Arguments.Add(_logs);
        Options.Add(_surface);
        Options.Add(_column);
        Options.Add(_unit);
        Options.Add(_angle);
        Options.Add(_angleUnit);
        Array.ForEach(_format.All, Options.Add);
    }

    public override ExitCode Run(ParseResult line, Terminal terminal)
    {
        string[] logs = Paths(line, _logs);
        RigDelivery delivery = _format.Read(line, format => RigDelivery.Of(RunResult.Load(OnePath(line, _plan)), logs, new RigLogOptions
        {
            Surface = line.GetValue(_surface),
            Column = line.GetValue(_column),
            Unit = line.GetValue(_unit),
            Angle = line.GetValue(_angle),
            AngleUnit = line.GetValue(_angleUnit),
            Format = format,
        }));
        Print(line, terminal, delivery, () => DeliverySummary.Print(terminal, delivery));
        foreach (string warning in delivery.Warnings)
        {
            terminal.Warn(warning);
        }

        return ExitCode.Done;
    }
}
