using System.Runtime.InteropServices;

namespace LoadSpec.Phases;

/// <summary>Tells the changes that an aircraft made from those that only its sensor made.</summary>
internal sealed class Jumps(ChannelScale scale, double scatter)
{
    private const int Neighbours = 12;
    private const int RunsLookedBack = 200;

    /// <summary>The most that one jump counts against the samples after it, so no stretch of twice this is ever passed over.</summary>
    private const double HighestCostS = 150;

    /// <summary>
    /// Whether the change that leads to sample <paramref name="i"/> is a jump. Motion, however fast or coarsely recorded, comes as a
    /// series of like changes in one direction; a fault comes alone or is undone.
    /// </summary>
    private bool LeadsTo(ReadOnlySpan<MeanSample> samples, int i)
    {
        double change = samples[i].Value - samples[i - 1].Value;
        double intervalS = samples[i].TimeS - samples[i - 1].TimeS;
        double excess = Math.Abs(change) - scale.SmallestJump - scatter;
        if (excess <= scale.EasyRate * intervalS)
        {
            return false;
        }

        return excess > scale.HighestRate * Math.Max(intervalS, 1) || LikeChanges(samples, i, -1) + LikeChanges(samples, i, 1) < 2;
    }

    /// <summary>
    /// Cuts the samples into runs at each jump, and keeps the chain of runs that holds the most time for the least jumping. That finds
    /// single bad samples and bursts alike, whatever their value, and at either end of the log.
    /// </summary>
    public ReadOnlySpan<MeanSample> KeepGood(ReadOnlySpan<MeanSample> samples, double intervalS, List<MeanSample> bad)
    {
        List<int> starts = [0];
        for (int i = 1; i < samples.Length; i++)
        {
            if (LeadsTo(samples, i))
            {
                starts.Add(i);
            }
        }

        if (starts.Count == 1)
        {
            return samples;
        }

        int runs = starts.Count, best = 0;
        starts.Add(samples.Length);
        double[] scores = new double[runs];
        int[] before = new int[runs];
        double[] rates = new double[runs];
        for (int run = 0; run < runs; run++)
        {
            ReadOnlySpan<MeanSample> own = samples[starts[run]..starts[run + 1]];
            double startRate = Rate(own[..Math.Min(own.Length, 4)]);
            rates[run] = Rate(own[Math.Max(0, own.Length - 4)..]);
            (scores[run], before[run]) = scores[best] > HighestCostS ? (scores[best] - HighestCostS, best) : (0, -1);
            for (int earlier = run - 1; earlier >= Math.Max(0, run - RunsLookedBack); earlier--)
            {
                MeanSample last = samples[starts[earlier + 1] - 1];
                double rate = (1.25 * Math.Max(startRate, rates[earlier])) + (earlier == run - 1 ? 0 : scale.EasyRate);
                double jump = Math.Max(0, Math.Abs(own[0].Value - last.Value) - (rate * (own[0].TimeS - last.TimeS)));
                double score = scores[earlier] - (jump / scale.EasyRate);
                if (score > scores[run])
                {
                    (scores[run], before[run]) = (score, earlier);
                }
            }

            scores[run] += own.Length * intervalS;
            best = scores[run] > scores[best] ? run : best;
        }

        bool[] kept = new bool[runs];
        for (int run = best; run >= 0; run = before[run])
        {
            kept[run] = true;
        }

        DropStragglers(samples, starts, kept);
        var good = new List<MeanSample>(samples.Length);
        for (int run = 0; run < runs; run++)
        {
            (kept[run] ? good : bad).AddRange(samples[starts[run]..starts[run + 1]]);
        }

        return CollectionsMarshal.AsSpan(good);
    }

    /// <summary>Joins the runs between lasting jumps end to end. The longest keeps its values.</summary>
    public ReadOnlySpan<MeanSample> RemoveSteps(ReadOnlySpan<MeanSample> samples, Occurrences steps)
    {
        List<(int First, double Offset)> runs = [(0, 0)];
        for (int i = 1; i < samples.Length; i++)
        {
            double change = samples[i].Value - samples[i - 1].Value, intervalS = samples[i].TimeS - samples[i - 1].TimeS;
            if (Math.Abs(change) <= scale.SmallestJump / 4)
            {
                continue;
            }

            (int first, double offset) = runs[^1];
            if (Shifts(samples, i - 1, i + 1) && samples[i + 1].TimeS - samples[i - 1].TimeS <= 3)
            {
                // A step within a second leaves a mean that lies part of the way.
                runs.Add((i, offset + change));
                runs.Add((i + 1, offset + samples[i + 1].Value - samples[i - 1].Value));
                steps.Add(samples[i++].TimeS);
            }
            else if ((intervalS <= 60 && Shifts(samples, i - 1, i)) || (intervalS <= 10 && LeadsTo(samples, i)))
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

        runs.Add((samples.Length, 0));
        double anchor = runs.Zip(runs.Skip(1)).MaxBy(pair => pair.Second.First - pair.First.First).First.Offset;
        MeanSample[] joined = samples.ToArray();
        for (int i = 0, run = 0; i < joined.Length; i++)
        {
            run += i == runs[run + 1].First ? 1 : 0;
            joined[i] = joined[i] with { Value = joined[i].Value - runs[run].Offset + anchor };
        }

        return joined;
    }

    /// <summary>
    /// Whether the value is steady up to one sample and from a later one, and differs. That shows a step too small to be a jump, or one
    /// that came while the samples were bad.
    /// </summary>
    private bool Shifts(ReadOnlySpan<MeanSample> samples, int before, int after)
    {
        if (before < Neighbours || after + Neighbours >= samples.Length)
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
    private void DropStragglers(ReadOnlySpan<MeanSample> samples, List<int> starts, bool[] kept)
    {
        for (int before = -1, after = 0; after < kept.Length; after++)
        {
            if (!kept[after] || starts[after + 1] - starts[after] < 3)
            {
                continue;
            }

            for (int run = before + 1; before >= 0 && run < after; run++)
            {
                (MeanSample from, MeanSample own, MeanSample to) =
                    (samples[starts[before + 1] - 1], samples[starts[run]], samples[starts[after]]);
                double off = Math.Abs(own.Value - double.Lerp(from.Value, to.Value, (own.TimeS - from.TimeS) / (to.TimeS - from.TimeS)));
                kept[run] &= !(off > scale.SmallestJump + scatter + (Math.Abs(to.Value - from.Value) / 4));
            }

            before = after;
        }
    }

    /// <summary>Two bad samples can lie near each other by chance, so it takes three to show a rate.</summary>
    private static double Rate(ReadOnlySpan<MeanSample> samples) =>
        samples.Length < 3 ? 0 : Math.Abs(samples[^1].Value - samples[0].Value) / Math.Max(0.5, samples[^1].TimeS - samples[0].TimeS);

    /// <summary>How many changes of like size and direction adjoin that to sample <paramref name="i"/>, lesser ones aside.</summary>
    private static int LikeChanges(ReadOnlySpan<MeanSample> samples, int i, int direction)
    {
        double change = samples[i].Value - samples[i - 1].Value;
        double intervalS = Math.Max(0.25, samples[i].TimeS - samples[i - 1].TimeS);
        int count = 0;
        for (int j = i + direction; j >= 1 && j < samples.Length && Math.Abs(j - i) <= Neighbours; j += direction)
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
}
