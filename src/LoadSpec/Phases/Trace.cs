using LoadSpec.Signals;

namespace LoadSpec.Phases;

/// <summary>A channel without its bad samples, at points about <see cref="IntervalS"/> apart. A gap takes no points.</summary>
internal sealed class Trace
{
    private Trace(Points timesS, Points values, double intervalS, double noise, double resolution) =>
        (TimesS, Values, IntervalS, Noise, Resolution) = (timesS, values, intervalS, noise, resolution);

    public Points TimesS { get; }

    public Points Values { get; }

    /// <summary>One second, or the channel's own interval where that is longer.</summary>
    public double IntervalS { get; }

    /// <summary>The standard deviation of one point.</summary>
    public double Noise { get; }

    public double Resolution { get; }

    /// <summary>How far apart two points of a steady value can lie.</summary>
    public double Scatter => Resolution + (5 * Noise);

    public int Last => Values.Length - 1;

    /// <summary>Null where no sample is good. With <paramref name="steps"/>, lasting jumps are taken out and counted there.</summary>
    public static Trace? Clean(SecondMeans channel, out PagedList<MeanSample> bad, Occurrences? steps = null)
    {
        PagedList<MeanSample> means = channel.Finish();
        bad = new PagedList<MeanSample>(means.Store);
        if (means.Count == 0)
        {
            return null;
        }

        // The lower quartile of |second difference| is 0.3186·√6 = 0.78 σ of white noise, and bad samples hardly move it.
        ChannelScale scale = channel.Scale;
        double bend = Quantile(means.Count - 2, i => Math.Abs(means[i].Value - (2 * means[i + 1].Value) + means[i + 2].Value), 0.25, 255);
        double noise = Math.Min(bend / 0.78, scale.SmallestJump);
        double intervalS = Math.Clamp(Quantile(means.Count - 1, i => means[i + 1].TimeS - means[i].TimeS, 0.5, 63), 1, 120);
        double resolution = channel.Resolution;
        var jumps = new Jumps(scale, resolution + (5 * noise));
        PagedList<MeanSample> live = FillValues.Remove(means, (scale.SmallestJump / 2) + resolution + (5 * noise), bad);
        PagedList<MeanSample> good = jumps.KeepGood(live, intervalS, bad);
        (Points timesS, Points values) = Even(steps is null ? good : jumps.RemoveSteps(good, steps), means, intervalS);
        return new Trace(timesS, values, intervalS, noise, resolution);
    }

    /// <summary>
    /// The quantile of <paramref name="count"/> values, or zero of none. Of more than <paramref name="most"/> it looks at that many,
    /// spread by the golden ratio so that they never fall in step with a fault that repeats.
    /// </summary>
    public static double Quantile(int count, Func<int, double> value, double share, int most)
    {
        Span<double> picked = stackalloc double[Math.Clamp(count, 0, most)];
        for (int i = 0; i < picked.Length; i++)
        {
            double turns = i * 0.6180339887498949;
            picked[i] = value(count <= most ? i : (int)((turns - Math.Floor(turns)) * count));
        }

        return picked.IsEmpty ? 0 : Ranks.ValueAt(picked, (int)(share * (picked.Length - 1)));
    }

    /// <summary>An interval longer than this is a gap in a channel sampled every <paramref name="intervalS"/>.</summary>
    public static double GapS(double intervalS) => Math.Max(30, 3 * intervalS);

    public bool HasGapBefore(int i) => i > 0 && i <= Last && TimesS[i] - TimesS[i - 1] > GapS(IntervalS);

    /// <summary>How many points span that time, at least one.</summary>
    public int PointsIn(double durationS) => Math.Max(1, (int)Math.Round(durationS / IntervalS));

    /// <summary>The first point at or after that time, or else the last.</summary>
    public int IndexAt(double timeS) => Math.Min(TimesS.CountBelow(timeS), Last);

    public double Median(int first, int last) => Quantile(last - first + 1, i => Values[first + i], 0.5, 31);

    /// <summary>Of the points from <paramref name="first"/> to <paramref name="last"/>, as far as they exist.</summary>
    public Extremes Extremes(int first, int last) => Values[Math.Max(first, 0)..(Math.Min(last, Last) + 1)].Extremes();

    /// <summary>Between two times, in either order.</summary>
    public Extremes ExtremesBetween(double oneS, double otherS) =>
        Extremes(IndexAt(Math.Min(oneS, otherS)), IndexAt(Math.Max(oneS, otherS)));

    /// <summary>The median, over half-minutes, of the RMS distance from a straight line. Null for too short a level.</summary>
    public double? Wander(int first, int last)
    {
        // The runs along the runway disturb the static pressure.
        int margin = Math.Min(PointsIn(20), (last - first) / 6);
        int n = Math.Max(5, PointsIn(30)), spare = last - first + 1 - (2 * margin) - n;
        return spare < 0 ? null : Quantile((spare / (n / 3)) + 1, i => OffLine(Values.Slice(first + margin + (i * (n / 3)), n)), 0.5, 255);
    }

    /// <summary>The median rate of change, up or down, from the mean of one quarter of a minute to that of the next.</summary>
    public double UsualRate(int first, int last)
    {
        int n = Math.Max(2, PointsIn(15));
        double Rate(int start) => Math.Abs(Values.Slice(start + n, n).Mean() - Values.Slice(start, n).Mean()) / (n * IntervalS);
        return Quantile(((last - first + 1) / n) - 1, i => Rate(first + (i * n)), 0.5, 63);
    }

    public Trace Slice(int first, int last) => new(TimesS[first..(last + 1)], Values[first..(last + 1)], IntervalS, Noise, Resolution);

    /// <summary>The stretches between gaps of more than <paramref name="gapS"/>.</summary>
    public IEnumerable<Trace> SplitAtGaps(double gapS)
    {
        for (int first = 0, last; first <= Last; first = last + 1)
        {
            // No gap lies between two points that are no further apart than it, so most are skipped.
            last = first;
            while (last < Last && TimesS[last + 1] - TimesS[last] <= gapS)
            {
                last = Math.Max(last + 1, TimesS.CountBelow(TimesS[last] + gapS) - 1);
            }

            yield return Slice(first, last);
        }
    }

    private static double OffLine(Points x)
    {
        int n = x.Length;
        double origin = x[0], sum = 0, squares = 0, moment = 0;
        for (int i = 0; i < n; i++)
        {
            double offset = x[i] - origin;
            (sum, squares, moment) = (sum + offset, squares + (offset * offset), moment + (offset * (i - ((n - 1) / 2.0))));
        }

        double residual = squares - (sum * sum / n) - (12 * moment * moment / (n * ((n * n) - 1.0)));
        return Math.Sqrt(Math.Max(0, residual) / (n - 2));
    }

    /// <summary>
    /// Joins the means of one second, and draws straight lines across all that is missing but the gaps in what was logged.
    /// </summary>
    private static (Points TimesS, Points Values) Even(PagedList<MeanSample> samples, PagedList<MeanSample> logged, double intervalS)
    {
        PagedList<double> timesS = new(samples.Store), values = new(samples.Store);
        double lastS = double.NegativeInfinity, last = 0;
        MeanSample next = samples[0];
        for (int i = 0, length = samples.Count; i < length;)
        {
            (double timeS, double value, int count) = next;
            double secondEndS = Math.Floor(timeS) + 1;
            while (++i < length && (next = samples[i]).TimeS < secondEndS)
            {
                count += next.Count;
                timeS += (next.TimeS - timeS) * next.Count / count;
                value += (next.Value - value) * next.Count / count;
            }

            if (timeS - lastS > 1.4 * intervalS && !HasGap(logged, lastS, timeS, GapS(intervalS)))
            {
                for (int left = (int)Math.Round((timeS - lastS) / intervalS); left > 1; left--)
                {
                    timesS.Add(lastS += (timeS - lastS) / left);
                    values.Add(last += (value - last) / left);
                }
            }

            timesS.Add(lastS = timeS);
            values.Add(last = value);
        }

        return (new Points(timesS, 0, timesS.Count), new Points(values, 0, values.Count));
    }

    private static bool HasGap(PagedList<MeanSample> logged, double fromS, double toS, double gapS) =>
        toS - fromS > gapS && (toS - fromS > AirborneSpan.LongGapS || LongestStepS(logged, fromS, toS) > gapS);

    private static double LongestStepS(PagedList<MeanSample> logged, double fromS, double toS)
    {
        double longestS = 0;
        for (int i = Math.Max(1, logged.CountWhile(mean => mean.TimeS <= fromS)); i < logged.Count && logged[i - 1].TimeS < toS; i++)
        {
            longestS = Math.Max(longestS, Math.Min(toS, logged[i].TimeS) - Math.Max(fromS, logged[i - 1].TimeS));
        }

        return longestS;
    }
}
