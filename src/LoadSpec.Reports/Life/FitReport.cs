using LoadSpec.Reliability.Life;
using LoadSpec.Reports.Html;
using static LoadSpec.Reports.Life.LifeText;

namespace LoadSpec.Reports.Life;

internal static class FitReport
{
    public static LifeReport Of(WeibullFit fit)
    {
        Headline[] headlines = fit.Estimates.Count == 0
            ? [new("Lower limit of the scale", Figure(fit.ScaleLowerLimit), fit.TimeUnit ?? "", $"{Percent(fit.Confidence)}, one-sided")]
            : [.. fit.Estimates.Where(estimate => CoefficientIndex(estimate) != 0).Take(4).Select(estimate => new Headline(
                Name(fit, estimate),
                Figure(estimate.Value, 4),
                Note: estimate.Lower is null
                    ? ""
                    : $"{Figure(estimate.Lower, 4)} to {Figure(estimate.Upper, 4)} at {Percent(fit.Confidence)}"))];
        IEnumerable<LifeReportPart> parts = [.. Result(fit), .. Tests(fit), .. Data(fit)];
        return new LifeReport("Weibull fit", headlines, parts, fit.Warnings, page => FitPlots.Add(page, fit)) { Source = fit };
    }

    private static int? CoefficientIndex(Estimate estimate) =>
        estimate.Name[0] == 'b' ? int.Parse(estimate.Name[1..], System.Globalization.CultureInfo.InvariantCulture) : null;

    private static string Name(WeibullFit fit, Estimate estimate) => CoefficientIndex(estimate) switch
    {
        0 => estimate.Name,
        { } j => $"{estimate.Name} ({fit.Stresses[j - 1].Name})",
        null when estimate.Name == "shape" => estimate.Name,
        null => Titled((estimate.Name == "mttf" ? "mean life" : estimate.Name) + (fit.Use is null ? "" : " in use"), fit.TimeUnit),
    };

    private static IEnumerable<LifeReportPart> Result(WeibullFit fit)
    {
        string summary = $"Weibull, {fit.Method}: {Figures.Count(fit.Units, "unit")}, {Figure(fit.Failures)} failed"
            + (fit.LogLikelihood is null ? "." : $", log-likelihood {Figure(fit.LogLikelihood, 7)}.");
        yield return fit.Estimates.Count == 0 ? new(summary)
            : fit.Covariance is null ? new(summary, ["", "estimate"], fit.Estimates.Select(e => new[] { Name(fit, e), Figure(e.Value) }))
            : new(
                summary,
                ["", "estimate", "standard error", $"{Percent(fit.Confidence)} lower", "upper"],
                fit.Estimates.Select(
                    e => new[] { Name(fit, e), Figure(e.Value), Figure(e.StandardError, 4), Figure(e.Lower, 4), Figure(e.Upper, 4) }));

        if (fit.ScaleLowerLimit is { } limit)
        {
            yield return new(
                $"With shape {Figure(fit.Shape)}, the scale is at least {Figure(limit)} at {Percent(fit.Confidence)} (one-sided, χ²).");
        }

        if (fit.Coefficients is not null)
        {
            yield return new("ln scale = b0" + string.Concat(fit.Stresses.Select((stress, j) => $" + b{Figure(j + 1)}" + stress.Law switch
            {
                StressLaw.Power => $"·ln({stress.Name})",
                StressLaw.Arrhenius => $"/(k·{stress.Name} in K)",
                _ => $"·{stress.Name}",
            })));
            foreach ((int j, Stress stress) in fit.Stresses.Index())
            {
                yield return new($"{Heading(stress)}: {Law(stress, fit.ParameterOf(j))}.");
            }

            yield return new(
                fit.Use is null ? "For lives in use, give --use for each stress." : $"In use: {Condition(fit.Stresses, fit.Use)}.");
        }
    }

    private static IEnumerable<LifeReportPart> Tests(WeibullFit fit)
    {
        static string Verdict(bool rejected) => rejected ? "rejected" : "not rejected";
        if (fit.KolmogorovSmirnov is { } test)
        {
            yield return new(
                $"Kolmogorov–Smirnov: D {Figure(test.Statistic, 4)}, 5 % limit {Figure(test.CriticalValue, 5)}: {Verdict(test.Rejected)}.");
            if (test.CriticalValueIfFitted is { } limit)
            {
                yield return new($"Allowing for the curve being fitted to these data, the limit is {Figure(limit, 3)}: "
                    + $"{Verdict(test.Statistic > limit)}.");
            }
            else if (!fit.IsGiven)
            {
                yield return new("That limit is lenient, as the curve was fitted to these data.");
            }
        }
        else if (fit.Estimates.Count > 0)
        {
            yield return new("Kolmogorov–Smirnov: not made, as the data are censored.");
        }

        if (fit.CommonShape is { } shapes)
        {
            yield return new(
                $"One shape for {Figure(shapes.DegreesOfFreedom + 1)} conditions: likelihood ratio {Figure(shapes.Statistic, 4)}, "
                + $"p {Figure(shapes.PValue, 3)}: {Verdict(shapes.Rejected)} at 5 %.");
        }
        else if (fit.Stresses.Count > 0 && fit.Estimates[0].StandardError is not null)
        {
            yield return new("One shape for all conditions: not tested, as that needs two conditions with failures at several times.");
        }
    }

    private static IEnumerable<LifeReportPart> Data(WeibullFit fit)
    {
        if (fit.Conditions.Count > 0)
        {
            yield return new(
                "Test conditions:",
                [.. fit.Stresses.Select(Heading), "units", "failed", "scale by the model", "own shape"],
                fit.Conditions.Select(at => (string[])
                [
                    .. at.Levels.Select(level => Figure(level)),
                    Figure(at.Units), Figure(at.Failures), Figure(at.Scale), Figure(at.OwnShape, 4),
                ]));
        }

        if (fit.Wear.Count > 0)
        {
            yield return new(
                $"Time to a wear of {Figure(fit.Wear[0].Limit)} {fit.WearUnit}".TrimEnd() + ":",
                ["specimen", "last reading", "wear", "rate", "latest rate", "fails at"],
                fit.Wear.Select(path => new[]
                {
                    path.Specimen, Figure(path.Readings[^1].Time), Figure(path.Readings[^1].Wear), Figure(path.Rate, 4),
                    Figure(path.Readings[^1].Rate, 4), Figure(path.FailureTime, 5),
                }));
        }

        if (fit.Skipped.Count > 0)
        {
            yield return new($"Passed over: {string.Join("; ", fit.Skipped.Select(entry => $"{entry.Key}, {Figure(entry.Value)}"))}.");
        }
    }
}
