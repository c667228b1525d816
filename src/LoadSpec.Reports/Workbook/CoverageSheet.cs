using LoadSpec.Damage;
using LoadSpec.Planning;
using LoadSpec.Reports.Report;
using LoadSpec.Reports.Workbook.Xlsx;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Workbook;

/// <summary>The blocks that the rig plays, whose periods a reviewer may change, and what each part then gets.</summary>
internal sealed class CoverageSheet(string name, ReportedSurface surface)
{
    private const int FirstRow = 10;
    private const string Covered = "OK: every part gets its service damage.";
    private const string Short = "UNDERTESTED: some part gets less than its service damage. The sheet of coverage says which.";

    public Sheet Sheet { get; } = new(name, [30, .. Enumerable.Repeat(15.0, 10)]) { Landscape = true };

    public string Passes => Sheet.Qualified("$B$5");

    public string RigHours => Sheet.Qualified("$B$6");

    public string RigCycles => Sheet.Qualified("$B$7");

    /// <summary>The periods of every block in a pass, with the reviewer's in place of the plan's.</summary>
    public string Periods => Sheet.Qualified(OfBlocks('D'));

    /// <summary>The condition that the reviewer has given no block other periods.</summary>
    public string IsAsPlanned => $"SUMPRODUCT(ABS({Periods}-{Sheet.Qualified(OfBlocks('C'))}))=0";

    /// <summary>For other sheets: whether every part is covered.</summary>
    public Cell Verdict => surface.Plan.Coverage is null
        ? Statements.Shares(surface.Plan)
        : Cell.Live(Sheet.Qualified("$A$2"), PlannedVerdict, Look.Check) with { Room = Short.Length };

    private TestPlan Test => surface.Plan.Test;

    private string PlannedVerdict => surface.Plan.Coverage!.Any(part => part.IsShort) ? Short : Covered;

    public (string Mean, string Amplitude, string Stroke) SwingOf(int block) =>
        (Sheet.Qualified($"$E${FirstRow + block}"), Sheet.Qualified($"$F${FirstRow + block}"), Sheet.Qualified($"$G${FirstRow + block}"));

    /// <param name="damage">The sums.</param>
    /// <param name="inputs">What the blocks of a fixed wave follow.</param>
    /// <param name="passes">The formula of a fixed wave's passes.</param>
    /// <param name="periods">That of the periods in one of its blocks.</param>
    public void Fill(DamageSheet damage, TestInputs inputs, string passes, Func<int, string> periods)
    {
        Sheet.Line($"{surface.Plan.Name}: coverage", Look.Title);
        int verdictRow = Sheet.Reserve(spans: true);
        Sheet.Line(
            "Type other periods for a block in its yellow cell, and every part's coverage follows. Empty the cell to go back.", Look.Note);
        Sheet.Blank();
        Sheet.Row("Passes", surface.IsOptimal ? Cell.Fixed(Test.Repeats) : Cell.Live(passes, Test.Repeats));
        Sheet.Row("Running time, h", Cell.Live($"B5*SUM({OfBlocks('I')})", Test.RigHours, Look.Answer));
        Sheet.Row("Cycles on the rig", Cell.Live($"B5*SUM({OfBlocks('D')})", Test.RigCycles, Look.Answer));
        Sheet.Blank();
        Sheet.Head(
            1, 10, "In each pass", "Other periods", "Planned periods", "Periods", "Mean torque, N·m", "Torque, ± N·m", "Stroke, ± °",
            "Frequency, Hz", "Hours", "Mean angle, °", "Spring rate, N·m/°");
        foreach ((int index, TestBlock block) in Test.Blocks.Index())
        {
            Block(index, block, inputs, periods(index));
        }

        if (surface.Plan.Coverage is not { } coverage)
        {
            Sheet.Fill(verdictRow, Verdict);
            return;
        }

        Sheet.Blank();
        Sheet.Head(
            1, 8, "Part", "Coverage", "As planned", "Overtest", "Service, side +", "Service, side −", "Test, side +", "Test, side −",
            "Turns i for one of the output");
        int firstRow = Sheet.NextRow;
        ServiceDamage service = surface.Basis.AfTable.Planned.Demand.Service;
        foreach ((Part part, PartCoverage planned) in service.Parts.Zip(coverage))
        {
            PartRow(part, planned, service, damage);
        }

        Sheet.Fill(
            verdictRow, Cell.Live($"IF(MIN(B{firstRow}:B{Sheet.NextRow - 1},1)<0.99,\"{Short}\",\"{Covered}\")",
                PlannedVerdict, Look.Check));
        Sheet.Line(
            "Coverage is the least of test / service over the sides that have 0.1 % or more of the other's service damage; 1 is all of it. "
            + "Overtest is the test's larger side over that of service. A gear's sum is the larger of held and i · moving / 360.",
            Look.Note);
    }

    private string OfBlocks(char column) => $"${column}${FirstRow}:${column}${FirstRow + Test.Blocks.Count - 1}";

    private void Block(int index, TestBlock block, TestInputs inputs, string periods)
    {
        int row = Sheet.NextRow;
        string level = Figures.Exact(block.TorqueNm / Test.TorqueNm);
        Sheet.Row(
            $"Block {index + 1}",
            Cell.Input(null, new(0, 1e15, "a whole number from 0", Whole: true)),
            Planned(periods, block.Periods),
            Cell.Live($"IF(ISBLANK(B{row}),C{row},B{row})", block.Periods),
            Cell.Fixed(block.MeanTorqueNm),
            Planned($"{level}*{inputs.Torque}", block.TorqueNm),
            Planned($"{level}*{inputs.Stroke}", block.StrokeDeg),
            Planned(inputs.Frequency, block.FrequencyHz),
            Cell.Live($"D{row}/(3600*H{row})", block.Hours),
            Cell.Fixed(block.MeanAngleDeg),
            Planned($"F{row}/G{row}", block.SpringRateNmPerDeg));

        // No formula finds an optimal programme, so its blocks are figures from the run.
        Cell Planned(string formula, double? value) =>
            value is { } known && !surface.IsOptimal ? Cell.Live(formula, known) : Cell.Fixed(value);
    }

    private void PartRow(Part part, PartCoverage planned, ServiceDamage service, DamageSheet damage)
    {
        int row = Sheet.NextRow;
        string served = $"MAX(E{row}:F{row})";
        string positive = $"IF(E{row}>=0.001*F{row},G{row}/E{row},1E300)", negative = $"IF(F{row}>=0.001*E{row},H{row}/F{row},1E300)";
        Sheet.Row(
        [
            part.Name,
            Ratio($"MIN({positive},{negative})", planned.Ratio) with { Look = Look.Answer },
            Cell.Fixed(planned.Ratio),
            Ratio($"MAX(G{row}:H{row})/{served}", planned.Overtest),
            .. Sums(damage.ServiceOf, part.Sum(service.Of)),
            .. Sums(damage.TestOf, part.Sum(Test.DamageOf)),
            part.Moving is null ? Cell.Blank : Cell.Fixed(part.Turns),
        ]);

        Cell Ratio(string ratio, double? value)
        {
            string formula = $"IF({served}>0,{ratio},\"{Words.NoDamage}\")";
            return value is { } known ? Cell.Live(formula, known) : Cell.Live(formula, Words.NoDamage);
        }

        IEnumerable<Cell> Sums(Func<DamageMode, int, string> address, Sides values) =>
            from side in (int[])[1, -1]
            let held = address(part.Mode, side)
            select Cell.Live(part.Moving is null ? held : $"MAX({held},I{row}*{address(part.Moving, side)}/360)", values[side]);
    }
}
