using LoadSpec.Reliability.Life;
using LoadSpec.Reports.Charts;
using LoadSpec.Reports.Html;
using static LoadSpec.Reports.Life.LifeText;

namespace LoadSpec.Reports.Life;

internal static class AccelerationReport
{
    public static LifeReport Of(Acceleration result)
    {
        AccelerationRow top = result.Table.MaxBy(row => row.AccelerationFactor)!;
        List<Headline> headlines =
        [
            new(
                result.Table.Count == 1 ? "Acceleration factor" : "Largest acceleration factor",
                Figure(top.AccelerationFactor),
                Note: Condition(result.Stresses, top.Levels)),
        ];
        if (result.Time is not null)
        {
            headlines.Add(new(TimeHeading(result), Figure(top.TestTime), Note: $"for {Figure(result.Time)} in use"));
        }

        return new LifeReport("Acceleration factors", [.. headlines], Parts(result), result.Warnings, page => AddPlots(page, result))
        {
            Source = result.Fit,
        };
    }

    private static string TimeHeading(Acceleration result) => result.ActuationsPerCycle == 1 ? "Test time" : "Test cycles";

    private static IEnumerable<LifeReportPart> Parts(Acceleration result)
    {
        foreach ((int j, Stress stress) in result.Stresses.Index())
        {
            yield return new($"{Condition([stress], [result.Use[j]])} in use; {Law(stress, result.Parameters[j])}.");
        }

        List<(string Heading, Func<AccelerationRow, double?> Value)> columns =
            [.. result.Stresses.Select((stress, j) => (Heading(stress), (Func<AccelerationRow, double?>)(row => row.Levels[j])))];
        foreach ((int j, Stress stress) in result.Stresses.Index().Where(_ => result.Stresses.Count > 1))
        {
            columns.Add(($"AF {stress.Name}", row => row.Factors[j]));
        }

        columns.Add(("AF", row => row.AccelerationFactor));
        if (result.Confidence is { } confidence)
        {
            columns.AddRange(($"{Percent(confidence)} lower", row => row.Lower), ("upper", row => row.Upper));
        }

        if (result.Time is not null)
        {
            columns.Add((TimeHeading(result).ToLowerInvariant(), row => row.TestTime));
        }

        string cycle = result.ActuationsPerCycle == 1 ? "" : $", at {Figures.Count(result.ActuationsPerCycle, "actuation")} a cycle";
        yield return new(
            result.Time is null ? "In the test:" : $"In the test, for {Figure(result.Time)} in use{cycle}:",
            [.. columns.Select(column => column.Heading)],
            result.Table.Select(row => columns.Select(column => Figure(column.Value(row))).ToArray()));
    }

    private static void AddPlots(Page page, Acceleration result)
    {
        page.Section("Plots");
        foreach ((int j, Stress stress) in result.Stresses.Index())
        {
            double use = result.Use[j];
            (double Level, double Factor)[] tested = [.. result.Table.Select(row => (row.Levels[j], row.Factors[j])).Distinct()];
            double[] levels = Sweep.Between(
                Math.Min(use, tested.Min(point => point.Level)), Math.Max(use, tested.Max(point => point.Level)));
            page.Figure(
                $"The factor of {stress.Name} alone: {Law(stress, result.Parameters[j])}.",
                new Chart(new(Heading(stress)), new("Acceleration factor") { Log = tested.Any(point => point.Factor > 20) })
                    .Line(null, levels.Select(level => (level, result.FactorAt(j, level))), Ink.Series(0))
                    .Points("test", tested, Ink.Series(1), 4)
                    .Points("use", [(use, 1)], Ink.Black, 4, hollow: true));
        }
    }
}
