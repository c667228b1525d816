using LoadSpec.Reports.Charts;
using LoadSpec.Reports.Html;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Report;

/// <summary>Torque and angle over one pass. Blocks are drawn equally wide, as one may last hours and the next a second.</summary>
internal static class ProgrammeChart
{
    private const int PeriodsDrawn = 3, PointsPerPeriod = 32, MostLabelled = 12;

    public static void Add(Page page, TestPlan test)
    {
        IReadOnlyList<TestBlock> blocks = test.Blocks;
        int stride = ((blocks.Count - 1) / MostLabelled) + 1;
        (int Index, TestBlock Block)[] labelled = [.. blocks.Index().Where(block => block.Index % stride == 0)];
        var time = new ChartAxis("Time that each block runs for in a pass")
        {
            Min = 0,
            Max = blocks.Count,
            Grid = false,
            Ticks = [.. labelled.Select(one => (one.Index + 0.5, Duration(one.Block.Hours)))],
        };
        bool hasAngle = test.StrokeDeg is not null;
        var torque = new Chart(hasAngle ? time with { Title = "", Ticks = [] } : time, new("Torque, N·m"))
        {
            Height = 135,
            Above = [.. labelled.Select(one => (one.Index + 0.5, $"block {one.Index + 1}"))],
        };
        List<Chart> charts = [Draw(torque, test, block => (block.MeanTorqueNm, block.TorqueNm), Ink.Series(0))];
        if (hasAngle)
        {
            var angle = new Chart(time, new("Angle, °")) { Height = 135 };
            charts.Add(Draw(angle, test, block => (block.MeanAngleDeg, block.StrokeDeg ?? 0), Ink.Series(1).Solid()));
        }

        page.Figure(
            $"Torque{(hasAngle ? " and angle" : "")} over one pass. Up to {PeriodsDrawn} periods of each block are drawn, so time is not "
            + "to scale.",
            charts);
    }

    private static string Duration(double hours) => hours < 0.1 ? $"{Figures.Round(3600 * hours, 3)} s" : $"{Figures.Round(hours, 3)} h";

    private static Chart Draw(Chart chart, TestPlan test, Func<TestBlock, (double Mean, double Amplitude)> swing, Ink ink)
    {
        var shaded = Enumerable.Range(0, test.Blocks.Count).Where(i => i % 2 == 1)
            .Select(i => ((double)i, i + 1.0, double.NaN, double.NaN));
        chart.Boxes(null, shaded, new(Ink.Rgb(0xf0f4f8)), behindGrid: true).HorizontalRule(null, 0, Ink.Guide);
        foreach ((int index, TestBlock block) in test.Blocks.Index())
        {
            (double mean, double amplitude) = swing(block);
            int points = PointsPerPeriod * (int)Math.Clamp(block.Periods, 1, PeriodsDrawn);
            double Level(int point) => test.LevelAt(block, (double)(point % PointsPerPeriod) / PointsPerPeriod);
            chart.Line(
                null, Enumerable.Range(0, points + 1).Select(i => (index + ((double)i / points), mean + (amplitude * Level(i)))), ink);
        }

        return chart;
    }
}
