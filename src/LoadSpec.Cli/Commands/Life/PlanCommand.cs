using System.CommandLine;
using LoadSpec.Cli.Printing;
using LoadSpec.Reliability.Life;
using LoadSpec.Reports.Life;

namespace LoadSpec.Cli.Commands.Life;

internal sealed class PlanCommand : MethodCommand
{
    private readonly NumberOption _mttf = new("--mttf", "H", "The mean life to show, in hours, cycles or any unit.");
    private readonly NumberOption _bLife = new("--b-life", "L", "The life to show, by which --b-percent have failed.");
    private readonly NumberOption _bPercent = new("--b-percent", "P", "10 for a B10 life.");
    private readonly NumberOption _shape = new("--shape", "B", "The Weibull shape.") { Required = true };
    private readonly NumberOption _confidence = new("--confidence", "C", "Such as 0.95.");
    private readonly Option<int?> _specimens = new("--specimens") { Description = "The specimens on test; 1 by default.", HelpName = "N" };
    private readonly Option<int> _failures = new("--failures") { Description = "The failures allowed; 0 by default.", HelpName = "R" };
    private readonly NumberOption _testTime = new(
        "--test-time", "T", "The time that each specimen runs. The life, confidence or specimens, whichever is left out, is then found.");

    public PlanCommand()
        : base(
            "plan",
            "Find the test time that shows a life, or the life, confidence or specimens that a test shows.",
            "loadspec life plan --mttf 20000 --shape 2.5 --confidence 0.95",
            "loadspec life plan --b-life 10000 --b-percent 10 --shape 2 --confidence 0.9 --specimens 3 --failures 1",
            "loadspec life plan --test-time 15000 --specimens 2 --shape 2 --confidence 0.9") =>
        AddOptions(_mttf, _bLife, _bPercent, _shape, _confidence, _specimens, _failures, _testTime);

    public override ExitCode Run(ParseResult line, Terminal terminal)
    {
        Demonstration plan = FromFlags(() => Demonstration.Solve(new DemonstrationRequest
        {
            Mttf = line.GetValue(_mttf),
            BLife = line.GetValue(_bLife),
            BPercent = line.GetValue(_bPercent),
            Shape = line.GetValue(_shape)!.Value,
            Confidence = line.GetValue(_confidence),
            Specimens = line.GetValue(_specimens),
            Failures = line.GetValue(_failures),
            TestTime = line.GetValue(_testTime),
        }));
        return Deliver(line, terminal, plan, LifeReport.Of(plan));
    }
}
