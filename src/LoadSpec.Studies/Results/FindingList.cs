using System.Runtime.CompilerServices;
using LoadSpec.Planning;

namespace LoadSpec.Studies.Results;

/// <summary>Every warning of a result as a finding, grouped by kind, with what matters most first.</summary>
internal static class FindingList
{
    // Each output asks, and an answer takes several passes over the logs. By instance, as a changed copy has findings of its own.
    private static readonly ConditionalWeakTable<RunResult, Lazy<Finding[]>> ByResult = [];

    /// <param name="result">Its warnings become findings, where none of the known ones tells of them.</param>
    /// <param name="known">Those that were made with the plan, and so may have an effect.</param>
    public static IReadOnlyList<Finding> Of(RunResult result, IReadOnlyList<Finding> known) =>
        ByResult.GetOrAdd(result, key => new(() => Gather(key, known))).Value.AsReadOnly();

    private static Finding[] Gather(RunResult result, IReadOnlyList<Finding> known)
    {
        List<Finding> all = [.. known.Where(finding => !IsPlainWarning(finding.Kind))];
        HashSet<(FindingKind, string?)> channels = [.. all.Select(finding => (finding.Kind, finding.Key))];
        all.AddRange(FleetSuspicions.Of(result.Logs).Select(one => one.ToFinding()).Where(one => !channels.Contains((one.Kind, one.Key))));
        HashSet<string> told = [.. all.Select(finding => finding.Message)];
        all.InsertRange(0, Rejections(result.Logs));
        all.AddRange(
            from surface in result.Surfaces
            from warning in surface.Warnings
            where !told.Contains(warning)
            select new Finding { Kind = FindingKind.Plan, Surface = surface.Name, Message = warning });
        all.AddRange(OfLogs(result.Logs));
        all.AddRange(result.Warnings.Except(told).Select(warning => new Finding { Kind = FindingKind.Run, Message = warning }));
        all.AddRange(OfGears(result.Surfaces));
        return [.. all.OrderByDescending(finding => finding.Severity).ThenByDescending(Weight)];
    }

    /// <summary>These are made from the result's warnings each time, so they follow a program's changes to a copy.</summary>
    public static bool IsPlainWarning(FindingKind kind) =>
        kind is FindingKind.Plan or FindingKind.GearRating or FindingKind.Rejected or FindingKind.Duplicate or FindingKind.Log
            or FindingKind.Run;

    /// <summary>A test half as long weighs as much as one twice as long.</summary>
    public static double Weight(double ratio) => Math.Abs(Math.Log(ratio));

    private static double Weight(Finding finding) => finding switch
    {
        { Kind: FindingKind.Unsafe } => double.PositiveInfinity,
        { Ratio: { } ratio } => Weight(ratio),

        // It leads the warnings, as the exit code tells of it.
        { Kind: FindingKind.Rejected } => double.MaxValue,

        // A doubt too large to put a figure on outranks a part that gets too little.
        { Severity: FindingSeverity.Serious, Kind: not FindingKind.NotCovered } => double.MaxValue,
        _ => 0,
    };

    private static IEnumerable<Finding> Rejections(IReadOnlyList<LogResult> logs) =>
        Grouped(
            from log in logs
            where log.Status == LogStatus.Rejected
            let reason = log.Path is "" ? log.Reason : log.Reason?.Replace(log.Path, "", StringComparison.Ordinal)
            select new Remark(FindingKind.Rejected, Wording(reason), log.Path, $"rejected {log.Reason}"))
        .Select(finding => finding with { Fix = "Mend the log, or leave it out." });

    private static IEnumerable<Finding> OfLogs(IReadOnlyList<LogResult> logs) => Grouped(
        from log in logs
        from warning in log.Warnings
        where !log.Suspicions.Any(suspicion => suspicion.Message == warning)
        select log.DuplicateOf is null
            ? new Remark(FindingKind.Log, Wording(warning), log.Path, $"{log.Path}: {warning}")
            : new Remark(FindingKind.Duplicate, "", log.Path, $"{log.Path}: {warning}"));

    /// <summary>Surfaces often share a train, and so its warnings.</summary>
    private static IEnumerable<Finding> OfGears(IReadOnlyList<SurfaceResult> surfaces) =>
        from surface in surfaces
        from warning in surface.Gears?.Warnings ?? []
        group surface.Name by warning into names
        select new Finding
        {
            Kind = FindingKind.GearRating,
            Severity = FindingSeverity.Note,
            Message = $"gears of {string.Join(", ", names)}: {names.Key}",
        };

    /// <summary>One finding for those that are alike. Only the first of them is held, as every log of a fleet may have one.</summary>
    private static IEnumerable<Finding> Grouped(IEnumerable<Remark> remarks)
    {
        Dictionary<(FindingKind, string), Remark> firsts = [];
        Remark FirstLike(Remark one) => firsts.TryAdd((one.Kind, one.Wording), one) ? one : firsts[(one.Kind, one.Wording)];
        foreach (IGrouping<Remark, string> alike in remarks.GroupBy(FirstLike, remark => remark.Path))
        {
            (FindingKind kind, _, _, string example) = alike.Key;
            string[] paths = [.. alike.Distinct()];
            yield return new Finding
            {
                Kind = kind,
                Severity = kind == FindingKind.Duplicate ? FindingSeverity.Note : FindingSeverity.Warning,
                Logs = paths,
                Message = paths.Length == 1 ? example : $"{example} (Likewise {Figures.Count(paths.Length - 1, "more log")}.)",
            };
        }
    }

    /// <summary>The same for messages that differ only in their figures and plurals.</summary>
    private static string Wording(string? message) => string.Concat((message ?? "").Where(c => char.IsLetter(c) && c != 's'));

    /// <summary>What is said of one log.</summary>
    private sealed record Remark(FindingKind Kind, string Wording, string Path, string Message);
}
