using LoadSpec.Reliability.Life;
using LoadSpec.Reports.Charts;
using LoadSpec.Reports.Html;
using static LoadSpec.Reports.Life.LifeText;

namespace LoadSpec.Reports.Life;

internal static class DemonstrationReport
{
    public static LifeReport Of(Demonstration plan)
    {
        (DemonstrationUnknown Part, Headline Figure)[] headlines =
        [
            (DemonstrationUnknown.TestTime, new("Test time", Figure(plan.TestTime), Note: "each specimen, in the life's unit")),
            (DemonstrationUnknown.Specimens, new("Specimens", Figure(plan.Specimens), Note: Allowed(plan))),
            (DemonstrationUnknown.Confidence, new("Confidence", Percent(plan.Confidence), Note: "one-sided")),
            (DemonstrationUnknown.Life, new("Mean life shown", Figure(plan.Mttf), Note: $"B{Figure(plan.BPercent)} {Figure(plan.BLife)}")),
        ];
        return new LifeReport(
            "Life demonstration test",
            [.. headlines.OrderBy(entry => entry.Part != plan.SolvedFor).Select(entry => entry.Figure)],
            Parts(plan),
            plan.Warnings,
            page => AddPlots(page, plan));
    }

    private static string Allowed(Demonstration plan) =>
        plan.Failures == 0 ? "no failure" : $"at most {Figures.Count(plan.Failures, "failure")}";

    private static IEnumerable<LifeReportPart> Parts(Demonstration plan)
    {
        yield return new(plan.SolvedFor switch
        {
            DemonstrationUnknown.TestTime => $"Test time: {Figure(plan.TestTime)}",
            DemonstrationUnknown.Life => $"Mean life shown: {Figure(plan.Mttf)}",
            DemonstrationUnknown.Confidence => $"Confidence: {Percent(plan.Confidence)}",
            _ => $"Specimens: {Figure(plan.Specimens)}",
        });
        yield return new($"Run {Figures.Count(plan.Specimens, "specimen")} for {Figure(plan.TestTime)} each, with {Allowed(plan)}.");
        yield return new($"With Weibull shape {Figure(plan.Shape)} and confidence {Percent(plan.Confidence)}, that shows "
            + $"mean life {Figure(plan.Mttf)}, B{Figure(plan.BPercent)} {Figure(plan.BLife)} and scale {Figure(plan.Scale)}.");
        yield return new($"{Percent(plan.ReliabilityAtMttf)} of the units outlive the mean life.");
        yield return new(
            "Test time for the same life, by confidence:",
            ["specimens", .. plan.Table.Select(choice => choice.Confidence).Distinct().Select(Percent)],
            plan.Table.GroupBy(
                choice => choice.Specimens, (count, row) => (string[])[Figure(count), .. row.Select(c => Figure(c.TestTime))]));
    }

    private static void AddPlots(Page page, Demonstration plan)
    {
        var times = new Chart(new("Specimens") { Log = true }, new("Test time of each") { Log = true }) { Height = 320 };
        foreach ((int i, IGrouping<double, DemonstrationChoice> level) in plan.Table.GroupBy(choice => choice.Confidence).Index())
        {
            times.Line(Percent(level.Key), level.Select(choice => ((double)choice.Specimens, choice.TestTime)), Ink.Series(i));
        }

        times.Points("this test", [(plan.Specimens, plan.TestTime)], Ink.Black, 4.5);

        double LogScaleAt(double confidence) =>
            Math.Log(plan.TestTime / WeibullDemonstration.TestTime(1, plan.Shape, confidence, plan.Specimens, plan.Failures));
        IEnumerable<(double, double)> chances = Sweep.Between(LogScaleAt(0.998), LogScaleAt(0.02)).Select(Math.Exp)
            .Select(scale => (scale * plan.Mttf / plan.Scale, 100 * plan.ChanceToPass(scale)));
        Chart passing = new Chart(new("True mean life") { Log = true }, new("Chance to pass, %") { Min = 0, Max = 100 })
            .Line(null, chances, Ink.Series(0))
            .VerticalRule("life shown", plan.Mttf, Ink.Guide);

        page.Section("Plots")
            .Figure("Test time over specimens and confidence: t = η·(χ²(CL; 2r + 2) / 2n)^(1/β).", times)
            .Figure("The chance of passing this test. A design must well exceed the life shown to be likely to pass.", passing);
    }
}
