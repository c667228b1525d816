using LoadSpec.Reports.Html;

namespace LoadSpec.Reports.Charts;

internal static class ChartFigure
{
    /// <summary>Charts under one numbered caption and one legend. Two of <see cref="Chart.HalfWidth"/> stand side by side.</summary>
    public static Page Figure(this Page page, Markup caption, params IReadOnlyList<Chart> charts) => page.Drawings(
        caption, charts.Select(chart => chart.ToSvg()), charts.SelectMany(chart => chart.Legend).DistinctBy(key => key.Name));
}
