using LoadSpec.Reports.Html;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Report;

/// <summary>What the rig does, and when a specimen has passed. A figure that the study leaves open is a blank to fill in.</summary>
internal static class ProcedureSection
{
    public static void Add(Page page, ReportedSurface surface)
    {
        (SurfaceResult plan, TestPlan test, LifeTarget life) = (surface.Plan, surface.Plan.Test, surface.Result.Life);
        page.Section(surface.Heading("procedure and pass criteria"), newSheet: true);
        AnswerSection.Unsafe(page, plan);
        page.Facts(
            (test.Blocks.Count > 1 ? "Torque of the highest block" : "Torque, fully reversed", "±" + Words.Amount(test.TorqueNm, "N·m", 6)),
            ("Wave", $"{Words.Of(test.Wave)}, {Words.Amount(test.FrequencyHz, "Hz", 6)}"),
            ("Stroke", Given(test.StrokeDeg, "°", "±")),
            ("Spring rate", Given(test.SpringRateNmPerDeg, "\u00a0N·m/°")),
            ("Highest rate", test.PeakRateDegS is { } peak ? $"{Figures.Round(peak)}°/s" : null),
            ("Rate limit of the actuator", test.RateLimitDegS is not { } limit ? "not given, so not checked"
                : test.PeakRateDegS > limit * (1 + 1e-9) ? Markup.Bad($"{Figures.Round(limit)}°/s, exceeded")
                : $"{Figures.Round(limit)}°/s"),
            ("Cycles", Words.WholeCycles(test.RigCycles)),
            ("Running time, without stops", Words.Amount(test.Repeats * test.Blocks.Sum(block => block.Hours), "h")));
        if (test.Blocks.Count > 1)
        {
            page.Paragraph($"Run these blocks in order, {Figures.Count(test.Repeats, "time")} over.")
                .Table(new Table<(int Index, TestBlock Block)>(test.Blocks.Index())
                    .Text("Block", row => Figures.Round(row.Index + 1))
                    .Figure("Torque, N·m", row => "±" + Words.Setting(row.Block.TorqueNm))
                    .Figure("Stroke, °", row => row.Block.StrokeDeg is { } deg ? "±" + Words.Setting(deg) : "–")
                    .Share("Share of the cycles", row => row.Block.Share)
                    .Figure("Cycles in each pass", row => Words.WholeCycles(row.Block.Periods))
                    .Number("Hours in each pass", row => row.Block.Hours));
        }

        string specimens = life.Specimens == 1 ? "the specimen" : $"each of the {Figures.Round(life.Specimens)} specimens";
        Markup inspection = Given(test.Pass.InspectionIntervalH, "\u00a0h"), spring = Given(test.Pass.SpringChangeIntervalH, "\u00a0h");
        page.Subsection("Procedure").Steps(
                $"Inspect {specimens}, check that it operates, and record its backlash at the output shaft.",
                "Mount it against the spring, with no torque at neutral and a calibrated torque sensor in the load path.",
                Markup.Of($"Play <code>rig-profile.csv</code> for {Words.WholeCycles(test.RigCycles)} cycles, and log the torque."),
                Markup.Of($"Every {inspection} of running, stop, check that it operates, inspect it and measure the backlash."),
                Markup.Of($"Every {spring} of running, change the spring, and check the torque at full stroke."),
                Markup.Of($"Give the torque logs to <code>loadspec verify</code>. If it finds hours left, run them too."),
                "Measure the backlash, then strip the specimen and inspect it.")
            .Subsection("A specimen passes if").Bullets(
                Markup.Of($"<strong>Operation.</strong> It still moves through its whole stroke under load, in both directions."),
                Markup.Of(
                    $"<strong>Inspection.</strong> Visual and non-destructive inspection finds no damage to any gear, bearing or housing."),
                Markup.Of($"<strong>Backlash.</strong> At the output shaft it is at most {Given(test.Pass.BacklashLimitDeg, "°")}."))
            .Paragraph($"The life is shown by {Words.Specimens(life)}. The spring is part of the rig, so a spring change is no failure.");
        double?[] figures = [test.StrokeDeg, test.Pass.BacklashLimitDeg, test.Pass.InspectionIntervalH, test.Pass.SpringChangeIntervalH];
        if (figures.Contains(null))
        {
            page.Note("The study gives no figure for the blanks. Agree on them before signing.");
        }
    }

    private static Markup Given(double? value, string unit, string sign = "") => value is { } given
        ? sign + Words.Setting(given) + unit
        : Markup.Of($"{sign}<span class=\"blank\" title=\"not given in the study\"></span>{unit}");
}
