using LoadSpec.Reports.Html;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Report;

/// <summary>The top of the report: the verdict, the test, and every warning.</summary>
internal static class AnswerSection
{
    private const int MostHeadlined = 2;

    public static void Add(Page page, RunResult result)
    {
        foreach (SurfaceResult plan in result.Surfaces)
        {
            Unsafe(page, plan);
        }

        if (result.Surfaces.Count <= MostHeadlined)
        {
            foreach (SurfaceResult plan in result.Surfaces)
            {
                (result.Surfaces.Count > 1 ? page.Subsection(plan.Name) : page).Headlines(Headlines(plan));
            }
        }
        else
        {
            page.Table(new Table<SurfaceResult>(result.Surfaces)
                .Name("Surface", plan => Markup.Strong(plan.Name))
                .Figure("Test time, h", plan => Markup.Strong(Figures.Round(plan.TestHours)))
                .Figure("Torque, N·m", plan => "±" + Words.Setting(plan.Test.TorqueNm))
                .Number("Frequency, Hz", plan => plan.Test.FrequencyHz, 6)
                .Figure("Cycles", plan => Words.WholeCycles(plan.Test.RigCycles))
                .Text("Governs", plan => Words.Of(plan.Governing))
                .Figure(
                    "Least gear safety factor",
                    plan => plan.Gears is { } gears ? GearSection.Factor(gears.MinSafetyFactor) : "not checked"));
        }

        string service = result.Surfaces.All(plan => plan.RequiredHours == result.RequiredHours)
            ? Words.Amount(result.RequiredHours, "h")
            : $"{Figures.Round(result.Surfaces.Min(plan => plan.RequiredHours))} to {Words.Amount(result.RequiredHours, "h")}";
        page.Paragraph(Markup.Of($"""
                {(result.Surfaces.Count > 1 ? "Each" : "The")} test is planned to show <strong>{Words.Life(result.Life)}</strong>, on
                {Words.Specimens(result.Life)}. For that, each specimen must take the damage of {service} of service.
                """))
            .Warnings("Read before signing", Cautions.Of(result).Select(caution =>
                caution.About == "" ? caution.Text : Markup.Of($"<strong>{caution.About}:</strong> {caution.Text}")));
    }

    public static void Unsafe(Page page, SurfaceResult plan)
    {
        if (plan.Gears is { Safe: false } gears)
        {
            page.Alert("UNSAFE", Markup.Of($"""
                <strong>Do not run this test of {plan.Name}.</strong> A gear has a safety factor of {Words.Safety(gears.MinSafetyFactor)}
                ({gears.Weakest}), so it is expected to fail.
                """));
        }
    }

    private static Headline[] Headlines(SurfaceResult plan)
    {
        TestPlan test = plan.Test;
        string wave = $"{Words.Of(test.Wave)} wave at {Words.Amount(test.FrequencyHz, "Hz", 6)}";
        return
        [
            new("Test time", Figures.Round(plan.TestHours), "h", plan.Trust?.Bootstrap?.TestHours is { } interval
                ? $"95 % interval {Figures.Round(interval.Low, 3)} to {Words.Amount(interval.High, "h", 3)}"
                : plan.Trust is null ? "from a typed spectrum" : "too few flights for an interval"),
            new(
                "Test torque",
                "±" + Words.Setting(test.TorqueNm),
                "N·m",
                test.Blocks.Count > 1 ? $"highest of {test.Blocks.Count} blocks, {wave}" : wave),
            new(
                "Cycles on the rig",
                Words.WholeCycles(test.RigCycles),
                "",
                $"{Words.Of(plan.Governing)} governs, AF {Figures.Round(plan[plan.Governing].AccelerationFactor)}"),
            plan.Gears is { } gears
                ? new("Least gear safety factor", Words.Safety(gears.MinSafetyFactor), gears.Safe ? "" : "UNSAFE", gears.Weakest)
                : new("Gears", "Not rated", "", "the study names no gear train"),
        ];
    }
}
