using LoadSpec.Planning;

namespace LoadSpec.Studies.Results;

/// <summary>The suspicions of one kind in one channel, over many logs.</summary>
internal sealed class FleetSuspicions
{
    private readonly LogResult _worstLog;
    private readonly int _counted;
    private readonly bool _isOnlyLog;

    private FleetSuspicions((LogResult Log, Suspicion Suspicion)[] found, LogResult[] counted, bool isOnlyLog)
    {
        (_counted, _isOnlyLog) = (counted.Length, isOnlyLog);
        (_worstLog, Worst) = found.MaxBy(one => (CarriedNm(one.Log, one.Suspicion), one.Suspicion.Count));
        Logs = [.. found.Select(one => one.Log.Path).Distinct()];
        if (Worst.Surface is { } surface && counted.Max(one => one.DamageNormsNm.GetValueOrDefault(surface)) is > 0 and double largestNm)
        {
            double Damage(LogResult one) => Math.Pow(one.DamageNormsNm.GetValueOrDefault(surface) / largestNm, DropoutDamage.Exponent);
            double carried = found.Where(one => one.Suspicion.Surface == surface)
                .Sum(one => Damage(one.Log) * one.Suspicion.DamageShare ?? 0);
            DamageShare = carried / counted.Sum(Damage);
        }
    }

    public Suspicion Worst { get; }

    public string[] Logs { get; }

    /// <summary>Of the pitting damage of the worst one's surface in all logs, where that is known.</summary>
    public double? DamageShare { get; }

    private (FindingKind Kind, string Words) Name => Worst.Kind switch
    {
        SuspicionKind.Dropouts => (FindingKind.Dropouts, "dropouts"),
        SuspicionKind.BadFrames => (FindingKind.BadFrames, "bad frames"),
        SuspicionKind.Stuck => (FindingKind.Stuck, "a stuck sensor"),
        SuspicionKind.Saturated => (FindingKind.Saturated, "saturation"),
        SuspicionKind.Gaps => (FindingKind.Gaps, "gaps"),
        SuspicionKind.Neutral => (FindingKind.Neutral, "a neutral far from the study's"),
        SuspicionKind.Unit => (FindingKind.Unit, "a likely wrong unit"),
        SuspicionKind.TrueAirspeed => (FindingKind.TrueAirspeed, "a true airspeed taken as calibrated"),
        _ => (FindingKind.LowRate, "a sample rate too low for the motion"),
    };

    /// <summary>Duplicates and rejected logs are left out, and the logs' order changes nothing.</summary>
    public static IEnumerable<FleetSuspicions> Of(IReadOnlyList<LogResult> logs)
    {
        LogResult[] counted =
            [.. logs.Where(log => log.Status == LogStatus.Ok && log.DuplicateOf is null).OrderBy(log => log.Path, StringComparer.Ordinal)];
        return counted.SelectMany(log => log.Suspicions.Select(suspicion => (Log: log, Suspicion: suspicion)))
            .GroupBy(found => (found.Suspicion.Kind, found.Suspicion.Key))
            .OrderBy(group => group.Key.Kind).ThenBy(group => group.Key.Key, StringComparer.Ordinal)
            .Select(group => new FleetSuspicions([.. group], counted, logs.Count == 1));
    }

    /// <summary>One line for each kind and channel.</summary>
    public static IEnumerable<string> Summarize(IReadOnlyList<LogResult> logs) => Of(logs).Select(one => one.Line(""));

    /// <param name="effect">A sentence on what it does to the test, with a space after it.</param>
    public Finding ToFinding(string effect = "") => new()
    {
        Kind = Name.Kind,
        Key = Worst.Key,
        Surface = Worst.Surface,
        Logs = Logs,
        Fix = Worst.StudyLine ?? "Check the channel. If it is at fault, name another sensor or leave those logs out.",
        Message = _isOnlyLog ? $"{_worstLog.Path}: {Worst.Message}{(effect is "" ? "" : $" ({effect.TrimEnd()})")}" : Line(effect),
    };

    /// <summary>The norm of the damage that goes with a log's dropouts.</summary>
    private static double CarriedNm(LogResult log, Suspicion suspicion) => suspicion is { Surface: { } surface, DamageShare: { } share }
        ? log.DamageNormsNm.GetValueOrDefault(surface) * Math.Pow(share, 1 / DropoutDamage.Exponent)
        : 0;

    private string Line(string effect)
    {
        string damage = DamageShare is { } share
            ? $", carrying {DropoutDamage.Percent(share)} of the pitting damage of {Worst.Surface} in all logs"
            : "";
        string oneOfMany = Worst.Kind is SuspicionKind.Neutral or SuspicionKind.Unit ? "The first is" : "The worst is";
        return $"{Worst.Key}: {Name.Words} in {Figures.Round(Logs.Length)} of {Figures.Count(_counted, "log")}{damage}. "
            + $"{effect}{(Logs.Length == 1 ? "In" : oneOfMany)} {_worstLog.Path}: {Worst.Message}";
    }
}
