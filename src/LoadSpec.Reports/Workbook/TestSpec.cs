using LoadSpec.Planning;
using LoadSpec.Reports.Report;
using LoadSpec.Reports.Workbook.Xlsx;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Workbook;

/// <summary><c>test-spec.xlsx</c>: the plan in live formulas, for a reviewer to check and to try other inputs in.</summary>
internal static class TestSpec
{
    public static void Write(RunResult result, Stream stream)
    {
        var life = new LifeSheet(result.Life);
        TestSheet[] tests = [.. ReportedSurface.AllOf(result).Select(surface => new TestSheet(surface, Stem(surface), life))];
        XlsxFile.Write([Summary(result, tests), life.Sheet, .. tests.SelectMany(test => test.Sheets)], stream);
    }

    /// <summary>Sheet names are short, lack many signs and ignore case, so several surfaces are told apart by their numbers.</summary>
    private static string Stem(ReportedSurface surface)
    {
        string number = surface.Result.Surfaces.Count > 1 ? $"{surface.Index + 1} " : "";
        string stem =
            number + string.Concat(surface.Plan.Name.Select(letter => char.IsLetterOrDigit(letter) || letter == ' ' ? letter : '-'));
        return stem[..Math.Min(stem.Length, Sheet.LongestName - " spectrum".Length)].Trim();
    }

    private static Sheet Summary(RunResult result, TestSheet[] tests)
    {
        var sheet = new Sheet("Summary", 34, 16, 16, 16, 18, 16);
        sheet.Line(Words.Title(result), Look.Title);
        sheet.Line(Words.Source(result), Look.Note);
        foreach ((SurfaceResult plan, TestSheet test) in result.Surfaces.Zip(tests))
        {
            // The row above a surface's answer is otherwise empty.
            sheet.Line(
                Statements.Shortfall(plan) is { } shortfall ? Cell.Of($"UNDERTESTED as planned. {shortfall}", Look.Alarm) : Cell.Blank);
            string torque = plan.Test.Programme == Programme.Optimal ? "Torque" : "Torque, ± N·m";
            sheet.Head(1, 5, "Surface", "Test time, h", torque, "Frequency, Hz", "Cycles on the rig", "Governs");
            sheet.Row(test.SummaryRow);
            sheet.Line(GearSheet.Verdict(plan));
            sheet.Line(test.Match);
        }

        sheet.Heading("How to check it");
        sheet.Line(
            "The formulas run from the sheets \"Life\", \"spectrum\" and \"damage\" to the sheet \"test\", where the torque of a "
                + $"fixed wave can be changed, and to the sheet \"coverage\", where a block's periods can. {Working.Key}");
        if (Cautions.Of(result).ToArray() is [_, ..] cautions)
        {
            sheet.Heading("Warnings about the planned test");
            foreach (Caution caution in cautions)
            {
                sheet.Line(caution.About == "" ? caution.Text : $"{caution.About}: {caution.Text}");
            }
        }

        sheet.Heading("Provenance");
        sheet.Line($"Digest of all inputs: {ProvenanceSection.Digest(result)}");
        sheet.Line("report.html has the study, each input's hash, the procedure and the place to sign.", Look.Note);
        foreach ((SurfaceResult plan, TestSheet test) in result.Surfaces.Zip(tests))
        {
            sheet.Heading($"Coverage of {plan.Name}");
            sheet.Line(test.CoverageVerdict);
            foreach (string statement in Statements.Coverage(plan).Skip(plan.Coverage is null ? 1 : 0))
            {
                sheet.Line($"As planned. {statement}");
            }
        }

        return sheet;
    }
}
