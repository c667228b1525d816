using System.CommandLine;
using LoadSpec.Reliability.Life;
using LoadSpec.Studies.Life;

namespace LoadSpec.Cli.Commands.Life;

/// <summary>The flags with which <c>life fit</c> and <c>life accelerate --fit</c> read and fit a table.</summary>
internal sealed class DataFlags
{
    private readonly NumberOption _shape = new("--shape", "B", "A Weibull shape that is known, and so not fitted.");
    private readonly NumberOption _confidence = new("--confidence", "C", "The confidence of the limits; 0.95 by default.");
    private readonly NumberOption _wearLimit = new("--wear-limit", "W", "Read specimen, time and wear; a specimen fails at this wear.");
    private readonly Option<string> _wearTrend = new("--wear-trend")
    {
        Description = "How wear is extrapolated; average by default.",
        HelpName = "average|line",
    };

    private readonly Option<string[]> _ignore = new("--ignore")
    {
        Description = "A column with no bearing on the fit. May be repeated.",
        HelpName = "COLUMN",
    };

    private readonly FormatFlags _format = new();

    public IEnumerable<Option> All => [_shape, _confidence, _wearLimit, _wearTrend, _ignore, .. _format.All];

    /// <summary>A third part of <c>--stress</c> is the column's unit.</summary>
    public WeibullFit Fit(ParseResult line, string path, IEnumerable<string>? stresses, FitOptions options)
    {
        FitOptions fit = options with
        {
            Stresses = [.. (stresses ?? []).Select(StressText.ParseStress).Select(WithUnit)],
            Shape = line.GetValue(_shape),
            Confidence = line.GetValue(_confidence) ?? options.Confidence,
        };
        var data = new LifeDataOptions
        {
            WearLimit = line.GetValue(_wearLimit),
            WearTrend = line.GetValue(_wearTrend)?.ToLowerInvariant() switch
            {
                null or "average" => WearTrend.Average,
                "line" => WearTrend.Line,
                string other => throw new UsageException($"--wear-trend \"{other}\" is not known. Use average or line."),
            },
            Ignore = line.GetValue(_ignore) ?? [],
        };
        return _format.Read(line, format => LifeDataFile.Fit(path, fit, data with { Format = format }));
    }

    private static Stress WithUnit((Stress Stress, string? Tail) parsed) => parsed.Tail is [(>= '0' and <= '9') or '.' or '-', ..]
        ? throw new UsageException($"--stress {parsed.Stress.Name}: a fit finds the parameter itself. Leave out \":{parsed.Tail}\".")
        : parsed.Stress with { Unit = parsed.Tail };
}
