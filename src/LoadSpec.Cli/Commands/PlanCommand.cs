using System.CommandLine;
using LoadSpec.Cli.Printing;
using LoadSpec.Studies;
using LoadSpec.Studies.Store;

namespace LoadSpec.Cli.Commands;

internal sealed class PlanCommand : ResultCommand
{
    private readonly Argument<string> _study = new("STUDY") { Description = "The study file (TOML). Only [life] and [test] are needed." };
    private readonly Argument<string> _spectrum =
        new("SPECTRUM") { Description = "A run's folder or result.json, or a table of torque_nm and cycles." };
    private readonly NumberOption _hours = new("--hours", "H", "The flight hours that a table stands for.");

    public PlanCommand()
        : base(
            "plan",
            "Plan a new test from a stored result or a typed spectrum, without reading a log.",
            "loadspec plan study.toml out/result.json --out replanned",
            "loadspec plan study.toml spectrum.xlsx --hours 1000 --out planned")
    {
        Arguments.Add(_study);
        Arguments.Add(_spectrum);
        Options.Add(_hours);
    }

    public override ExitCode Run(ParseResult line, Terminal terminal)
    {
        string study = OnePath(line, _study), spectrum = OnePath(line, _spectrum);
        ResultFolder.ProtectInputs(Folder(line), [study, spectrum]);
        return Deliver(line, terminal, Study.Load(study).Plan(spectrum, line.GetValue(_hours)));
    }
}
