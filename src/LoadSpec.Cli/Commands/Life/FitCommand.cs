using System.CommandLine;
using LoadSpec.Cli.Printing;
using LoadSpec.Reliability.Life;
using LoadSpec.Reports.Life;

namespace LoadSpec.Cli.Commands.Life;

internal sealed class FitCommand : MethodCommand
{
    private readonly Argument<string> _file =
        new("DATA.csv") { Description = "A table of time, and optionally state, count and time_from." };
    private readonly Option<string[]> _stress = new("--stress")
    {
        Description = "A column of stress, and its law. May be repeated. COLUMN:arrhenius:C or :K gives a temperature's unit.",
        HelpName = "COLUMN:power|arrhenius|linear",
    };

    private readonly Option<string[]> _use = new("--use")
    {
        Description = "A stress's level in use, at which lives are reported.",
        HelpName = "COLUMN=LEVEL",
    };

    private readonly Option<string> _method = new("--method")
    {
        Description = "Maximum likelihood by default, or rank regression.",
        HelpName = "likelihood|rank-y|rank-x",
    };

    private readonly NumberOption _scale = new("--scale", "E", "With --shape, a curve to test against the data. Nothing is fitted.");
    private readonly Option<string[]> _bPercent = new("--b-percent")
    {
        Description = "A B life to report; 10 and 50 by default. May be repeated.",
        HelpName = "P",
    };

    private readonly DataFlags _data = new();

    public FitCommand()
        : base(
            "fit",
            "Fit a Weibull distribution, or a life-stress model, to times of failure or readings of wear.",
            "loadspec life fit lives.csv --report fit.html",
            "loadspec life fit lives.csv --stress temperature:arrhenius:C --stress volts:power --use temperature=130 --use volts=150")
    {
        Arguments.Add(_file);
        AddOptions([_stress, _use, _method, _bPercent, _scale, .. _data.All]);
    }

    public override ExitCode Run(ParseResult line, Terminal terminal)
    {
        var options = new FitOptions
        {
            Method = line.GetValue(_method)?.ToLowerInvariant() switch
            {
                null or "likelihood" => FitMethod.Likelihood,
                "rank-y" => FitMethod.RankY,
                "rank-x" => FitMethod.RankX,
                string other => throw new UsageException($"--method \"{other}\" is not known. Use likelihood, rank-y or rank-x."),
            },
            Use = StressText.ParseSettings("--use", line.GetValue(_use)),
            Scale = line.GetValue(_scale),
        };
        if (line.GetValue(_bPercent) is { Length: > 0 } percents)
        {
            options = options with { BPercents = [.. percents.Select(percent => NumberOption.Parse("--b-percent", percent))] };
        }

        WeibullFit fit = _data.Fit(line, OnePath(line, _file), line.GetValue(_stress), options);
        return Deliver(line, terminal, fit, LifeReport.Of(fit), fit.Path);
    }
}
