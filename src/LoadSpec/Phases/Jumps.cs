using System.Collections;
using LoadSpec.Signals;

namespace LoadSpec.Phases;

/// <summary>Tells the changes that an aircraft made from those that only its sensor made.</summary>
internal sealed class Jumps(ChannelScale scale, double scatter)
{
    private const int Neighbours = 12;
    private const int RunsLookedBack = 200;

    /// <summary>The most by which a relayed sample comes late.</summary>
    private const double LatestS = 15;

    /// <summary>The most that one jump counts against the samples after it, so no stretch of twice this is ever passed over.</summary>
    private const double HighestCostS = 150;

    /// <summary>
    /// Whether the change that leads to sample <paramref name="i"/> is a jump. Motion, however fast or coarsely recorded, comes as a
    /// series of like changes in one direction; a fault comes alone or is undone.
    /// </summary>
    private bool LeadsTo(PagedList<MeanSample> samples, int i)
    {
        double intervalS = samples[i].TimeS - samples[i - 1].TimeS;
        double excess = Math.Abs(samples[i].Value - samples[i - 1].Value) - scale.SmallestJump - scatter;
        if (excess <= scale.EasyRate * intervalS)
        {
            return false;
        }

        bool isImpossible = excess > scale.HighestRate * Math.Max(intervalS, 1);
        return isImpossible || (LikeChanges(samples, i, -1) + LikeChanges(samples, i, 1) < 2 && !CatchesUp(samples, i));
    }

    /// <summary>
    /// A value that was stale or late leaps to where the aircraft has got to. The aircraft is then on the move, could have gone that
    /// far, and does not come straight back.
    /// </summary>
    private bool CatchesUp(PagedList<MeanSample> samples, int i)
    {
        if (i < Neighbours + 4 || i + Neighbours >= samples.Count)
        {
            return false;
        }

        (MeanSample from, MeanSample to, MeanSample later) = (samples[i - 1], samples[i], samples[i + Neighbours]);
        double change = Math.Abs(to.Value - from.Value), direction = Math.Sign(to.Value - from.Value);
        int held = i - 1;
        while (held > i - Neighbours && samples[held - 1].Value == from.Value)
        {
            held--;
        }

        // A burst of fill holds too, but is entered and left by leaps in opposite directions.
        double entry = direction * (from.Value - samples[held - 1].Value);
        bool isUndone = Enumerable.Range(i + 1, Neighbours).Any(next => direction * (to.Value - samples[next].Value) > change / 2);
        if (entry == 0 || entry < -change / 2 || later.Value == to.Value || isUndone)
        {
            return false;
        }

        double moved = Math.Max(Math.Abs(from.Value - samples[held - 3].Value), Math.Abs(later.Value - to.Value));
        double rateBefore = direction * Slope(samples[held - 3], samples[held]), rateAfter = direction * Slope(to, later);
        double briskRate = 3 * scale.EasyRate;
        double reach = (briskRate * (to.TimeS - samples[held].TimeS)) + (Math.Max(0, Math.Max(rateBefore, rateAfter)) * LatestS);
        bool isFlown = Math.Max(Math.Abs(rateBefore), Math.Abs(rateAfter)) <= 2 * briskRate;
        return isFlown && moved > scatter + (scale.SmallestJump / 2) && change <= reach;
    }

    /// <summary>
    /// Cuts the samples into runs at each jump, and keeps the chain of runs that holds the most time for the least jumping. That finds
    /// single bad samples and bursts alike, whatever their value, and at either end of the log.
    /// </summary>
    public PagedList<MeanSample> KeepGood(PagedList<MeanSample> samples, double intervalS, PagedList<MeanSample> bad)
    {
        var runs = new PagedList<Run>(samples.Store);
        (int Index, double Score) best = (-1, 0);
        for (int first = 0, end; first < samples.Count; first = end)
        {
            end = NextJump(samples, first);
            (double score, int before) = BestChainTo(samples[first], Rate(samples, first, Math.Min(end, first + 4)), runs, best);
            score += (end - first) * intervalS;
            best = best.Index < 0 || score > best.Score ? (runs.Count, score) : best;
            runs.Add(new Run(first, end, samples[end - 1], Rate(samples, Math.Max(first, end - 4), end), score, before));
        }

        if (runs.Count == 1)
        {
            return samples;
        }

        var kept = new BitArray(runs.Count);
        for (int run = best.Index; run >= 0; run = runs[run].Before)
        {
            kept[run] = true;
        }

        DropStragglers(samples, runs, kept);
        var good = new PagedList<MeanSample>(samples.Store);
        for (int run = 0; run < runs.Count; run++)
        {
            PagedList<MeanSample> into = kept[run] ? good : bad;
            for (int i = runs[run].First, end = runs[run].End; i < end; i++)
            {
                into.Add(samples[i]);
            }
        }

        return good;
    }

    /// <summary>Joins the runs between lasting jumps end to end. The longest keeps its values.</summary>
    public PagedList<MeanSample> RemoveSteps(PagedList<MeanSample> samples, Occurrences steps)
    {
        List<(int First, double Offset)> runs = [(0, 0)];
        double leap = scale.SmallestJump / 4;
        for (int i = MeanSample.NextLeap(samples, 0, leap); i < samples.Count; i = MeanSample.NextLeap(samples, i, leap))
        {
            double change = samples[i].Value - samples[i - 1].Value, intervalS = samples[i].TimeS - samples[i - 1].TimeS;
            bool wasSteady = i > 1 && Math.Abs(samples[i - 1].Value - samples[i - 2].Value) <= scale.SmallestJump / 2;
            (int first, double offset) = runs[^1];
            if (wasSteady && Shifts(samples, i - 1, i + 1) && samples[i + 1].TimeS - samples[i - 1].TimeS <= 3)
            {
                // A step within a second leaves a mean that lies part of the way.
                runs.Add((i, offset + change));
                runs.Add((i + 1, offset + samples[i + 1].Value - samples[i - 1].Value));
                steps.Add(samples[i++].TimeS);
            }
            else if ((wasSteady && intervalS <= 60 && Shifts(samples, i - 1, i)) || (intervalS <= 10 && LeadsTo(samples, i)))
            {
                MeanSample from = samples[Math.Max(first, i - 4)];
                double rate = (samples[i - 1].Value - from.Value) / Math.Max(1, samples[i - 1].TimeS - from.TimeS);
                runs.Add((i, offset + change - (rate * Math.Min(intervalS, 10))));
                steps.Add(samples[i].TimeS);
            }
        }

        if (runs.Count == 1)
        {
            return samples;
        }

        runs.Add((samples.Count, 0));
        double anchor = runs.Zip(runs.Skip(1)).MaxBy(pair => pair.Second.First - pair.First.First).First.Offset;
        var joined = new PagedList<MeanSample>(samples.Store);
        for (int i = 0, run = 0; i < samples.Count; i++)
        {
            run += i == runs[run + 1].First ? 1 : 0;
            joined.Add(samples[i] with { Value = samples[i].Value - runs[run].Offset + anchor });
        }

        return joined;
    }

    /// <summary>The first sample after <paramref name="first"/> that a jump leads to, or the number of samples.</summary>
    private int NextJump(PagedList<MeanSample> samples, int first)
    {
        int i = first;
        do
        {
            i = MeanSample.NextLeap(samples, i, scale.SmallestJump + scatter);
        }
        while (i < samples.Count && !LeadsTo(samples, i));
        return i;
    }

    /// <summary>The earlier run, or −1 for none, that best leads to a run that starts so, and the score of that chain.</summary>
    private (double Score, int Before) BestChainTo(MeanSample start, double startRate, PagedList<Run> runs, (int Index, double Score) best)
    {
        (double Score, int Before) chain = best.Score > HighestCostS ? (best.Score - HighestCostS, best.Index) : (0, -1);
        for (int i = runs.Count - 1; i >= Math.Max(0, runs.Count - RunsLookedBack); i--)
        {
            Run earlier = runs[i];
            double rate = (1.25 * Math.Max(startRate, earlier.EndRate)) + (i == runs.Count - 1 ? 0 : scale.EasyRate);
            double jump = Math.Max(0, Math.Abs(start.Value - earlier.Last.Value) - (rate * (start.TimeS - earlier.Last.TimeS)));
            double score = earlier.Score - (jump / scale.EasyRate);
            chain = score > chain.Score ? (score, i) : chain;
        }

        return chain;
    }

    /// <summary>
    /// Whether the value is steady up to one sample and from a later one, and differs. That shows a step too small to be a jump, or one
    /// that came while the samples were bad.
    /// </summary>
    private bool Shifts(PagedList<MeanSample> samples, int before, int after)
    {
        if (before < Neighbours || after + Neighbours >= samples.Count)
        {
            return false;
        }

        double change = Math.Abs(samples[after].Value - samples[before].Value);
        double band = double.MinNative(change / 3, scale.SmallestJump / 2);
        bool shifts = change > (0.6 * scale.SmallestJump) + scatter;
        for (int n = 1; n <= Neighbours && shifts; n++)
        {
            shifts = Math.Abs(samples[after + n].Value - samples[after].Value) <= band
                && Math.Abs(samples[before - n].Value - samples[before].Value) <= band;
        }

        return shifts;
    }

    /// <summary>
    /// In a long burst of random bits some fall within reach by chance. They lie off the line between the good runs around.
    /// </summary>
    private void DropStragglers(PagedList<MeanSample> samples, PagedList<Run> runs, BitArray kept)
    {
        for (int before = -1, after = 0; after < kept.Length; after++)
        {
            if (!kept[after] || runs[after].End - runs[after].First < 3)
            {
                continue;
            }

            for (int run = before + 1; before >= 0 && run < after; run++)
            {
                (MeanSample from, MeanSample own, MeanSample to) =
                    (runs[before].Last, samples[runs[run].First], samples[runs[after].First]);
                double off = Math.Abs(own.Value - double.Lerp(from.Value, to.Value, (own.TimeS - from.TimeS) / (to.TimeS - from.TimeS)));
                kept[run] &= !(off > scale.SmallestJump + scatter + (Math.Abs(to.Value - from.Value) / 4));
            }

            before = after;
        }
    }

    /// <summary>Two bad samples can lie near each other by chance, so it takes three to show a rate.</summary>
    private static double Rate(PagedList<MeanSample> samples, int first, int end) =>
        end - first < 3 ? 0 : Math.Abs(Slope(samples[first], samples[end - 1]));

    private static double Slope(MeanSample from, MeanSample to) => (to.Value - from.Value) / Math.Max(0.5, to.TimeS - from.TimeS);

    /// <summary>How many changes of like size and direction adjoin that to sample <paramref name="i"/>, lesser ones aside.</summary>
    private static int LikeChanges(PagedList<MeanSample> samples, int i, int direction)
    {
        double change = samples[i].Value - samples[i - 1].Value;
        double intervalS = Math.Max(0.25, samples[i].TimeS - samples[i - 1].TimeS);
        int count = 0;
        for (int j = i + direction; j >= 1 && j < samples.Count && Math.Abs(j - i) <= Neighbours; j += direction)
        {
            // Where the two intervals differ, as next to missing samples, the rates may be alike rather than the changes.
            double ratio = (samples[j].Value - samples[j - 1].Value) / change;
            double rateRatio = ratio * intervalS / Math.Max(0.25, samples[j].TimeS - samples[j - 1].TimeS);
            ratio = rateRatio is >= 1.0 / 3 and <= 3 ? rateRatio : ratio;
            if (ratio is > 3 or <= -1.0 / 3)
            {
                break;
            }

            count += ratio >= 1.0 / 3 ? 1 : 0;
        }

        return count;
    }

    /// <summary>The samples between two jumps. The score is that of the best chain that ends with it, after run <c>Before</c>.</summary>
    private readonly record struct Run(int First, int End, MeanSample Last, double EndRate, double Score, int Before);
}
