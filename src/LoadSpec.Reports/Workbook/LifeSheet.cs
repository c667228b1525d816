using LoadSpec.Reliability.Life;
using LoadSpec.Reports.Report;
using LoadSpec.Reports.Workbook.Xlsx;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Workbook;

/// <summary>From the life to show to the service that each specimen must stand for.</summary>
internal sealed class LifeSheet
{
    public LifeSheet(LifeTarget life)
    {
        var working = new Working("Life");
        Sheet = working.Sheet;
        string unit = Words.Of(life.Unit);
        Sheet.Line("Life to show", Look.Title);
        Sheet.Line(Working.Key, Look.Note);
        Sheet.Blank();
        Sheet.Head(1, 2, "Input", "Value", "As planned", "");
        string target = working.AddInput($"{(life.BPercent is null ? "Mean life" : "B life")}, {unit}", life.Life, InputRule.Positive).Now;
        string? failed = life.BPercent is not { } percent ? null
            : working.AddInput("Failed by then, %", percent, new(1e-9, 100 - 1e-9, "a number between 0 and 100")).Now;
        string shape = working.AddInput("Weibull shape β", life.WeibullShape, new(0.1, 100, "a number from 0.1 to 100")).Now;
        string confidence = working.AddInput("Confidence CL", life.Confidence, new(1e-9, 1 - 1e-9, "a number between 0 and 1")).Now;
        string specimens = working.AddInput("Specimens m", life.Specimens, new(1, 1e6, "a whole number from 1", Whole: true)).Now;
        string failures = working.AddInput("Failures allowed r", life.Failures, new(0, 1e6, "a whole number from 0", Whole: true)).Now;

        Sheet.Blank();
        Sheet.Head(1, 2, "Working", "Value", "", "From");
        double scale = life.BPercent is { } b
            ? WeibullDemonstration.ScaleOfQuantile(life.Life, b / 100, life.WeibullShape)
            : WeibullDemonstration.ScaleOfMean(life.Life, life.WeibullShape);
        string eta = working.Add(
            $"Weibull scale η, {unit}",
            Cell.Live(failed is null ? $"{target}/EXP(GAMMALN(1+1/{shape}))" : $"{target}/(-LN(1-{failed}/100))^(1/{shape})", scale),
            failed is null ? "mean life / Γ(1 + 1/β)" : "B life / (−ln(1 − share failed))^(1/β)");
        string chiSquare = working.Add(
            "χ²",
            Cell.Live($"CHIINV(1-{confidence},2*{failures}+2)", 2 * life.Specimens * Math.Pow(life.Required / scale, life.WeibullShape)),
            "at CL, with 2r + 2 degrees of freedom");
        Required = Sheet.Qualified(working.Add(
            $"Service for each specimen, {unit}",
            Cell.Live($"{eta}*({chiSquare}/(2*{specimens}))^(1/{shape})", life.Required, Look.Answer),
            "η · (χ² / 2m)^(1/β)"));
    }

    public Sheet Sheet { get; }

    /// <summary>The address of the service, in the unit of the life.</summary>
    public string Required { get; }
}
