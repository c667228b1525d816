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
    public List<MeanSample> KeepGood(ReadOnlySpan<MeanSample> samples, double intervalS, Occurrences bad)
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
                double rate = Math.Max(startRate, rates[earlier]) + (earlier == run - 1 ? 0 : scale.EasyRate);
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

        var good = new List<MeanSample>(samples.Length);
        for (int run = 0; run < runs; run++)
        {
            foreach (MeanSample sample in samples[starts[run]..starts[run + 1]])
            {
                if (kept[run])
                {
                    good.Add(sample);
                }
                else
                {
                    bad.Add(sample.TimeS, sample.Count);
                }
            }
        }

        return good;
    }

    private static double Rate(ReadOnlySpan<MeanSample> samples) =>
        Math.Abs(samples[^1].Value - samples[0].Value) / Math.Max(0.5, samples[^1].TimeS - samples[0].TimeS);

    /// <summary>How many changes of like size and direction adjoin that to sample <paramref name="i"/>, lesser ones aside.</summary>
    private static int LikeChanges(ReadOnlySpan<MeanSample> samples, int i, int direction)
    {
        double change = samples[i].Value - samples[i - 1].Value;
        double intervalS = Math.Max(1, samples[i].TimeS - samples[i - 1].TimeS);
        int count = 0;
        for (int j = i + direction; j >= 1 && j < samples.Length && Math.Abs(j - i) <= Neighbours; j += direction)
        {
            // A change across missing samples is compared by its rate.
            double stretch = Math.Max(1, intervalS / Math.Max(1, samples[j].TimeS - samples[j - 1].TimeS));
            double ratio = (samples[j].Value - samples[j - 1].Value) * stretch / change;
            if (ratio is > 3 or <= -1.0 / 3)
            {
                break;
            }

            count += ratio >= 1.0 / 3 ? 1 : 0;
        }

        return count;
    }
}
