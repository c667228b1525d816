using LoadSpec.Planning;

namespace LoadSpec.Studies.Results;

/// <summary>The suspicions of one kind in one channel, over many logs.</summary>
internal sealed class FleetSuspicions
{
    private readonly string _worstPath;
    private readonly int _counted;
    private readonly bool _isOnlyLog;

    private FleetSuspicions(Found[] found, IReadOnlyList<LogResult> logs, int counted)
    {
        (_counted, _isOnlyLog) = (counted, logs.Count == 1);
        Found worst = found.MaxBy(one => (one.CarriedNm, one.Count))!;
        (_worstPath, Worst) = (worst.Path, logs[worst.Log].Suspicions[worst.Position]);
        Logs = [.. found.Select(one => one.Path).Distinct()];
        if (Worst.Surface is { } surface && NormsNm(logs, surface) is var normsNm && normsNm.Max() is > 0 and double largestNm)
        {
            double Damage(double normNm) => Math.Pow(normNm / largestNm, DropoutDamage.Exponent);
            double carried = found.Where(one => one.Surface == surface).Sum(one => Damage(one.NormNm) * one.DamageShare ?? 0);
            DamageShare = carried / normsNm.Sum(Damage);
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
        int counted = 0;
        Dictionary<(SuspicionKind Kind, string Key), List<Found>> groups = [];
        foreach ((int number, LogResult log) in logs.Index().Where(log => IsCounted(log.Item)))
        {
            counted++;
            foreach ((int position, Suspicion one) in log.Suspicions.Index())
            {
                double normNm = one.Surface is null ? 0 : log.DamageNormsNm.GetValueOrDefault(one.Surface);
                groups.TryAdd((one.Kind, one.Key), []);
                groups[(one.Kind, one.Key)].Add(new Found(log.Path, number, position, one.Count, one.Surface, normNm, one.DamageShare));
            }
        }

        return groups.OrderBy(group => group.Key.Kind).ThenBy(group => group.Key.Key, StringComparer.Ordinal).Select(group =>
            new FleetSuspicions([.. group.Value.OrderBy(one => one.Path, StringComparer.Ordinal)], logs, counted));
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
        Message = _isOnlyLog ? $"{_worstPath}: {Worst.Message}{(effect is "" ? "" : $" ({effect.TrimEnd()})")}" : Line(effect),
    };

    private static bool IsCounted(LogResult log) => log.Status == LogStatus.Ok && log.DuplicateOf is null;

    /// <summary>A surface's damage in each log that is counted, by name.</summary>
    private static double[] NormsNm(IReadOnlyList<LogResult> logs, string surface) =>
    [
        .. logs.Where(IsCounted).Select(log => (log.Path, NormNm: log.DamageNormsNm.GetValueOrDefault(surface)))
            .OrderBy(log => log.Path, StringComparer.Ordinal).Select(log => log.NormNm),
    ];

    private string Line(string effect)
    {
        string damage = DamageShare is { } share
            ? $", carrying {DropoutDamage.Percent(share)} of the pitting damage of {Worst.Surface} in all logs"
            : "";
        string oneOfMany = Worst.Kind is SuspicionKind.Neutral or SuspicionKind.Unit ? "The first is" : "The worst is";
        return $"{Worst.Key}: {Name.Words} in {Figures.Round(Logs.Length)} of {Figures.Count(_counted, "log")}{damage}. "
            + $"{effect}{(Logs.Length == 1 ? "In" : oneOfMany)} {_worstPath}: {Worst.Message}";
    }

    /// <summary>A suspicion's figures, and its place among the logs and in its own. Every log of a fleet may have some.</summary>
    private sealed record Found(string Path, int Log, int Position, long Count, string? Surface, double NormNm, double? DamageShare)
    {
        /// <summary>The norm of the damage that goes with a log's dropouts.</summary>
        public double CarriedNm =>
            Surface is not null && DamageShare is { } share ? NormNm * Math.Pow(share, 1 / DropoutDamage.Exponent) : 0;
    }
}
