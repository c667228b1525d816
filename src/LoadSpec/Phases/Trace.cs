using System.Runtime.InteropServices;

namespace LoadSpec.Phases;

/// <summary>A channel without its bad samples, at points about <see cref="IntervalS"/> apart. A gap takes no points.</summary>
internal sealed class Trace
{
    private Trace(double[] timesS, double[] values, double intervalS, double noise, double resolution) =>
        (TimesS, Values, IntervalS, Noise, Resolution) = (timesS, values, intervalS, noise, resolution);

    public double[] TimesS { get; }

    public double[] Values { get; }

    /// <summary>One second, or the channel's own interval where that is longer.</summary>
    public double IntervalS { get; }

    /// <summary>The standard deviation of one point.</summary>
    public double Noise { get; }

    public double Resolution { get; }

    /// <summary>How far apart two points of a steady value can lie.</summary>
    public double Scatter => Resolution + (5 * Noise);

    public int Last => Values.Length - 1;

    /// <summary>Null where no sample is good. With <paramref name="steps"/>, lasting jumps are taken out and counted there.</summary>
    public static Trace? Clean(SecondMeans channel, out List<MeanSample> bad, Occurrences? steps = null)
    {
        ReadOnlySpan<MeanSample> means = CollectionsMarshal.AsSpan(channel.Finish());
        bad = [];
        if (means.IsEmpty)
        {
            return null;
        }

        double[] intervalsS = new double[means.Length - 1];
        double[] bends = new double[Math.Max(0, means.Length - 2)];
        for (int i = 1; i < means.Length; i++)
        {
            intervalsS[i - 1] = means[i].TimeS - means[i - 1].TimeS;
            if (i > 1)
            {
                bends[i - 2] = Math.Abs(means[i].Value - (2 * means[i - 1].Value) + means[i - 2].Value);
            }
        }

        // The lower quartile of |second difference| is 0.3186·√6 = 0.78 σ of white noise, and bad samples hardly move it.
        ChannelScale scale = channel.Scale;
        double noise = Math.Min(Quantile(bends, 0.25) / 0.78, scale.SmallestJump);
        double intervalS = Math.Clamp(Quantile(intervalsS, 0.5), 1, 120);
        double resolution = channel.Resolution <= scale.CoarsestResolution ? channel.Resolution : 0;
        var jumps = new Jumps(scale, resolution + (5 * noise));
        List<MeanSample> good = FillValues.Remove(channel.Finish(), (scale.SmallestJump / 2) + resolution + (5 * noise), bad);
        good = jumps.KeepGood(CollectionsMarshal.AsSpan(good), intervalS, bad);
        if (steps is not null)
        {
            RemoveSteps(CollectionsMarshal.AsSpan(good), jumps, steps);
        }

        (double[] timesS, double[] values) = Even(good, means, intervalS);
        return new Trace(timesS, values, intervalS, noise, resolution);
    }

    /// <summary>Sorts <paramref name="values"/>. Zero where there are none.</summary>
    public static double Quantile(Span<double> values, double share)
    {
        values.Sort();
        return values.IsEmpty ? 0 : values[(int)(share * (values.Length - 1))];
    }

    /// <summary>An interval longer than this is a gap in a channel sampled every <paramref name="intervalS"/>.</summary>
    public static double GapS(double intervalS) => Math.Max(30, 3 * intervalS);

    public bool HasGapBefore(int i) => i > 0 && i <= Last && TimesS[i] - TimesS[i - 1] > GapS(IntervalS);

    /// <summary>How many points span that time, at least one.</summary>
    public int Points(double durationS) => Math.Max(1, (int)Math.Round(durationS / IntervalS));

    /// <summary>The first point at or after that time, or else the last.</summary>
    public int IndexAt(double timeS)
    {
        int i = Array.BinarySearch(TimesS, timeS);
        return Math.Min(i < 0 ? ~i : i, Last);
    }

    /// <summary>The points from <paramref name="first"/> to <paramref name="last"/>, as far as they exist.</summary>
    public ReadOnlySpan<double> Between(int first, int last) => Values.AsSpan(Math.Max(first, 0)..(Math.Min(last, Last) + 1));

    public double Median(int first, int last) => Quantile(Between(first, last).ToArray(), 0.5);

    public (double Low, double High) Extremes(int first, int last)
    {
        double low = double.PositiveInfinity, high = double.NegativeInfinity;
        foreach (double value in Between(first, last))
        {
            (low, high) = (Math.Min(low, value), Math.Max(high, value));
        }

        return (low, high);
    }

    public Trace Slice(int first, int last) =>
        first == 0 && last == Last ? this : new(TimesS[first..(last + 1)], Values[first..(last + 1)], IntervalS, Noise, Resolution);

    /// <summary>The stretches between gaps of more than <paramref name="gapS"/>.</summary>
    public IEnumerable<Trace> SplitAtGaps(double gapS)
    {
        for (int first = 0, i = 0; i <= Last; i++)
        {
            if (i == Last || TimesS[i + 1] - TimesS[i] > gapS)
            {
                yield return Slice(first, i);
                first = i + 1;
            }
        }
    }

    /// <summary>Joins the runs between jumps end to end. The longest keeps its values.</summary>
    private static void RemoveSteps(Span<MeanSample> samples, Jumps jumps, Occurrences steps)
    {
        double[] offsets = new double[samples.Length];
        int runStart = 0, longest = 0, anchor = 0;
        for (int i = 1; i < samples.Length; i++)
        {
            offsets[i] = offsets[i - 1];
            double intervalS = samples[i].TimeS - samples[i - 1].TimeS;
            if (intervalS <= 60 && (jumps.ShiftsAt(samples, i) || (intervalS <= 10 && jumps.LeadsTo(samples, i))))
            {
                MeanSample from = samples[Math.Max(runStart, i - 4)];
                double rate = (samples[i - 1].Value - from.Value) / Math.Max(1, samples[i - 1].TimeS - from.TimeS);
                offsets[i] += samples[i].Value - samples[i - 1].Value - (rate * Math.Min(intervalS, 10));
                steps.Add(samples[i].TimeS);
                runStart = i;
            }

            if (i - runStart > longest)
            {
                (longest, anchor) = (i - runStart, i);
            }
        }

        for (int i = 0; i < samples.Length; i++)
        {
            samples[i] = samples[i] with { Value = samples[i].Value - offsets[i] + offsets[anchor] };
        }
    }

    /// <summary>Joins the means of one second, and draws straight lines across all that is missing but the gaps in what was logged.</summary>
    private static (double[] TimesS, double[] Values) Even(List<MeanSample> samples, ReadOnlySpan<MeanSample> logged, double intervalS)
    {
        List<double> timesS = new(samples.Count), values = new(samples.Count);
        for (int i = 0, next = 1; i < samples.Count;)
        {
            (double timeS, double value, double count) = samples[i];
            for (i++; i < samples.Count && Math.Floor(samples[i].TimeS) == Math.Floor(timeS); i++)
            {
                count += samples[i].Count;
                timeS += (samples[i].TimeS - timeS) * samples[i].Count / count;
                value += (samples[i].Value - value) * samples[i].Count / count;
            }

            bool afterGap = timesS.Count == 0 || timeS - timesS[^1] > AirborneSpan.LongGapS;
            for (; next < logged.Length && logged[next].TimeS <= samples[i - 1].TimeS; next++)
            {
                afterGap |= logged[next].TimeS - logged[next - 1].TimeS > GapS(intervalS);
            }

            if (!afterGap)
            {
                for (int left = (int)Math.Round((timeS - timesS[^1]) / intervalS); left > 1; left--)
                {
                    timesS.Add(timesS[^1] + ((timeS - timesS[^1]) / left));
                    values.Add(values[^1] + ((value - values[^1]) / left));
                }
            }

            timesS.Add(timeS);
            values.Add(value);
        }

        return ([.. timesS], [.. values]);
    }
}
