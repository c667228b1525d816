using LoadSpec.Studies.Settings;
using LoadSpec.Studies.Store;

namespace LoadSpec.Studies.Runs;

/// <summary>The δ_max of each surface, as stated or as observed over the logs that are not rejected.</summary>
internal static class MaxDeflections
{
    public static bool AreObserved(CountingSettings settings) => settings.Surfaces.Any(surface => surface.ObservesMaxDeflection);

    /// <summary>A surface that never leaves neutral has no cycles at any δ_max, and the planner says so.</summary>
    public static double?[] From(CountingSettings settings, IReadOnlyList<double> largestDeg) =>
        [.. settings.Surfaces.Select((surface, i) =>
            surface.ObservesMaxDeflection ? (largestDeg[i] > 0 ? largestDeg[i] : 1) : surface.MaxDeflectionDeg)];

    /// <summary>The largest deflection of each surface whose δ_max is observed, and 0 for any other.</summary>
    public static double[] Observe(CountingSettings settings, FleetReader reader)
    {
        if (!AreObserved(settings))
        {
            return new double[settings.Surfaces.Count];
        }

        reader.Pass(reader.Logs, null);
        LogFile[] logs = [.. reader.Logs.Where(log => log.Reason is null).OrderBy(log => log.Sha256, StringComparer.Ordinal)];
        double[][] largestDeg = new double[logs.Length][];
        Workers.Run(
            logs.Length, reader.Options, (_, i) => largestDeg[i] = reader.Load(logs[i], SummaryStore.PassOf(null)).LargestDeflectionsDeg!);

        // Only a log that sets a δ_max can spoil it by being rejected later, so those are counted first, the widest of each surface.
        Queue<int>[] widest = [.. settings.Surfaces.Select((surface, s) =>
            new Queue<int>(Enumerable.Range(0, surface.ObservesMaxDeflection ? logs.Length : 0).OrderByDescending(i => largestDeg[i][s])))];
        while (true)
        {
            int?[] setters = [.. widest.Select(FirstSound)];
            double[] fleetDeg = [.. setters.Select((setter, s) => setter is { } i ? largestDeg[i][s] : 0)];
            LogFile[] decisive = [.. setters.OfType<int>().Distinct().Select(i => logs[i])];
            reader.Pass(decisive, From(settings, fleetDeg));
            if (decisive.All(log => log.Reason is null))
            {
                return fleetDeg;
            }
        }

        int? FirstSound(Queue<int> queue)
        {
            while (queue.TryPeek(out int i) && logs[i].Reason is not null)
            {
                queue.Dequeue();
            }

            return queue.TryPeek(out int first) ? first : null;
        }
    }
}
