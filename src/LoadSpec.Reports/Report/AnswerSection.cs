using LoadSpec.Planning;
using LoadSpec.Reports.Html;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Report;

/// <summary>The top of the report: the verdict, the test, what it covers, and every warning.</summary>
internal static class AnswerSection
{
    private const int MostHeadlined = 2;

    /// <summary>Whether each surface has its figures and its chart here, and not just a row.</summary>
    public static bool IsHeadlined(RunResult result) => result.Surfaces.Count <= MostHeadlined;

    public static void Add(Page page, RunResult result)
    {
        foreach (SurfaceResult plan in result.Surfaces)
        {
            Unsafe(page, plan);
        }

        foreach (string shortfall in result.Surfaces.Select(Statements.Shortfall).OfType<string>())
        {
            page.Alert("UNDERTESTED", shortfall);
        }

        if (IsHeadlined(result))
        {
            foreach (SurfaceResult plan in result.Surfaces)
            {
                (result.Surfaces.Count > 1 ? page.Subsection(plan.Name) : page).Headlines(Headlines(plan));
                CoverageSection.Overview(page, plan);
            }
        }
        else
        {
            page.Table(new Table<SurfaceResult>(result.Surfaces)
                .Name("Surface", plan => Markup.Strong(plan.Name))
                .Figure("Test time, h", plan => Markup.Strong(Figures.Round(plan.TestHours)))
                .Figure("Torque, N·m", plan => Torque(plan.Test))
                .Figure("Frequency", plan => Words.Frequencies(plan.Test))
                .Figure("Cycles", plan => Words.WholeCycles(plan.Test.RigCycles))
                .Name("Governs", plan => plan.Test.LimitingPart ?? Words.Of(plan.Governing))
                .Figure(
                    "Least coverage", plan => Statements.Least(plan.Coverage ?? []) is { } part ? CoverageSection.Ratio(part) : "not known")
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

    private static string Torque(TestPlan test) =>
        test.Programme == Programme.Optimal ? $"≤\u00a0{Figures.Round(test.PeakNm)}" : "±" + Words.Setting(test.TorqueNm);

    private static string Spread(SurfaceResult plan) => plan.Trust switch
    {
        null => "from a typed spectrum",
        { Bootstrap.TestHours: { } spread } =>
            $"spread among the logged flights: {Figures.Round(spread.Low, 3)} to {Words.Amount(spread.High, "h", 3)}",
        _ => "too few flights for a spread",
    };

    private static Headline[] Headlines(SurfaceResult plan)
    {
        TestPlan test = plan.Test;
        string wave = $"{Words.Of(test.Wave)} wave at {Words.Frequencies(test)}";
        (string time, string torque, string cycles) = (
            Spread(plan),
            test.Blocks.Count > 1 ? $"highest of {test.Blocks.Count} blocks, {wave}" : wave,
            $"{Words.Of(plan.Governing)} governs, AF {Figures.Round(plan[plan.Governing].AccelerationFactor)}");
        if (test.Programme == Programme.Optimal)
        {
            time = $"{Figures.Count(test.Blocks.Count, "block")}, run {Figures.Count(test.Repeats, "time")}";
            (torque, cycles) = ($"from {Words.TorqueRange(test)}, {Words.Of(test.Rig)} rig", wave);
        }

        return
        [
            new("Test time", Figures.Round(plan.TestHours), "h", time),
            new("Test torque", Torque(test), "N·m", torque),
            new("Cycles on the rig", Words.WholeCycles(test.RigCycles), "", cycles),
            plan.Gears is { } gears
                ? new("Least gear safety factor", Words.Safety(gears.MinSafetyFactor), gears.Safe ? "" : "UNSAFE", gears.Weakest)
                : new("Gears", "Not rated", "", "the study names no gear train"),
        ];
    }
}
