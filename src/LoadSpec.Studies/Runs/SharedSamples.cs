using LoadSpec.Studies.Formats;
using LoadSpec.Studies.Store;
using LoadSpec.Studies.Summaries;

namespace LoadSpec.Studies.Runs;

/// <summary>Finds logs that hold the same samples, by looking up their <see cref="Landmarks"/> among those of the logs before.</summary>
/// <param name="logs">How many will be added at most.</param>
internal sealed class SharedSamples(int logs) : IDisposable
{
    // It bounds the work for each log, however many are alike.
    private const int MostHolders = 4;

    // A scripted input may be the same in every log, so what is shared must be longer than one.
    private const int FewestShared = 3;
    private const double ShortestSharedS = 60;

    private readonly LandmarkIndex _index = new(logs, Landmarks.Kept);
    private readonly Spill<Seen> _seen = new(Seen.Write, Seen.Read);

    /// <summary>The earlier log that this one overlaps, if any, and whether the two are one recording, to be counted once.</summary>
    public (StoredOverlap? Overlap, bool IsSame) Add(LogSummary summary, string name, string? mission)
    {
        if (summary is not { Profile: { } profile, Landmarks: { } marks })
        {
            return (null, false);
        }

        long samples = summary.Log.Channels.Where(one => one.Key.StartsWith("surface.", StringComparison.Ordinal)).Sum(one => one.Kept);
        double[] totals = [samples, .. summary.Surfaces.SelectMany(one => (double[])[one.Hours, one.NormsNm[0]])];
        var log = new Seen(name, mission, profile.DurationS, totals, marks);
        (StoredOverlap? Overlap, bool IsSame) longest = (null, false);
        foreach (IGrouping<Seen, Match> shared in Enter(log).GroupBy(match => match.Other))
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

    public void Dispose() => _seen.Dispose();

    /// <summary>As closely as single precision and rounded text allow.</summary>
    private static bool Agree((double A, double B) pair) => Math.Abs(pair.A - pair.B) <= 1e-5 * pair.A;

    /// <summary>Makes a log known, and gives each of its marks in the first logs that held it.</summary>
    private List<Match> Enter(Seen log)
    {
        List<Match> matches = [];
        List<int> candidates = [];
        Dictionary<int, Seen> others = [];
        for (int i = 0; i < Math.Min(log.Marks.Length, 2 * Landmarks.Kept); i += 2)
        {
            (double mark, double timeS) = (log.Marks[i], log.Marks[i + 1]);
            candidates.Clear();
            _index.Find(mark, candidates);
            int before = matches.Count;
            if (candidates.Count > 0)
            {
                matches.AddRange(Holders(mark, timeS).Take(MostHolders));
            }

            if (matches.Count - before < MostHolders)
            {
                _index.Add(mark, _seen.Count);
            }
        }

        _seen.Add(log);
        return matches;

        IEnumerable<Match> Holders(double mark, double timeS)
        {
            foreach (int number in candidates.Where(number => number < _seen.Count).Distinct().Order())
            {
                Seen other = others[number] = others.GetValueOrDefault(number) ?? _seen[number];
                if (other.TimeOf(mark) is { } otherS)
                {
                    yield return new Match(other, otherS - timeS, otherS);
                }
            }
        }
    }

    /// <summary>A mark at <paramref name="TimeS"/> in an earlier log, and how much later that is than in the new one.</summary>
    private sealed record Match(Seen Other, double OffsetS, double TimeS);

    /// <summary>The totals are the surfaces' samples, and each one's hours and damage.</summary>
    private sealed record Seen(string Name, string? Mission, double DurationS, double[] Totals, double[] Marks)
    {
        public static void Write(RecordWriter to, Seen log)
        {
            to.Text(log.Name);
            to.Text(log.Mission);
            to.Value(log.DurationS);
            to.Values<double>(log.Totals);
            to.Values<double>(log.Marks);
        }

        public static Seen Read(RecordReader from) =>
            new(from.Text()!, from.Text(), from.Value<double>(), from.Values<double>(), from.Values<double>());

        public double? TimeOf(double mark)
        {
            for (int i = 0; i < Marks.Length; i += 2)
            {
                if (Marks[i] == mark)
                {
                    return Marks[i + 1];
                }
            }

            return null;
        }
    }
}
