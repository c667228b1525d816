using System.CommandLine;
using LoadSpec.Cli.Printing;
using LoadSpec.Reliability.Life;
using LoadSpec.Reports.Life;

namespace LoadSpec.Cli.Commands.Life;

internal sealed class AccelerateCommand : MethodCommand
{
    private readonly Option<string[]> _stress = new("--stress")
    {
        Description = "NAME:power:EXPONENT, NAME:arrhenius:EV or NAME:linear:RATE; with --fit, COLUMN:LAW. May be repeated.",
        HelpName = "NAME:LAW:PARAMETER",
        Required = true,
    };

    private readonly Option<string[]> _use = new("--use")
    {
        Description = "A stress's level in use. A temperature ends in C, K or F.",
        HelpName = "NAME=LEVEL",
    };

    private readonly Option<string[]> _test = new("--test")
    {
        Description = "A stress's level in the test; several give a table.",
        HelpName = "NAME=LEVEL,...",
    };

    private readonly NumberOption _time = new("--time", "T", "A test time or a life at the level of use, to be shortened.");
    private readonly Option<int?> _actuations = new("--actuations-per-cycle")
    {
        Description = "Turns a --time in actuations into rig cycles.",
        HelpName = "N",
    };

    private readonly Option<string> _fit = new("--fit")
    {
        Description = "Fit the parameters to this table, as life fit does.",
        HelpName = "DATA.csv",
    };

    private readonly DataFlags _data = new();

    public AccelerateCommand()
        : base(
            "accelerate",
            "Find acceleration factors and test times by inverse power, Arrhenius or both.",
            "loadspec life accelerate --stress torque:power:6.61 --use torque=100 --test torque=120,150 --time 20000",
            "loadspec life accelerate --stress oil:arrhenius:0.7 --use oil=40C --test oil=90C",
            "loadspec life accelerate --fit lives.csv --stress volts:power --use volts=150 --test volts=300") =>
        AddOptions([_stress, _use, _test, _time, _actuations, _fit, .. _data.All]);

    public override ExitCode Run(ParseResult line, Terminal terminal)
    {
        var request = new AccelerationRequest
        {
            Use = StressText.ParseSettings("--use", line.GetValue(_use)),
            Test = StressText.ParseSettings("--test", line.GetValue(_test)),
            Time = line.GetValue(_time),
            ActuationsPerCycle = line.GetValue(_actuations) ?? 1,
        };
        string[] stresses = line.GetRequiredValue(_stress);
        WeibullFit? fit = OnePath(line, _fit) is { } path ? _data.Fit(line, path, stresses, new FitOptions()) : null;
        if (fit is null && _data.All.FirstOrDefault(option => line.GetResult(option) is { Implicit: false }) is { } idle)
        {
            throw new UsageException($"{idle.Name} has no effect without --fit. Leave it out.");
        }

        Acceleration result = FromFlags(
            () => fit is null ? Acceleration.Of([.. stresses.Select(Law)], request) : Acceleration.Of(fit, request));
        return Deliver(line, terminal, result, LifeReport.Of(result), fit?.Path);
    }

    private static (Stress, double) Law(string text)
    {
        (Stress stress, string? tail) = StressText.ParseStress(text);
        (double value, string? unit) = StressText.ParseLevel(
            "--stress",
            tail ?? throw new UsageException($"--stress \"{text}\" needs its parameter, as in \"{text}:0.7\", or a table to --fit."));
        return (stress.Law, unit) switch
        {
            (_, null) or (StressLaw.Arrhenius, "eV") => (stress, value),
            (StressLaw.Arrhenius, "K") => (stress, value * Stress.BoltzmannEvPerK),
            _ => throw new UsageException($"--stress \"{text}\": only an activation energy takes a unit, which is eV, or K for E_a/k."),
        };
    }
}
