namespace LoadSpec.Studies.Results;

/// <summary>The suspicions of many logs in a few lines.</summary>
internal static class FleetSuspicions
{
    /// <summary>
    /// One line for each kind and channel. Duplicates and rejected logs are left out, and the logs' order changes nothing.
    /// </summary>
    public static IEnumerable<string> Summarize(IReadOnlyList<LogResult> logs)
    {
        LogResult[] counted =
            [.. logs.Where(log => log.Status == LogStatus.Ok && log.DuplicateOf is null).OrderBy(log => log.Path, StringComparer.Ordinal)];
        return counted.SelectMany(log => log.Suspicions.Select(suspicion => (Log: log, Suspicion: suspicion)))
            .GroupBy(found => (found.Suspicion.Kind, found.Suspicion.Key))
            .OrderBy(group => group.Key.Kind).ThenBy(group => group.Key.Key, StringComparer.Ordinal)
            .Select(group => Line([.. group], counted));
    }

    private static string Line((LogResult Log, Suspicion Suspicion)[] found, LogResult[] counted)
    {
        (LogResult log, Suspicion worst) = found.MaxBy(one => (CarriedNm(one.Log, one.Suspicion), one.Suspicion.Count));
        string what = worst.Kind switch
        {
            SuspicionKind.Dropouts => "dropouts",
            SuspicionKind.BadFrames => "bad frames",
            SuspicionKind.Stuck => "a stuck sensor",
            SuspicionKind.Saturated => "saturation",
            SuspicionKind.Gaps => "gaps",
            SuspicionKind.Neutral => "a neutral far from the study's",
            SuspicionKind.Unit => "a likely wrong unit",
            _ => "a sample rate too low for the motion",
        };
        string damage = "";
        if (worst.Surface is { } surface && counted.Max(one => one.DamageNormsNm.GetValueOrDefault(surface)) is > 0 and double largestNm)
        {
            double Damage(LogResult one) => Math.Pow(one.DamageNormsNm.GetValueOrDefault(surface) / largestNm, DropoutDamage.Exponent);
            double carried = found.Where(one => one.Suspicion.Surface == surface)
                .Sum(one => Damage(one.Log) * one.Suspicion.DamageShare ?? 0);
            damage = $", carrying {DropoutDamage.Percent(carried / counted.Sum(Damage))} of the pitting damage of {surface} in all logs";
        }

        int logs = found.DistinctBy(one => one.Log.Path).Count();
        string oneOfMany = worst.Kind is SuspicionKind.Neutral or SuspicionKind.Unit ? "The first is" : "The worst is";
        string example = logs == 1 ? "In" : oneOfMany;
        return $"{worst.Key}: {what} in {Figures.Round(logs)} of {Figures.Count(counted.Length, "log")}{damage}. "
            + $"{example} {log.Path}: {worst.Message}";
    }

    /// <summary>The norm of the damage that goes with a log's dropouts.</summary>
    private static double CarriedNm(LogResult log, Suspicion suspicion) => suspicion is { Surface: { } surface, DamageShare: { } share }
        ? log.DamageNormsNm.GetValueOrDefault(surface) * Math.Pow(share, 1 / DropoutDamage.Exponent)
        : 0;
}
