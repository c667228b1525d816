using LoadSpec.Studies.Formats;
using LoadSpec.Studies.Summaries;

namespace LoadSpec.Studies.Runs;

/// <summary>Finds logs that hold the same samples, by looking up their <see cref="Landmarks"/> among those of the logs before.</summary>
internal sealed class SharedSamples
{
    // It bounds the work for each log, however many are alike.
    private const int MostHolders = 4;

    // A scripted input may be the same in every log, so what is shared must be longer than one.
    private const int FewestShared = 3;
    private const double ShortestSharedS = 60;

    private readonly Dictionary<double, (Seen Log, double TimeS)[]> _holders = [];

    /// <summary>The earlier log that this one overlaps, if any, and whether the two are one recording, to be counted once.</summary>
    public (StoredOverlap? Overlap, bool IsSame) Add(LogSummary summary, string name, string? mission)
    {
        if (summary is not { Profile: { } profile, Landmarks: { } marks })
        {
            return (null, false);
        }

        long samples = summary.Log.Channels.Where(one => one.Key.StartsWith("surface.", StringComparison.Ordinal)).Sum(one => one.Kept);
        double[] totals = [samples, .. summary.Surfaces.SelectMany(one => (double[])[one.Hours, one.NormsNm[0]])];
        var log = new Seen(name, mission, profile.DurationS, totals);
        List<(Seen Other, double OffsetS, double TimeS)> matches = [];
        for (int i = 0; i < marks.Length; i += 2)
        {
            (Seen Log, double TimeS)[] holders = _holders.GetValueOrDefault(marks[i], []);
            foreach ((Seen other, double timeS) in holders)
            {
                matches.Add((other, timeS - marks[i + 1], timeS));
            }

            _holders[marks[i]] = holders.Length < MostHolders ? [.. holders, (log, marks[i + 1])] : holders;
        }

        (StoredOverlap? Overlap, bool IsSame) longest = (null, false);
        foreach (IGrouping<Seen, (Seen Other, double OffsetS, double TimeS)> shared in matches.GroupBy(match => match.Other))
        {
            double offsetS = shared.Select(match => match.OffsetS).Order().ElementAt(shared.Count() / 2);
            double[] timesS = [.. shared.Where(match => Math.Abs(match.OffsetS - offsetS) < 1).Select(match => match.TimeS)];
            if (timesS.Length < FewestShared || timesS.Max() - timesS.Min() < ShortestSharedS)
            {
                continue;
            }

            Seen other = shared.Key;
            var overlap = new StoredOverlap(other.Name, Math.Min(other.DurationS, offsetS + log.DurationS) - Math.Max(0, offsetS));
            if (Math.Abs(offsetS) < 1 && other.Mission == mission && other.Totals.Zip(log.Totals).All(Agree))
            {
                return (overlap, true);
            }

            longest = overlap.Seconds > (longest.Overlap?.Seconds ?? 0) ? (overlap, false) : longest;
        }

        return longest;
    }

    /// <summary>As closely as single precision and rounded text allow.</summary>
    private static bool Agree((double A, double B) pair) => Math.Abs(pair.A - pair.B) <= 1e-5 * pair.A;

    /// <summary>The totals are the surfaces' samples, and each one's hours and damage.</summary>
    private sealed record Seen(string Name, string? Mission, double DurationS, double[] Totals);
}
