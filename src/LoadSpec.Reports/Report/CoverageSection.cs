using LoadSpec.Planning;
using LoadSpec.Reports.Charts;
using LoadSpec.Reports.Html;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Report;

/// <summary>What the test does to each part, and which loads it plays, against service.</summary>
internal static class CoverageSection
{
    private const int LongestName = 40;

    // Bars end here, in per cent, so that one extreme part does not squeeze the others.
    private const double LeastDrawn = 0.01, MostDrawn = 1e6;

    /// <param name="page">The report.</param>
    /// <param name="surface">The surface.</param>
    /// <param name="withOverview">False where the top of the report has it.</param>
    public static void Add(Page page, ReportedSurface surface, bool withOverview)
    {
        SurfaceResult plan = surface.Plan;
        page.Section(surface.Heading("coverage of service"));
        if (withOverview || plan.Coverage is null)
        {
            Overview(page, plan);
        }

        if (plan.Coverage is { } parts)
        {
            page.Paragraph("Each part's damage is summed by the same law for service and for the test, on the side that positive torque "
                    + "loads and on the other. The teeth have sums that hold for any gear: “held” counts load applications at one "
                    + "position, “moving” travel under load, and “reversed” a root that stays in mesh."
                    + (surface.Service.HasAngle ? "" : " These loads come with no angle, so gears that turn fast are not judged."))
                .Table(new Table<PartCoverage>(parts)
                    .Name("Part", part => part.Part)
                    .Figure("Coverage", Ratio)
                    .Text("On side", part => part.Side > 0 ? "positive" : "negative")
                    .Number("Sum of service", part => part.ServiceDamage)
                    .Number("Sum of the test", part => part.TestDamage)
                    .Figure("Overtest", part => part.Overtest is null ? "–" : Words.Ratio(part.Overtest)))
                .Note("Coverage is test ÷ service on the worse side, leaving out a side with under 0.1 % of the other's service damage. "
                    + "Overtest is the test's larger side ÷ that of service. 100 % is no guarantee for each tooth: service works a few "
                    + "teeth near trim, and in simulation these could get a third of their damage or less.");
        }

        if (plan.LevelCrossings.Count > 0)
        {
            (double lowNm, double highNm) = (surface.Service.TorqueRangeNm.Min, surface.Service.TorqueRangeNm.Max);
            page.Figure(
                "Level crossings (ASTM E1049): how often the torque passes each level of the spectrum on its way out from zero. "
                + $"Service runs from {Figures.Round(lowNm)} to {Words.Amount(highNm, "N·m")}, "
                + $"and the test from {Words.TorqueRange(plan.Test)}"
                + (plan.Test.ReachesServicePeak == false ? ", so it never reaches the highest loads." : "."),
                Crossings(plan));
        }
    }

    /// <summary>The chart, or why there is none, and what limits the test.</summary>
    public static void Overview(Page page, SurfaceResult plan)
    {
        if (Statements.LimitingPart(plan.Test) is { } limit)
        {
            page.Paragraph(limit);
        }

        if (Statements.Unreached(plan) is { } loads)
        {
            page.Paragraph(Markup.Bad(loads));
        }

        if (plan.Coverage is not { } parts)
        {
            page.Paragraph(Markup.Strong(Statements.Shares(plan)));
            return;
        }

        string margin =
            plan.Test.DamageMargin > 1 ? $" The teeth are planned with a margin of {Figures.Round(plan.Test.DamageMargin)}." : "";
        page.Figure($"Coverage by part: the damage of the test as a share of that of service.{margin}", Chart(parts));
    }

    public static Markup Ratio(PartCoverage part) => part.IsShort ? Markup.Bad($"only {Words.Ratio(part.Ratio)}") : Words.Ratio(part.Ratio);

    private static Chart Chart(IReadOnlyList<PartCoverage> parts)
    {
        PartCoverage? gear = Statements.Least(parts.Where(part => part.Kind == PartKind.Gear));
        PartCoverage[] rows = [.. parts.Where(part => part.Kind != PartKind.Gear || part == gear).Reverse()];
        string[] labels = [.. rows.Select(part => $"{Words.Shortened(Name(part), LongestName)}: {Words.Ratio(part.Ratio)}")];
        double[] drawn = [100, .. rows.SelectMany(part => new[] { part.Ratio, part.Overtest }).OfType<double>().Select(Drawn)];
        var share = new ChartAxis("Damage of the test, % of service") { Log = true, Min = drawn.Min() / 2, Max = drawn.Max() * 1.5 };
        var names = new ChartAxis("Part")
        {
            Min = -0.6,
            Max = rows.Length - 0.4,
            Grid = false,
            Ticks = [.. labels.Select((label, i) => ((double)i, label))],
        };
        var chart =
            new Chart(share, names) { Height = 46 + (15 * rows.Length), LeftMargin = 24 + (11 * labels.Max(text => text.Length) / 2) };
        Bars("covered", part => part is { Ratio: not null, IsShort: false }, new(Ink.Rgb(0x7fa6c9)));
        Bars("less than service", part => part.IsShort, Ink.Danger);
        chart.VerticalRule("service", 100, Ink.Black with { Width = 1.4 });

        // Where both sides fare alike, the bar says it all.
        (double, double)[] overtests = [.. rows.Index().Where(row => row.Item.Overtest > 1.02 * row.Item.Ratio)
            .Select(row => (Drawn(row.Item.Overtest!.Value), (double)row.Index))];
        Ink diamond = Ink.Black with { Marker = OxyPlot.MarkerType.Diamond };
        return chart.Points(overtests is [] ? null : "overtest, on the side with most damage", overtests, diamond, 3, hollow: true);

        void Bars(string name, Func<PartCoverage, bool> which, Ink ink) => chart.Boxes(
            rows.Any(which) ? name : null,
            rows.Index().Where(row => which(row.Item))
                .Select(row => (0.0, Drawn(row.Item.Ratio!.Value), row.Index - 0.33, row.Index + 0.33)),
            ink);

        static double Drawn(double ratio) => Math.Clamp(100 * ratio, LeastDrawn, MostDrawn);

        static string Name(PartCoverage part) => part.Kind switch
        {
            PartKind.Teeth => $"teeth, {part.Part}",
            PartKind.Gear => $"worst gear ({part.Part})",
            _ => part.Part,
        };
    }

    private static Chart Crossings(SurfaceResult plan)
    {
        IReadOnlyList<LevelCrossing> levels = plan.LevelCrossings;
        double floor = levels.SelectMany(level => new[] { level.Service, level.Test }).Where(count => count > 0).Min() / 30;
        return new Chart(new("Crossings") { Log = true, Min = floor }, new("Torque, N·m")) { Height = 250 }
            .Line($"service, {Words.Amount(plan.RequiredHours, "h")}", Outline(level => level.Service), Ink.Series(0))
            .Line($"test, {Words.Amount(plan.TestHours, "h")}", Outline(level => level.Test), Ink.Series(1));

        // Between two levels stands the count of the outer one, which every such cycle has reached.
        IEnumerable<(double, double)> Outline(Func<LevelCrossing, double> countOf)
        {
            List<(double Count, double Nm)> corners = [];
            foreach ((LevelCrossing lower, LevelCrossing upper) in levels.Zip(levels.Skip(1)))
            {
                if (countOf(upper.TorqueNm > 0 ? upper : lower) is > 0 and double count)
                {
                    corners.AddRange((count, lower.TorqueNm), (count, upper.TorqueNm));
                }
                else if (corners.Count > 0)
                {
                    corners.AddRange((floor, lower.TorqueNm), (double.NaN, upper.TorqueNm));
                }
            }

            return corners is [] ? [] : [(floor, corners[0].Nm), .. corners, (floor, corners[^1].Nm)];
        }
    }
}
