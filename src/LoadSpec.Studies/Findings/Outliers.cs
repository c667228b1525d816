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
    [
        .. from mission in fleet.Missions
           let values = mission.Select(figure).OfType<double>().ToArray()
           where values.Length >= FewestLogs
           let median = Median(values)
           let limit = Math.Max(least, Deviations * Median(values.Select(value => Math.Abs(value - median))))
           from log in mission
           let value = figure(log)
           where value is not null && Math.Abs(value.Value - median) > limit
           orderby Math.Abs(value.GetValueOrDefault() - median) descending
           select new Outlier(log, value.GetValueOrDefault(), median),
    ];

    /// <summary>The same for a figure above 0, which must be off by a factor.</summary>
    public static Outlier[] ByFactor(SurfaceFleet fleet, Func<FleetLog, double?> figure, double least) =>
    [
        .. Of(fleet, log => figure(log) is > 0 and double value ? Math.Log(value) : null, Math.Log(least))
            .Select(odd => new Outlier(odd.Log, Math.Exp(odd.Value), Math.Exp(odd.Usual))),
    ];

    /// <summary>The higher of two middle values; 0 of none.</summary>
    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        return sorted.Length == 0 ? 0 : sorted[sorted.Length / 2];
    }
}
