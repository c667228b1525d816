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
    public bool LeadsTo(ReadOnlySpan<MeanSample> samples, int i)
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
    public List<MeanSample> KeepGood(ReadOnlySpan<MeanSample> samples, double intervalS, List<MeanSample> bad)
    {
        List<int> starts = [0];
        for (int i = 1; i < samples.Length; i++)
        {
            if (LeadsTo(samples, i))
            {
                starts.Add(i);
            }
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

        return good;
    }

    /// <summary>
    /// Whether the value is steady on both sides of the change that leads to sample <paramref name="i"/>, and differs. That shows a
    /// step too small to be a jump, or one that came while the samples were bad.
    /// </summary>
    public bool ShiftsAt(ReadOnlySpan<MeanSample> samples, int i)
    {
        double change = Math.Abs(samples[i].Value - samples[i - 1].Value);
        if (change <= (0.6 * scale.SmallestJump) + scatter || i < Neighbours || i + Neighbours > samples.Length)
        {
            return false;
        }

        double band = Math.Min(change / 4, scale.SmallestJump / 2);
        for (int n = 1; n < Neighbours; n++)
        {
            if (Math.Abs(samples[i + n].Value - samples[i].Value) > band || Math.Abs(samples[i - 1 - n].Value - samples[i - 1].Value) > band)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>In a long burst of random bits some fall within reach by chance. They lie off the line between the good runs around.</summary>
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
                (MeanSample from, MeanSample own, MeanSample to) = (samples[starts[before + 1] - 1], samples[starts[run]], samples[starts[after]]);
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
