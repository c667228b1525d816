namespace LoadSpec.Studies.Findings;

/// <summary>A log's figure, and the usual one of its mission.</summary>
internal sealed record Outlier(FleetLog Log, double Value, double Usual);

/// <summary>Finds the logs that stand apart from their mission, by its median and its own scatter.</summary>
internal static class Outliers
{
    // Two logs cannot say which of them is the odd one.
    private const int FewestLogs = 3;

    // Six standard deviations of a normal scatter, in median absolute deviations.
    private const double Deviations = 6 * 1.4826;

    /// <summary>Those further from the median than both <paramref name="least"/> and the scatter allow, the furthest first.</summary>
    public static Outlier[] Of(SurfaceFleet fleet, Func<FleetLog, double?> figure, double least) =>
        [.. fleet.Missions.SelectMany(mission => In(mission, figure, least)).OrderByDescending(odd => Math.Abs(odd.Value - odd.Usual))];

    /// <summary>The same for a figure above 0, which must be off by a factor.</summary>
    public static Outlier[] ByFactor(SurfaceFleet fleet, Func<FleetLog, double?> figure, double least) =>
    [
        .. Of(fleet, log => figure(log) is > 0 and double value ? Math.Log(value) : null, Math.Log(least))
            .Select(odd => new Outlier(odd.Log, Math.Exp(odd.Value), Math.Exp(odd.Usual))),
    ];

    /// <summary>The higher of two middle values; 0 of none.</summary>
    public static double Median(IEnumerable<double> values) => SortForMedian([.. values]);

    private static IEnumerable<Outlier> In(FleetLog[] mission, Func<FleetLog, double?> figure, double least)
    {
        double[] values = [.. mission.Select(figure).Where(value => value is not null).Select(value => value!.Value)];
        if (values.Length < FewestLogs)
        {
            return [];
        }

        double median = SortForMedian(values);
        foreach (ref double value in values.AsSpan())
        {
            value = Math.Abs(value - median);
        }

        double limit = Math.Max(least, Deviations * SortForMedian(values));
        return mission.Where(log => figure(log) is { } value && Math.Abs(value - median) > limit)
            .Select(log => new Outlier(log, figure(log)!.Value, median));
    }

    private static double SortForMedian(double[] values)
    {
        Array.Sort(values);
        return values.Length == 0 ? 0 : values[values.Length / 2];
    }
}
