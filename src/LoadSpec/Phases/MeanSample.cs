using LoadSpec.Signals;

namespace LoadSpec.Phases;

/// <summary>The mean of those samples of one second that lie near each other.</summary>
internal readonly record struct MeanSample(double TimeS, double Value, int Count)
{
    /// <summary>The first later mean that differs from the one before it by more than a leap, or else the number of means.</summary>
    public static int NextLeap(PagedList<MeanSample> means, int after, double leap)
    {
        double previous = means[after].Value;
        for (int first = after + 1; first < means.Count;)
        {
            ReadOnlySpan<MeanSample> stretch = means.Stretch(first, means.Count);
            for (int i = 0; i < stretch.Length; i++)
            {
                if (Math.Abs(stretch[i].Value - previous) > leap)
                {
                    return first + i;
                }

                previous = stretch[i].Value;
            }

            first += stretch.Length;
        }

        return means.Count;
    }
}
