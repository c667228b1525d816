using LoadSpec.Reliability.Life;
using LoadSpec.Reports.Charts;
using LoadSpec.Reports.Html;
using static LoadSpec.Reliability.Life.WeibullPaper;
using static LoadSpec.Reports.Life.LifeText;

namespace LoadSpec.Reports.Life;

/// <summary>The probability plot, life against each stress, and the paths of wear.</summary>
internal static class FitPlots
{
    private const int MostPoints = 500, MostSeries = 6, MostPaths = 100;

    public static void Add(Page page, WeibullFit fit)
    {
        if (WeibullPaper.Of(fit) is not { } paper)
        {
            return;
        }

        page.Section("Plots");
        ProbabilityPlot(page, fit, paper);
        for (int j = 0; j < fit.Stresses.Count; j++)
        {
            LifeAgainstStress(page, fit, paper, j);
        }

        if (fit.Wear.Count > 0)
        {
            WearPaths(page, fit);
        }
    }

    /// <summary>The level of use or, without one, the condition of longest life.</summary>
    private static IReadOnlyList<double> Reference(WeibullFit fit) => fit.Use ?? fit.Conditions.MaxBy(at => at.Scale)?.Levels ?? [];

    private static void ProbabilityPlot(Page page, WeibullFit fit, WeibullPaper paper)
    {
        IReadOnlyList<double> reference = Reference(fit);
        bool isPooled = fit.Conditions.Count is 0 or > MostSeries;
        (double Time, double Y)[][] series = isPooled
            ? [Thinned([.. paper.PooledPoints(reference)])]
            : [.. fit.Conditions.Select(at => Thinned([.. paper.Points(at)]))];
        double[] heights = [Height(0.02), Height(0.9), .. series.SelectMany(points => points, (_, point) => point.Y)];
        double low = heights.Min() - 0.3, high = heights.Max() + 0.2;
        double[] percents = [1e-6, 1e-5, 1e-4, 1e-3, 0.01, 0.1, 0.3, 1, 2, 5, 10, 20, 30, 50, 70, 90, 99];
        var chart = new Chart(
            new(Titled("Time", fit.TimeUnit)) { Log = true },
            new("Failed, %") { Min = low, Max = high, Ticks = [.. percents.Select(percent => (Height(percent / 100), Figure(percent)))] })
        { Height = 400 };

        double[] along = Sweep.Between(low, high);
        IEnumerable<(double, double)> Curve(IReadOnlyList<double> levels) => along.Select(y => (paper.At(levels, y).Life, y));
        if (fit.Covariance is not null)
        {
            chart.Band(
                $"{Percent(fit.Confidence)} limits",
                along.Select(y => (paper.At(reference, y).Lower, y)),
                along.Select(y => (paper.At(reference, y).Upper, y)),
                (isPooled ? Ink.Series(0) : Ink.Black).Pale());
        }

        if (isPooled)
        {
            chart.Line(fit.IsGiven ? "given curve" : "fit", Curve(reference), Ink.Series(0))
                .Points("data", series[0], Ink.Series(1), 2.5);
        }
        else
        {
            foreach ((int i, TestCondition at) in fit.Conditions.Index())
            {
                chart.Line(null, Curve(at.Levels), Ink.Series(i).Solid())
                    .Points(Condition(fit.Stresses, at.Levels), series[i], Ink.Series(i));
            }

            chart.Line(fit.Use is null ? null : "in use", fit.Use is null ? [] : Curve(fit.Use), Ink.Black);
        }

        string where = Condition(fit.Stresses, reference);
        string positions = paper.UsesTurnbull ? "Turnbull's estimate" : "median ranks";
        string levelsNote = isPooled ? $" The model has moved every unit to {where}." : $" The limits are for {where}.";
        page.Figure($"Weibull probability plot, with points at {positions}.{(fit.Stresses.Count == 0 ? "" : levelsNote)}", chart);
    }

    private static void LifeAgainstStress(Page page, WeibullFit fit, WeibullPaper paper, int index)
    {
        Stress stress = fit.Stresses[index];
        IReadOnlyList<double> reference = Reference(fit);
        double[] With(double level) => [.. reference.Select((other, j) => j == index ? level : other)];
        double[] levels = [reference[index], .. fit.Conditions.Select(at => at.Levels[index])];
        double[] along = Sweep.Between(levels.Min(), levels.Max());
        IEnumerable<(double, double)> Curve(double y) => along.Select(level => (level, paper.At(With(level), y).Life));
        IReadOnlyList<(double Level, double Time, bool IsRunning)> units = paper.UnitsAgainst(index, reference);
        (double, double)[] Units(bool running) =>
            Thinned([.. units.Where(unit => unit.IsRunning == running).Select(unit => (unit.Level, unit.Time))]);

        var x = new ChartAxis(Heading(stress)) { Log = stress.Law == StressLaw.Power && levels.Max() > 4 * levels.Min() };
        Chart chart = new Chart(x, new(Titled("Life", fit.TimeUnit)) { Log = true }) { Height = 300 }
            .Band(
                $"{Percent(fit.Confidence)} limits of the scale",
                along.Select(level => (level, paper.At(With(level), 0).Lower)),
                along.Select(level => (level, paper.At(With(level), 0).Upper)),
                Ink.Series(0).Pale())
            .Line("scale", Curve(0), Ink.Series(0))
            .Line("B10", Curve(Height(0.1)), Ink.Guide)
            .Points("failed", Units(running: false), Ink.Series(1), 2.5)
            .Points(fit.Failures == fit.Units ? null : "running", Units(running: true), Ink.Series(2), 3.5, hollow: true);
        if (fit.Use is not null)
        {
            chart.VerticalRule("in use", fit.Use[index], Ink.Black);
        }

        string others = Condition([.. fit.Stresses.Where((_, j) => j != index)], [.. reference.Where((_, j) => j != index)]);
        page.Figure($"Life against {stress.Name}." + (others == "" ? "" : $" The model has moved every unit to {others}."), chart);
    }

    private static void WearPaths(Page page, WeibullFit fit)
    {
        string wear = Titled("Wear", fit.WearUnit);
        Chart chart = new Chart(new(Titled("Time", fit.TimeUnit)) { Min = 0 }, new(wear) { Min = 0 }) { Height = 300 }
            .HorizontalRule("limit", fit.Wear[0].Limit, Ink.Danger);
        foreach (WearPath path in fit.Wear.Take(MostPaths))
        {
            (double Time, double Wear)[] readings = Thinned([(0, 0), .. path.Readings.Select(reading => (reading.Time, reading.Wear))]);
            chart.Line("readings", readings, Ink.Series(0) with { Width = 1 }).Points(null, readings.Skip(1), Ink.Series(0), 2);
            if (path.FailureTime is { } time && time > readings[^1].Time)
            {
                chart.Line("extrapolated", [readings[^1], (time, path.Limit)], Ink.Guide);
            }
        }

        page.Figure(
            fit.Wear.Count > MostPaths ? $"Wear of the first {Figures.Count(MostPaths, "specimen")}." : "Wear of each specimen.", chart);
    }

    /// <summary>Keeps both ends whole, as the tails of a probability plot are where a curve fails.</summary>
    private static (double, double)[] Thinned((double, double)[] points)
    {
        const int End = 50;
        int stride = 1 + (points.Length / MostPoints);
        return [.. points.Where((_, i) => i < End || i >= points.Length - End || i % stride == 0)];
    }
}
