using LoadSpec.Damage;
using LoadSpec.Phases;
using LoadSpec.Reports.Charts;
using LoadSpec.Reports.Html;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Report;

/// <summary>The spectrum by phase, its damage, the exceedance curve and the range-mean matrix.</summary>
internal static class SpectrumSection
{
    private const int MostRows = 64;

    public static void Add(Page page, ReportedSurface surface)
    {
        SurfaceResult plan = surface.Plan;
        (Bar[] bars, int joined) = Bars(surface);
        string torque = surface.Levels is { Used: Spectra.CycleLevel.Peak }
            ? "Peak torque, N·m"
            : surface.Levels is null ? "Torque, N·m" : "Torque amplitude, N·m";
        var axis = new ChartAxis(torque) { Min = 0, Max = 1.03 * bars.Last(bar => bar.Total > 0).ToNm };
        string shares = surface is { IsByFlank: true, Levels: not null }
            ? " These shares are by amplitude, as if every cycle were fully reversed; the flank rule does not use them."
            : "";
        page.Section(surface.Heading("load spectrum"))
            .Paragraph($"{Figures.Round(plan.TotalCycles, 9)} cycles in {Words.Amount(plan.FlightHours, "flight hours")}"
                + Origin(surface)
                + (plan.PeakTorqueNm is { } peak ? $" The largest torque of any sample is {Words.Amount(peak, "N·m")}." : ""))
            .Figure($"Cycles in each bin, and the share of the damage that each bin does.{shares}", Cycles(bars, axis), Damage(bars, axis));
        if (plan.RangeMean.Count == 0)
        {
            page.Figure(
                "Exceedance: the cycles at or above each torque in the service that the test stands for.",
                Exceedance(surface, Chart.FullWidth));
        }
        else
        {
            page.Figure(
                "Left, the cycles at or above each torque in the service that the test stands for, by amplitude and by peak "
                + "(|mean| + amplitude). Right, the cycles as logged, by range and mean.",
                Exceedance(surface, Chart.HalfWidth),
                RangeMeanChart.Of(plan, surface.Service.Logged!.Bins));
        }

        page.Subsection("Cycles and damage by bin").Table(Table(surface, bars))
            .Note($"Empty bins are left out.{shares}"
                + (surface.Levels is { } levels
                    ? $" “By {Words.Of(levels.Other)}” bins the same cycles by their {Words.Of(levels.Other)}; the test does not use it."
                    : "")
                + (joined > 1 ? $" Each row and bar joins {Figures.Count(joined, "bin")}; spectrum.csv has every one." : ""));
    }

    private static string Origin(ReportedSurface surface) => surface switch
    {
        { Result.IsFromLogs: false } => ", from a table.",
        { IsByFlank: true } => ", counted by rainflow (ASTM E1049). The bins only describe them: the test is planned on unbinned sums.",
        _ => ", counted by rainflow (ASTM E1049). Each bin stands for its upper edge (ISO 6336-6).",
    };

    private static (Bar[] Bars, int Joined) Bars(ReportedSurface surface)
    {
        ILookup<int, SpectrumRow> rows = surface.Plan.Spectrum.ToLookup(row => row.Bin - 1);
        IReadOnlyList<double> other = surface.Levels is { } levels ? surface.Service.Logged!.Variants[levels.Variant] : [];
        int used = Math.Max(other.Count, surface.Plan.Spectrum.Last(row => row.Total > 0).Bin);
        int occupied = Enumerable.Range(0, used).Count(i => rows[i].Any(row => row.Total > 0) || other.ElementAtOrDefault(i) > 0);
        int joined = occupied <= MostRows && used <= 2 * MostRows ? 1 : ((used - 1) / MostRows) + 1;
        return ([.. Enumerable.Range(0, used).Chunk(joined).Select(bins =>
        {
            double fromNm = bins[0] == 0 ? 0 : EdgeNm(bins[0] - 1), toNm = EdgeNm(bins[^1]), gapNm = 0.06 * (toNm - fromNm);

            // A typed level is a torque, not a bin, so its bar stands on it.
            double halfNm = 0.012 * EdgeNm(used - 1);
            (double leftNm, double rightNm) = surface.Levels is null && joined == 1
                ? (toNm - halfNm, toNm + halfNm)
                : (fromNm + gapNm, toNm - gapNm);
            return new Bar(
                toNm, leftNm, rightNm, [.. bins.SelectMany(i => rows[i])], bins.Sum(other.ElementAtOrDefault));
        })], joined);

        double EdgeNm(int i) => rows[i].FirstOrDefault()?.TorqueNm ?? surface.Service.Logged!.Bins.UpperEdgeNm(i + 1);
    }

    private static Chart Cycles(Bar[] bars, ChartAxis torque)
    {
        Phase[] phases = [.. Enum.GetValues<Phase>().Where(phase => bars.Any(bar => bar.In(phase) > 0))];
        double floor = bars.SelectMany(bar => phases.Select(bar.In).Append(bar.Total)).Where(cycles => cycles > 0).Min() / 2;
        var chart =
            new Chart(torque, new("Cycles") { Log = true, Min = floor }) { Width = Chart.HalfWidth, Height = 250, Title = "Spectrum" };
        chart.Boxes(
            phases is [] ? null : "all phases",
            bars.Where(bar => bar.Total > 0).Select(bar => (bar.LeftNm, bar.RightNm, 0.0, bar.Total)),
            new(Ink.Rgb(phases is [] ? 0x55616eu : 0xd5dde5)));
        foreach (Phase phase in phases)
        {
            Ink ink =
                Ink.Series((int)phase) with { Marker = phase is Phase.Landing ? OxyPlot.MarkerType.Circle : Ink.Series((int)phase).Marker };
            (double, double)[] points = [.. bars.Select(bar => ((bar.LeftNm + bar.RightNm) / 2, bar.In(phase)))];
            chart.Line(null, points, ink.Solid() with { Width = 0.7 })
                .Points(Words.Of(phase), points, ink, 2.2, hollow: phase is Phase.Landing);
        }

        return chart;
    }

    private static Chart Damage(Bar[] bars, ChartAxis torque)
    {
        var chart = new Chart(torque, new("Share of the damage, %") { Min = 0 })
        {
            Width = Chart.HalfWidth,
            Height = 250,
            Title = "Damage"
        };
        foreach (FailureMode mode in Enum.GetValues<FailureMode>())
        {
            chart.Boxes(
                Words.Of(mode),
                from bar in bars
                where bar.Total > 0
                let halfNm = (bar.RightNm - bar.LeftNm) / 2
                let fromNm = bar.LeftNm + ((int)mode * halfNm)
                select (fromNm, fromNm + halfNm, 0.0, 100 * bar.Share(mode)),
                mode is FailureMode.Pitting ? Ink.Series(0) : Ink.Series(4));
        }

        return chart;
    }

    private static Chart Exceedance(ReportedSurface surface, int width)
    {
        SurfaceResult plan = surface.Plan;
        var cycles = new ChartAxis($"Cycles in {Words.Amount(plan.RequiredHours, "h")}") { Log = true };
        int height = width == Chart.FullWidth ? 210 : 270;
        var chart = new Chart(cycles, new("Torque, N·m") { Min = 0 }) { Width = width, Height = height, Title = "Exceedance" };
        Curve(
            surface.Levels is { } used ? $"by {Words.Of(used.Used)}" : "service",
            plan.Spectrum.Select(row => (row.TorqueNm, row.DesignCycles)),
            Ink.Series(0));
        if (surface is { Levels: { } levels, Service.Design: { } counted })
        {
            Curve(
                $"by {Words.Of(levels.Other)}",
                counted.Variants[levels.Variant].Select((n, i) => (counted.Bins.UpperEdgeNm(i + 1), n)),
                Ink.Series(1));
        }

        return chart.HorizontalRule("highest test torque", plan.Test.PeakNm, Ink.Black with { Dash = OxyPlot.LineStyle.Dot });

        // Each bin holds its torque from the cycles above it to those with it.
        void Curve(string name, IEnumerable<(double TorqueNm, double Cycles)> bins, Ink ink)
        {
            List<(double, double)> corners = [];
            double above = 0;
            foreach ((double torqueNm, double count) in bins.Where(bin => bin.Cycles > 0).Reverse())
            {
                double with = above + (count * plan.RequiredHours / plan.FlightHours);
                corners.AddRange((above > 0 ? above : with / 2, torqueNm), (with, torqueNm));
                above = with;
            }

            chart.Line(name, [.. corners, (above, 0)], ink);
        }
    }

    private static Table<Bar> Table(ReportedSurface surface, Bar[] bars)
    {
        var table = new Table<Bar>(bars.Where(bar => bar.Total + bar.OtherLevel > 0).Reverse()).Number("Torque, N·m", bar => bar.ToNm, 5);
        foreach (Phase phase in surface.Plan.Spectrum.All(row => row.Cycles is not null) ? Enum.GetValues<Phase>() : [])
        {
            table.Figure(Words.Capital(Words.Of(phase)), bar => Count(bar.In(phase)));
        }

        table.Figure("Cycles", bar => Markup.Strong(Count(bar.Total)));
        if (surface.Plan.Spectrum.Any(row => row.DesignCycles != row.Total))
        {
            table.Number("In the mission mix", bar => bar.Rows.Sum(row => row.DesignCycles));
        }

        if (surface.Levels is { } levels)
        {
            table.Figure($"By {Words.Of(levels.Other)}", bar => Count(bar.OtherLevel));
        }

        return table.Share("Pitting damage", bar => bar.Total > 0 ? bar.Share(FailureMode.Pitting) : null)
            .Share("Bending damage", bar => bar.Total > 0 ? bar.Share(FailureMode.Bending) : null);

        static string Count(double cycles) => cycles > 0 ? Figures.Round(cycles, 6) : "–";
    }

    /// <summary>A bin or, in a long spectrum, a few that lie together.</summary>
    private sealed record Bar(double ToNm, double LeftNm, double RightNm, SpectrumRow[] Rows, double OtherLevel)
    {
        public double Total => Rows.Sum(row => row.Total);

        public double In(Phase phase) => Rows.Sum(row => row.Cycles?[phase] ?? 0);

        public double Share(FailureMode mode) =>
            Rows.Sum(row => mode is FailureMode.Pitting ? row.PittingDamageShare : row.BendingDamageShare);
    }
}
