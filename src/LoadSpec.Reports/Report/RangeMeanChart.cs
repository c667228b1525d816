using LoadSpec.Reports.Charts;
using LoadSpec.Spectra;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Report;

/// <summary>The range-mean matrix as cells that darken with their cycles.</summary>
internal static class RangeMeanChart
{
    private const int MostCellsAcross = 48;

    private static readonly uint[] Shades = [0xbcd7ee, 0x7fb2dc, 0x3f84c0, 0x14508a, 0x061c36];

    public static Chart Of(SurfaceResult plan, TorqueBins bins)
    {
        double binNm = 1 / bins.BinsPerNm;
        (int Range, int Mean, double Cycles)[] cells =
            [.. plan.RangeMean.Select(
                cell => ((int)Math.Round(cell.RangeNm / (2 * binNm)), (int)Math.Round(cell.MeanNm / binNm), cell.Cycles))];
        int across = Math.Max(cells.Max(cell => cell.Range), cells.Max(cell => cell.Mean) - cells.Min(cell => cell.Mean) + 1);
        double joined = Math.Ceiling(across / (double)MostCellsAcross), stepNm = joined * binNm;
        (double Range, double Mean, double Cycles)[] drawn = [.. cells
            .GroupBy(cell => (Range: Math.Ceiling(cell.Range / joined), Mean: Math.Ceiling(cell.Mean / joined)), cell => cell.Cycles)
            .Select(group => (group.Key.Range, group.Key.Mean, group.Sum()))];

        int decades = (int)(Math.Log10(Math.Max(1, drawn.Max(cell => cell.Cycles))) / Shades.Length) + 1;
        var chart =
            new Chart(new("Mean, N·m"), new("Range, N·m") { Min = 0 })
            {
                Width = Chart.HalfWidth,
                Height = 270,
                Title = "Range-mean matrix"
            };
        foreach (var shade in drawn.GroupBy(cell => (int)(Math.Log10(Math.Max(1, cell.Cycles)) / decades)).OrderBy(shade => shade.Key))
        {
            chart.Boxes(
                shade.Key == 0
                    ? $"under {Figures.Round(Math.Pow(10, decades))} cycles"
                    : $"{Figures.Round(Math.Pow(10, decades * shade.Key))}+",
                shade.Select(
                    cell => ((cell.Mean - 1) * stepNm, cell.Mean * stepNm, 2 * (cell.Range - 1) * stepNm, 2 * cell.Range * stepNm)),
                new(Ink.Rgb(Shades[shade.Key])));
        }

        return chart;
    }
}
