using LoadSpec.Reliability.Prediction;
using LoadSpec.Reliability.Prediction.Rotors;
using LoadSpec.Reliability.Prediction.Trees;
using LoadSpec.Reports.Html;
using LoadSpec.Reports.Life;
using static LoadSpec.Reports.Life.LifeText;

namespace LoadSpec.Reports.Prediction;

/// <summary>A system's prediction for people to read.</summary>
public static class PredictionReport
{
    private const int ShownCutSets = 20;

    public static LifeReport Of(SystemPrediction system) => new(
        $"Reliability prediction: {system.Name}",
        [.. Headlines(system)],
        [
            .. system.Series is { } series ? Series(series, system.MissionH) : [],
            .. system.Parts is { } parts ? Parts(parts) : [],
            .. Rankings(system.Fmea, system.Qfd),
            .. system.FaultTree is { } tree ? Tree(tree) : [],
            .. system.Rotors.SelectMany(Rotor),
            .. Bearings(system.Bearings),
            .. Interferences(system.Interference),
            .. from table in system.Skipped
               from kind in table.Value
               group $"{Figure(kind.Value)} in {table.Key}" by kind.Key into counts
               select new LifeReportPart($"Passed over, {counts.Key}: {string.Join(", ", counts)}."),
        ],
        system.Warnings,
        page => PredictionPlots.Add(page, system));

    /// <summary>Never rounded up to certainty.</summary>
    private static string Reliability(double survival, double failure) => failure switch
    {
        0 => "1",
        < 1e-9 => $"1 − {Figure(failure, 3)}",
        _ => Figure(survival, Math.Max(6, 2 + (int)Math.Ceiling(-Math.Log10(failure)))),
    };

    private static string When(double? missionH) => missionH is null ? "" : $" at {Figure(missionH)} h";

    private static string Share(double? share) => share is { } known ? Figures.Percent(known) : "–";

    private static IEnumerable<Headline> Headlines(SystemPrediction system)
    {
        if (system.Series is { } series)
        {
            yield return new($"Reliability{When(system.MissionH)}", Reliability(series.Reliability, series.FailureProbability));
            yield return new("Failure probability", Figure(series.FailureProbability, 4), Note: $"Likeliest: {series.Terms[0].Name}");
            yield return new("Mean life", Figure(series.MeanLifeH, 4), series.MeanLifeH is null ? "" : "h");
            yield return new("B10 life", Figure(series.B10H, 4), series.B10H is null ? "" : "h");
        }
        else if (system.Fmea is [var worst, ..])
        {
            yield return new("Highest RPN", Figure(worst.Rpn), Note: $"{worst.Part}: {worst.Mode}");
        }
    }

    private static IEnumerable<LifeReportPart> Series(SeriesReliability series, double? missionH)
    {
        yield return new($"Reliability{When(missionH)}: {Reliability(series.Reliability, series.FailureProbability)}");
        string?[] facts =
        [
            $"Failure probability {Figure(series.FailureProbability)}",
            series.MeanLifeH is { } mean ? $"mean life {Figure(mean)} h" : null,
            series.B10H is { } b10 ? $"B10 {Figure(b10)} h" : null,
            series.Times.Count > 0 && series.At(0).FailureProbability > 0
                ? $"reliability at the start {Reliability(series.InitialReliability, series.At(0).FailureProbability)}"
                : null,
        ];
        yield return new(string.Join(", ", facts.OfType<string>()) + ".");
        yield return new(
            "In series, each counted once",
            ["term", "reliability", "failure probability", "share", "mean life (h)"],
            series.Terms.Select(term => new[]
            {
                term.Name, Reliability(term.Reliability, term.FailureProbability), Figure(term.FailureProbability, 4), Share(term.Share),
                Figure(term.MeanLifeH),
            }));
        if (series.Times.Count > 0)
        {
            yield return new(
                "Reliability over time",
                ["hours", "reliability", "failure probability"],
                series.Times.Select(at => new[]
                {
                    Figure(at.TimeH), Reliability(at.Reliability, at.FailureProbability), Figure(at.FailureProbability, 4),
                }));
        }
    }

    private static IEnumerable<LifeReportPart> Parts(PartsPrediction parts)
    {
        string design = parts.SafetyFactor == 1 ? ""
            : $" With the safety factor of {Figure(parts.SafetyFactor)}, which the reliability includes, {Figure(parts.DesignMtbfH)} h.";
        yield return new(
            $"Parts: {Figure(parts.FailuresPerMillionH)} failures per million hours, MTBF {Figure(parts.MtbfH)} h.{design}",
            ["part", "quantity", "per million h", "MTBF (h)", "share"],
            parts.Items.Select(part => new[]
            {
                part.Part, Figure(part.Quantity), Figure(part.FailuresPerMillionH, 7), Figure(part.MtbfH), Share(part.Share),
            }));
    }

    private static IEnumerable<LifeReportPart> Rankings(IReadOnlyList<RankedMode> fmea, QfdRanking? qfd)
    {
        if (fmea.Count > 0)
        {
            int ratings = fmea.Any(mode => (mode.Severity ?? mode.Occurrence ?? mode.Detection) is not null) ? 3 : 0;
            yield return new(
                "FMEA, by risk priority number",
                ["part: mode → effect", .. ((string[])["S", "O", "D"])[..ratings], "RPN", "rank"],
                fmea.Select(mode => (string[])
                [
                    $"{mode.Part}: {mode.Mode}{(mode.Effect is null ? "" : " → ")}{mode.Effect}",
                    .. ((string[])[Figure(mode.Severity), Figure(mode.Occurrence), Figure(mode.Detection)])[..ratings],
                    Figure(mode.Rpn), Figure(mode.Rank),
                ]));
        }

        if (qfd is not null)
        {
            yield return new(
                "QFD stage 1: modes against stresses",
                ["part: mode", "scale", "score", "RPN score"],
                qfd.Modes.Select(mode => new[]
                {
                    $"{mode.Part}: {mode.Mode}", Figure(mode.Scale, 3), Figure(mode.Score), Figure(mode.RpnScore, 3),
                }));
            yield return new(
                "QFD stage 2: tests against modes",
                ["test", "score", "rank"],
                qfd.Tests.Select(test => new[] { test.Test, Figure(test.Score), Figure(test.Rank) }));
        }
    }

    private static IEnumerable<LifeReportPart> Tree(FaultTreeAnalysis tree)
    {
        yield return new(
            $"Fault tree \"{tree.Top}\": probability {Figure(tree.Probability)}, exact. The cut sets sum to {Figure(tree.CutSetSum)}.");
        if (tree.TakenFromSeries.Count > 0)
        {
            yield return new($"Counted in the tree, and not again in series: {string.Join(", ", tree.TakenFromSeries)}.");
        }

        double higher = (tree.CutSetCount ?? double.PositiveInfinity) - tree.CutSetsByOrder.Sum();
        IEnumerable<string> orders = tree.CutSetsByOrder.Index().Where(order => order.Item > 0)
            .Select(order => $"{Figure(order.Item)} of order {Figure(order.Index + 1)}")
            .Concat(
                higher > 1e-15 * (tree.CutSetCount ?? 0)
                    ? [$"{(tree.CutSetsByOrder.Count == 0 ? "all" : "the rest")} above order 10"]
                    : []);
        string count = tree.CutSetCount is null ? "over 1e308" : Figure(tree.CutSetCount);
        string shown = tree.CutSets.Count > ShownCutSets ? $" The likeliest {Figure(ShownCutSets)}:" : "";
        yield return new(
            $"Minimal cut sets: {count} ({string.Join(", ", orders)}).{shown}",
            ["cut set", "probability"],
            tree.CutSets.Take(ShownCutSets).Select(set => new[] { string.Join(" · ", set.Events), Figure(set.Probability, 4) }));
        yield return new(
            "Importance of the events",
            ["event", "probability", "Birnbaum", "criticality", "achievement worth"],
            tree.Events.Select(e => new[]
            {
                e.Event, Figure(e.Probability, 4), Figure(e.Birnbaum, 4), Figure(e.Criticality, 4), Figure(e.AchievementWorth, 4),
            }));
    }

    private static IEnumerable<LifeReportPart> Rotor(RotorResponse rotor)
    {
        RotorNode x = rotor.Nodes.MaxBy(node => node.XUm)!, y = rotor.Nodes.MaxBy(node => node.YUm)!;
        yield return new($"Rotor \"{rotor.Name}\" at {Figure(rotor.SpeedRpm)} rpm, in {Figures.Count(rotor.Nodes.Count - 1, "element")}. "
            + $"Largest amplitudes: x {Figure(x.XUm, 4)} µm at {Figure(x.AtMm, 4)} mm, y {Figure(y.YUm, 4)} µm at {Figure(y.AtMm, 4)} mm.");
        yield return new(
            $"Critical speeds (rpm): {string.Join("; ", rotor.CriticalSpeedsRpm.Select(rpm => Figure(rpm, 4)))}.",
            ["mode at speed", "natural (Hz)", "damped (Hz)", "damping ratio"],
            rotor.Modes.Select((mode, i) => new[]
            {
                Figure(i + 1), Figure(mode.NaturalHz, 4), Figure(mode.DampedHz, 4), Figure(mode.DampingRatio, 3),
            }));
    }

    private static IEnumerable<LifeReportPart> Bearings(IReadOnlyList<BearingLife> bearings) => bearings.Count == 0 ? [] :
    [
        new(
            "Bearing loads and Lundberg–Palmgren life",
            ["bearing", "x (N)", "y (N)", "steady (N)", "equivalent (N)", "L10 (h)"],
            bearings.Select(b => new[]
            {
                b.Name, Figure(b.LoadXN, 5), Figure(b.LoadYN, 5), Figure(b.SteadyLoadN, 5), Figure(b.EquivalentLoadN, 5), Figure(b.L10H, 4),
            })),
    ];

    private static IEnumerable<LifeReportPart> Interferences(IReadOnlyList<Interference> items) => items.Count == 0 ? [] :
    [
        new(
            "Stress against strength, as mean ± standard deviation",
            ["item", "stress (MPa)", "strength (MPa)", "z", "reliability"],
            items.Select(item => new[]
            {
                item.Name, $"{Figure(item.StressMeanMpa, 5)} ± {Figure(item.StressSdMpa, 4)}",
                $"{Figure(item.StrengthMeanMpa, 5)} ± {Figure(item.StrengthSdMpa, 4)}", Figure(item.ReliabilityIndex, 4),
                Reliability(item.Reliability, item.FailureProbability),
            })),
    ];
}
