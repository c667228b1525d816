using LoadSpec.Signals;

namespace LoadSpec.Phases;

/// <summary>
/// Reduces a channel to about one mean a second. Samples far apart get means of their own, so that a bad sample never spoils a good
/// mean and can still be counted. How the samples are cut into blocks never changes the result.
/// </summary>
internal sealed class SecondMeans(ChannelScale scale, SeriesStore store)
{
    private const int MostGroups = 4;

    private readonly PagedList<MeanSample> means = new(store);
    private readonly Group[] groups = new Group[MostGroups];
    private readonly HeldSteps heldSteps = new(scale.CoarsestResolution);
    private double smallestChange = double.PositiveInfinity;
    private int groupCount;
    private int current;
    private double secondEndS = double.NegativeInfinity;
    private double previous = double.NaN;

    public ChannelScale Scale => scale;

    /// <summary>The step in which the channel moves, or 0 where none is seen.</summary>
    public double Resolution => Math.Max(smallestChange <= scale.CoarsestResolution ? smallestChange : 0, heldSteps.Usual());

    /// <summary>Samples that are in no mean: impossible values, and scatter past <see cref="MostGroups"/>.</summary>
    public Occurrences Strays { get; } = new();

    public void Add(ReadOnlySpan<double> timesS, ReadOnlySpan<double> values)
    {
        for (int i = Extend(timesS, values, 0); i < values.Length; i = Extend(timesS, values, i + 1))
        {
            Place(timesS[i], values[i]);
        }
    }

    /// <summary>The means so far, in time order.</summary>
    public PagedList<MeanSample> Finish()
    {
        CloseSecond();
        secondEndS = double.NegativeInfinity;
        return means;
    }

    /// <summary>Adds samples to the current group for as long as they belong there, and returns the first that does not.</summary>
    private int Extend(ReadOnlySpan<double> timesS, ReadOnlySpan<double> values, int from)
    {
        if (groupCount == 0)
        {
            return from;
        }

        ref Group group = ref groups[current];
        double last = group.Last, sum = group.Sum, timeSumS = group.TimeSumS, resolution = smallestChange;
        double endS = secondEndS, reach = 2 * scale.SmallestJump;
        timesS = timesS[..values.Length];
        int i = from;
        for (; (uint)i < (uint)values.Length; i++)
        {
            double change = Math.Abs(values[i] - last);
            if (timesS[i] >= endS || change > reach)
            {
                break;
            }

            if (change < resolution & change > 0)
            {
                resolution = change;
            }

            last = values[i];
            sum += last;
            timeSumS += timesS[i];
        }

        group = new Group(last, sum, timeSumS, group.Count + i - from);
        smallestChange = resolution;
        previous = last;
        return i;
    }

    private void Place(double timeS, double value)
    {
        if (value < scale.Lowest || value > scale.Highest)
        {
            Strays.Add(timeS);
            return;
        }

        double change = Math.Abs(value - previous);
        smallestChange = change > 0 && change < smallestChange ? change : smallestChange;
        if (timeS >= secondEndS)
        {
            CloseSecond();
            secondEndS = Math.Floor(timeS) + 1;
        }

        int g = 0;
        while (g < groupCount && Math.Abs(value - groups[g].Last) > 2 * scale.SmallestJump)
        {
            g++;
        }

        if (g == MostGroups)
        {
            Strays.Add(timeS);
            return;
        }

        Group old = g < groupCount ? groups[g] : default;
        groups[g] = new Group(value, old.Sum + value, old.TimeSumS + timeS, old.Count + 1);
        groupCount = Math.Max(groupCount, g + 1);
        current = g;
        previous = value;
    }

    private void CloseSecond()
    {
        Span<Group> closed = groups.AsSpan(0, groupCount);
        for (int i = 1; i < closed.Length; i++)
        {
            for (int at = i; at > 0 && closed[at - 1].TimeS > closed[at].TimeS; at--)
            {
                (closed[at - 1], closed[at]) = (closed[at], closed[at - 1]);
            }
        }

        foreach (Group group in closed)
        {
            means.Add(new MeanSample(group.TimeS, group.Sum / group.Count, group.Count));
            heldSteps.Add(group.Last);
        }

        groupCount = 0;
    }

    private readonly record struct Group(double Last, double Sum, double TimeSumS, int Count)
    {
        public double TimeS => TimeSumS / Count;
    }
}
