using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Report;

/// <summary>A warning about one log, or why it was rejected.</summary>
internal sealed record LogMessage(string Log, string Text, bool Rejected)
{
    public bool IsSuspicion { get; init; }

    public string Short => Words.Shortened(Text, 1000);

    /// <summary>The same for messages that differ only in their figures and plurals.</summary>
    public string Kind => string.Concat(Text.Where(letter => char.IsLetter(letter) && letter != 's'));

    public static IEnumerable<LogMessage> Rejections(RunResult result) =>
        from log in result.Logs
        where log.Status == LogStatus.Rejected
        let reason = log.Reason ?? ""
        select new LogMessage(
            log.Path,
            reason.StartsWith(log.Path, StringComparison.Ordinal) ? reason[log.Path.Length..].TrimStart(',', ':', ' ') : reason,
            true);

    public static IEnumerable<LogMessage> Warnings(RunResult result) =>
        result.Logs.SelectMany(log => log.Warnings.Distinct().Select(warning => new LogMessage(log.Path, warning, false)
        {
            IsSuspicion = log.Suspicions.Any(suspicion => suspicion.Message == warning),
        }));
}
