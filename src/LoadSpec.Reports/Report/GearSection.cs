using System.Globalization;
using LoadSpec.Damage;
using LoadSpec.Reliability.Gears;
using LoadSpec.Reports.Charts;
using LoadSpec.Reports.Html;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Report;

/// <summary>Every gear's safety factors, and what the test does to it against what service does.</summary>
internal static class GearSection
{
    private static readonly Markup SH = Markup.Symbol("S", "H"), SF = Markup.Symbol("S", "F");

    public static Markup Factor(double factor) =>
        factor < 1 ? Markup.Bad($"UNSAFE {Words.Safety(factor)}") : Words.Safety(factor);

    public static void Add(Page page, ReportedSurface surface)
    {
        page.Section(surface.Heading("gear safety factors"));
        if (surface.Plan.Gears is not { Rating: var rating } gears)
        {
            page.Paragraph(Markup.Of(
                $"<strong>No gear was rated.</strong> The study names no gear train, "
                + $"so nothing here shows that the gears can take the test torque.\n"
                + $"Name one with {Markup.Code("gears")}, or rate them elsewhere before the test."));
            return;
        }

        GearRow[] rows = GearRow.AllOf(gears);
        AnswerSection.Unsafe(page, surface.Plan);
        string duty = surface.IsOptimal
            ? "the highest torque played, as if it were fully reversed over the whole stroke. The Miner sums take the blocks as they are. "
            : "for the test's own cycles and with reversed bending. ";
        page.Paragraph($"Rated by ISO 6336:{rating.Edition} at ±{Words.Amount(rating.TorqueNm, "N·m", 6)}, {duty}"
                + $"The train has {Figures.Count(rating.Stages.Count, "stage")} and a ratio of {Figures.Round(rating.Ratio)}. "
                + $"The least safety factor is {Words.Safety(gears.MinSafetyFactor)} ({gears.Weakest}). "
                + "This is a design check, not a certification.")
            .Figure("Safety factors in the test, from the motor to the output. They are factors on stress.", Chart(rows, surface.Plan.Test))
            .Table(new Table<GearRow>(rows)
                .Text("Stage", row => row.Name)
                .Number("Teeth", row => row.Rating.Teeth)
                .Number(Markup.Of($"σ<sub>H</sub>, MPa"), row => row.Rating.Pitting.StressMpa, 3)
                .Number(Markup.Of($"σ<sub>HG</sub>, MPa"), row => row.Rating.Pitting.LimitMpa, 3)
                .Figure(SH, row => Markup.Strong(Factor(row.Rating.Pitting.SafetyFactor)))
                .Number(Markup.Of($"σ<sub>F</sub>, MPa"), row => row.Rating.Bending.StressMpa, 3)
                .Number(Markup.Of($"σ<sub>FG</sub>, MPa"), row => row.Rating.Bending.LimitMpa, 3)
                .Figure(SF, row => Markup.Strong(Factor(row.Rating.Bending.SafetyFactor)))
                .Figure(Markup.Of($"Static {SH}"), row => Factor(row.Rating.Pitting.StaticSafetyFactor))
                .Figure(Markup.Of($"Static {SF}"), row => Factor(row.Rating.Bending.StaticSafetyFactor)))
            .Note($"result.json has every factor of the rating.{Overrides(rating, rows)}")
            .Subsection("What each tooth sees, in service and in the test")
            .Table(Exposure(rows))
            .Note($"Tooth cycles are those of the most loaded flank. U is the Miner sum (ISO 6336-6), which is 1 when the life is used up. "
                + $"Service is {Words.Amount(surface.Plan.RequiredHours, "h")}."
                + (surface.Plan.Coverage is null ? "" : " The last column goes by the gear's coverage, which has no knee, and not by U."))
            .Warnings("Limits of this rating", gears.Warnings.Select(text => (Markup)text));
    }

    private static string Overrides(GearTrainRating rating, GearRow[] rows) => string.Concat(
        rating.Stages.Select(stage => (Name: $"{stage.Stage}", stage.Working)).Concat(rows.Select(row => (row.Name, row.Rating.Working)))
            .Where(place => place.Working.Overridden.Count > 0)
            .GroupBy(place => string.Join(", ", place.Working.Overridden), place => place.Name)
            .Select(places => $" The study overrides {places.Key} in stage {string.Join(", ", places)}."));

    private static Chart Chart(GearRow[] rows, TestPlan test)
    {
        var gears = new ChartAxis("Stage")
        {
            Min = -0.5,
            Max = rows.Length - 0.5,
            Grid = false,
            Ticks =
                [.. rows.Select((row, i) => ((double)i, rows.Length <= 12 ? row.Name : $"{row.Exposure.Stage}{row.Exposure.Member[0]}"))],
        };
        var stages = Enumerable.Range(0, rows.Length).Where(i => i % 4 == 2).Select(i => (i - 0.5, i + 1.5, double.NaN, double.NaN));
        Chart chart = new Chart(gears, new("Safety factor") { Log = true }) { Height = 210 }
            .Boxes(null, stages, new(Ink.Rgb(0xf0f4f8)), behindGrid: true)
            .Points("pitting", Marks(-0.21, rating => rating.Pitting.SafetyFactor), Ink.Series(0), 3.5)
            .Points("bending", Marks(-0.07, rating => rating.Bending.SafetyFactor), Ink.Series(1), 3.2)
            .Points("static contact", Marks(0.07, rating => rating.Pitting.StaticSafetyFactor), Ink.Series(0), 3.2, hollow: true)
            .Points("static bending", Marks(0.21, rating => rating.Bending.StaticSafetyFactor), Ink.Series(1), 3, hollow: true)
            .HorizontalRule("unsafe below 1", 1, Ink.Danger);
        return test.SafetyFactor > 1
            ? chart.HorizontalRule($"the study asks for {Figures.Round(test.SafetyFactor)}", test.SafetyFactor, Ink.Guide)
            : chart;

        IEnumerable<(double, double)> Marks(double offset, Func<GearRating, double> factor) =>
            rows.Select((row, i) => (i + offset, factor(row.Rating)));
    }

    private static Table<GearRow> Exposure(GearRow[] rows)
    {
        Table<GearRow> table = new Table<GearRow>(rows).Text("Stage", row => row.Name)
            .Figure(Markup.Of($"Tooth cycles,<br>service"), row => Power(row.Exposure.Pitting.Service.LoadCycles))
            .Figure(Markup.Of($"Tooth cycles,<br>test"), row => Power(row.Exposure.Pitting.Test.LoadCycles));
        foreach (FailureMode mode in Enum.GetValues<FailureMode>())
        {
            ToothExposure Tooth(GearRow row) => mode == FailureMode.Pitting ? row.Exposure.Pitting : row.Exposure.Bending;
            table.Figure(Markup.Of($"U {Words.Of(mode)},<br>service"), row => Sum(Tooth(row).Service))
                .Figure(Markup.Of($"U {Words.Of(mode)},<br>test"), row => Sum(Tooth(row).Test));
        }

        return table.Text(
            Markup.Of($"The test does<br>less damage?"), row => (row.Exposure.Pitting.Undertested, row.Exposure.Bending.Undertested) switch
        {
            (false, false) => "no",
            (var pitting, var bending) => Markup.Bad($"in {(pitting && bending ? "both" : pitting ? "pitting" : "bending")}"),
        });

        static string Power(double value) => value == 0 ? "0" : value.ToString("0.00e0", CultureInfo.InvariantCulture);

        static Markup Sum(ToothDamage tooth) => tooth.Damage is <= 1 and var sum
            ? Power(sum)
            : Markup.Bad(tooth.Damage is { } above ? Power(above) : "overloaded");
    }
}
