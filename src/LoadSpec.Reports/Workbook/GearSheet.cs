using LoadSpec.Reliability.Gears;
using LoadSpec.Reports.Report;
using LoadSpec.Reports.Workbook.Xlsx;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Workbook;

/// <summary>The gear ratings of the planned test. They are figures, not formulas, and the sheet says when they no longer apply.</summary>
internal static class GearSheet
{
    public static Cell Verdict(SurfaceResult plan) => plan.Gears switch
    {
        null => "No gear was rated: the study names no gear train.",
        { Safe: true } gears => $"As planned, the least gear safety factor is {Least(gears)}.",
        var gears => Cell.Of($"UNSAFE as planned: a gear has a safety factor of {Least(gears)}. Do not run this test.", Look.Alarm),
    };

    public static Sheet Of(string name, SurfaceResult plan, Cell match)
    {
        GearCheck gears = plan.Gears!;
        var sheet = new Sheet(name, [.. Enumerable.Repeat(12.0, 6), .. Enumerable.Repeat(14.0, 5), 12]) { Landscape = true };
        sheet.Line($"{plan.Name}: gears", Look.Title);
        sheet.Line(Verdict(plan));
        sheet.Line(match);
        sheet.Line(
            $"These figures are not live. They are the rating by ISO 6336:{gears.Rating.Edition} "
            + $"at ±{Words.Setting(gears.Rating.TorqueNm)} N·m, the highest planned torque, and hold for no other test. "
            + "U is the Miner sum, which is 1 when the life is used up.",
            Look.Note);
        sheet.Blank();
        sheet.Head(
            1, 10, "Stage", "Teeth", "S_H", "S_F", "Static S_H", "Static S_F",
            "U pitting, service", "U pitting, test", "U bending, service",
            "U bending, test", "Less damage than service?");
        foreach (GearRow row in GearRow.AllOf(gears))
        {
            (ToothRating flank, ToothRating root, GearExposure sums) = (row.Rating.Pitting, row.Rating.Bending, row.Exposure);
            double[] factors = [flank.SafetyFactor, root.SafetyFactor, flank.StaticSafetyFactor, root.StaticSafetyFactor];
            ToothDamage[] damage = [sums.Pitting.Service, sums.Pitting.Test, sums.Bending.Service, sums.Bending.Test];
            sheet.Row(
            [
                row.Name,
                Cell.Fixed(row.Rating.Teeth),
                .. factors.Select(factor => Marked(Cell.Fixed(factor), factor < 1)),
                .. damage.Select(tooth => Marked(tooth.Damage is { } sum ? Cell.Fixed(sum) : "overloaded", tooth.Damage is not <= 1)),
                Marked(sums.Undertested ? "yes" : "no", bad: false),
                factors.Min() < 1 || damage.Any(tooth => tooth.Damage is not <= 1) ? Cell.Of("UNSAFE", Look.Alarm) : Cell.Blank,
            ]);
        }

        if (gears.Warnings.Count > 0)
        {
            sheet.Heading("Limits of this rating");
            gears.Warnings.ToList().ForEach(warning => sheet.Line(warning));
        }

        return sheet;
    }

    private static Cell Marked(Cell cell, bool bad) => cell with { Look = bad ? Look.Alarm : Look.Fixed, ToRight = true };

    private static string Least(GearCheck gears) => $"{Words.Safety(gears.MinSafetyFactor)} ({gears.Weakest})";
}
