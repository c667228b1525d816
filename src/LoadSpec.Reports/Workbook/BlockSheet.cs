using LoadSpec.Damage;
using LoadSpec.Reports.Report;
using LoadSpec.Reports.Workbook.Xlsx;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Workbook;

/// <summary>
/// A block programme: the factors that the test sheet needs, and then the cycles of each block, which follow from that sheet.
/// </summary>
internal sealed class BlockSheet(string name, ReportedSurface surface)
{
    private const int FirstRow = 7;

    public Sheet Sheet { get; } = new(name, 20, 16, 16, 16, 16, 16, 18, 18) { Landscape = true };

    /// <summary>Σ share·level^p.</summary>
    public ModeCells Factors => new ModeCells($"$D${SumRow}", $"$E${SumRow}").On(Sheet);

    /// <summary>The whole cycles of all blocks and passes.</summary>
    public string RigCycles => $"{Passes}*{Sheet.Qualified($"$G${SumRow}")}";

    public string Passes => Sheet.Qualified("$B$4");

    private TestPlan Test => surface.Plan.Test;

    private int SumRow => FirstRow + Test.Blocks.Count;

    /// <summary>The address of a block's cycles in a pass.</summary>
    public string PeriodsOf(int block) => Sheet.Qualified($"$G${FirstRow + block}");

    /// <summary>Takes the addresses of the test's exponents, torque, frequency and cycles.</summary>
    public void Fill(ModeCells exponents, string torque, string frequency, string cycles)
    {
        int asked = surface.Basis.Request.Blocks.Repeats;
        Sheet.Line($"{surface.Plan.Name}: blocks", Look.Title);
        Sheet.Line(
            "The blocks are run in order, once in each pass. There are fewer passes where a block would get less than one cycle.",
            Look.Note);
        Sheet.Row("Passes asked for", Cell.Input(asked, new(1, 1e6, "a whole number from 1", Whole: true)));
        Sheet.Row("Passes", Cell.Live($"MAX(1,INT(MIN(B3,{cycles}*MIN(C{FirstRow}:C{SumRow - 1}))))", Test.Repeats));
        Sheet.Blank();
        Sheet.Head(
            1, 7, "Block", "Level", "Share of the cycles", "share·level^p, pitting", "share·level^p, bending", "Torque, ± N·m",
            "Cycles in a pass", "Hours in a pass");
        List<Cell[]> rows = [];
        foreach ((int index, TestBlock block) in Test.Blocks.Index())
        {
            int row = Sheet.NextRow;
            double level = block.TorqueNm / Test.TorqueNm;
            rows.Add(
            [
                Figures.Round(index + 1),
                Cell.Fixed(level),
                Cell.Fixed(block.Share),
                .. Enum.GetValues<FailureMode>().Select(mode =>
                    Cell.Live(exponents.Weighted(mode, $"C{row}", $"B{row}"), block.Share * Math.Pow(level, surface.Plan[mode].Exponent))),
                Cell.Live($"B{row}*{torque}", block.TorqueNm),
                Cell.Live(TestSheet.Whole($"{cycles}*C{row}/$B$4"), block.Periods),
                Cell.Live($"G{row}/(3600*{frequency})", block.Hours),
            ]);
            Sheet.Row(rows[^1]);
        }

        Sheet.Row(Enumerable.Range(0, 8).Select(i => i is 0 or 1 or 5
            ? Cell.Of(i == 0 ? "Sum" : "", Look.Sum)
            : Cell.Live(
                $"SUM({Sheet.Column(i)}{FirstRow}:{Sheet.Column(i)}{SumRow - 1})", rows.Sum(row => row[i].Number!.Value), Look.Sum)));
    }
}
