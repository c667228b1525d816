using System.CommandLine;
using LoadSpec.Cli.Printing;
using LoadSpec.Damage;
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
    private readonly FormatFlags _format = new();

    public VerifyCommand()
        : base(
            "verify",
            "Say how much of a planned test a rig has delivered, from its own torque log.",
            "loadspec verify results rig/week-1.csv rig/week-2.csv",
            "loadspec verify results rig --surface elevator --column load_cell --unit \"lbf in\" --json")
    {
        Arguments.Add(_plan);
        Arguments.Add(_logs);
        Options.Add(_surface);
        Options.Add(_column);
        Options.Add(_unit);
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
            Format = format,
        }));
        Print(line, terminal, delivery, () => Print(terminal, delivery));
        foreach (string warning in delivery.Warnings)
        {
            terminal.Warn(warning);
        }

        return ExitCode.Done;
    }

    private static void Print(Terminal terminal, RigDelivery delivery)
    {
        if (delivery.PlanSafe == false)
        {
            terminal.Line("UNSAFE: this plan gives a gear a safety factor below 1.");
        }

        bool isDoubtful = delivery.CautiousHoursLeft - delivery.HoursLeft > 0.01 * delivery.TestHours;
        terminal.Line($"{delivery.Surface}: {Percent(delivery.DeliveredShare)} of the {Terminal.Word(delivery.Governing)} damage delivered"
            + $"{(isDoubtful ? " as logged" : "")}; {Figures.Round(delivery.HoursLeft)} h of {Figures.Round(delivery.TestHours)} h left"
            + (isDoubtful ? $", but {Figures.Round(delivery.CautiousHoursLeft)} h on the cautious count" : ""));
        terminal.Table(
            ["mode", "delivered", "hours left", "cautious", "hours left"],
            Enum.GetValues<FailureMode>().Select(mode => (string[])
            [
                Terminal.Word(mode),
                Percent(delivery[mode].DeliveredShare),
                Figures.Round(delivery[mode].HoursLeft),
                Percent(delivery[mode].CautiousShare),
                Figures.Round(delivery[mode].CautiousHoursLeft),
            ]));
        terminal.Line($"{Figures.Round(delivery.Logs.Sum(log => log.Cycles), 9)} cycles in "
            + $"{Figures.Count(delivery.Logs.Sum(log => log.Samples), "sample")} of "
            + $"{Figures.Count(delivery.Logs.Count(log => log.DuplicateOf is null), "log")}, up to "
            + $"{Figures.Round(delivery.Logs.Max(log => log.PeakTorqueNm))} N·m; the test torque is "
            + $"{Figures.Round(delivery.TestTorqueNm)} N·m.");
    }

    private static string Percent(double share) => $"{Figures.Round(100 * share)} %";
}
