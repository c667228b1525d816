using LoadSpec.Planning;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Report;

/// <summary>A warning, with what it is about.</summary>
internal sealed record Caution(string About, string Text);

/// <summary>All that a reader must know before signing, in a list that stays short however many logs there are.</summary>
internal static class Cautions
{
    private const int MostListed = 6;
    private const int MostKinds = 8;
    private const int MostFindings = 200;

    private static readonly PerResult<Caution[]> All = new(Gather);

    public static IEnumerable<Caution> Of(RunResult result) => All.Of(result);

    public static bool AreGrouped(RunResult result) =>
        LogMessage.Warnings(result).Skip(MostListed).Any() || LogMessage.Rejections(result).Skip(MostListed).Any()
        || result.Logs.Sum(log => log.Suspicions.Count) > result.SummarizeSuspicions().Count();

    private static Caution[] Gather(RunResult result)
    {
        int rejected = result.Logs.Count(log => log.Status == LogStatus.Rejected);

        // What is said of single logs may be of countless kinds, so it is grouped apart and crowds nothing out.
        Caution[] ranked =
        [
            .. from finding in result.Findings
               where finding.Kind is not (FindingKind.Rejected or FindingKind.Duplicate or FindingKind.Log or FindingKind.GearRating)
               group finding.Logs.Count == 0 ? finding.Surface : null by finding.Message into names
               select new Caution(result.Surfaces.Count > 1 ? string.Join(", ", names) : "", Words.Shortened(names.Key, 1500)),
        ];
        return
        [
            .. rejected == 0 ? [] : (Caution[])[new(
                $"{Figures.Round(rejected)} of {Figures.Count(result.Logs.Count, "log")} rejected",
                "Their loads and hours are not in this test.")],
            .. Listed(rejected == 0 ? [] : LogMessage.Rejections(result), "rejected"),
            .. ranked.Take(MostFindings),
            .. ranked.Length <= MostFindings ? [] : (Caution[])[
                new("", $"result.json has {Figures.Count(ranked.Length - MostFindings, "lesser finding")} too.")],
            .. Listed(LogMessage.Warnings(result).Where(warning => !warning.IsSuspicion), null),
            .. from plan in result.Surfaces
               from text in GearLimits(plan)
               group plan.Name by text into names
               select new Caution(result.Surfaces.Count > 1 ? string.Join(", ", names) : "", names.Key),
        ];
    }

    private static IEnumerable<string> GearLimits(SurfaceResult plan) => plan.Gears?.Warnings.Count is > 0 and int limits
        ? [$"The gear rating comes with {Figures.Count(limits, "warning")} of its own: see the safety factors."]
        : [];

    private static IEnumerable<Caution> Listed(IEnumerable<LogMessage> messages, string? fate)
    {
        LogMessage[] first = [.. messages.Take(MostListed + 1)];
        AlikeMessages[] kinds = first.Length <= MostListed
            ? [.. first.SelectMany(message => AlikeMessages.Of([message], 1))]
            : [.. AlikeMessages.Of(messages, 1).OrderByDescending(kind => kind.Count)];
        foreach (AlikeMessages kind in kinds.Take(MostKinds))
        {
            string log = Words.Shortened(kind.First[0].Log, 200), what = fate is null ? "" : " " + fate;
            yield return new(
                kind.Logs > 1 ? $"{Figures.Count(kind.Logs, "log")}{what}, such as {log}"
                    : kind.Count > 1 ? $"{log} (1 of {kind.Count} like it)" : log + what,
                kind.First[0].Short);
        }

        if (kinds.Length > MostKinds)
        {
            string others = Figures.Count(kinds.Skip(MostKinds).Sum(kind => kind.Count), fate is null ? "more warning" : "more rejection");
            yield return new($"{others} of other kinds", "result.json has every one, under logs.");
        }
    }
}
