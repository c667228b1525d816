using LoadSpec.Signals;

namespace LoadSpec.Phases;

/// <summary>
/// Finds the values that a recorder writes in place of a sample: those that a live signal leaps to, time and again, and back.
/// </summary>
internal static class FillValues
{
    private const int FewestLeaps = 3;
    private const int MostValuesKept = 10_000;

    /// <summary>A value that holds for longer may be the ground, where the fill is the field's own height.</summary>
    private const double LongestBurstS = 120;

    /// <summary>The samples other than fill. A change of more than <paramref name="leap"/> is no noise.</summary>
    public static PagedList<MeanSample> Remove(PagedList<MeanSample> samples, double leap, PagedList<MeanSample> bad)
    {
        var bursts = new PagedList<(int First, int End, double Key)>(samples.Store);
        Dictionary<double, int> leaps = [];
        for (int first = 0, end; first < samples.Count; first = MeanSample.NextLeap(samples, end - 1, leap))
        {
            double value = samples[first].Value, key = Key(samples[first]);
            end = first + 1;
            while (end < samples.Count && Key(samples[end]) == key)
            {
                end++;
            }

            double before = first > 0 ? samples[first - 1].Value - value : double.NaN;
            double after = end < samples.Count ? samples[end].Value - value : double.NaN;
            if (!(Math.Abs(after) <= leap || before * after < 0) && samples[end - 1].TimeS - samples[first].TimeS <= LongestBurstS)
            {
                bursts.Add((first, end, key));
                if (first > 1 && end + 1 < samples.Count && Math.Abs(after - before) < Math.Abs(before) / 4
                    && IsLive(samples[first - 2], samples[first - 1], before) && IsLive(samples[end], samples[end + 1], after))
                {
                    CountLeap(leaps, key);
                }
            }
        }

        if (!leaps.Values.Any(count => count >= FewestLeaps))
        {
            return samples;
        }

        var good = new PagedList<MeanSample>(samples.Store);
        for (int i = 0, next = 0; i < samples.Count; i++)
        {
            next += next < bursts.Count && i == bursts[next].End ? 1 : 0;
            bool isFill = next < bursts.Count && i >= bursts[next].First && leaps.GetValueOrDefault(bursts[next].Key) >= FewestLeaps;
            (isFill ? bad : good).Add(samples[i]);
        }

        return good;
    }

    /// <summary>Random bits give a new value each time. Forgetting the rare ones now and then bounds the memory.</summary>
    private static void CountLeap(Dictionary<double, int> leaps, double key)
    {
        int count = leaps[key] = leaps.GetValueOrDefault(key) + 1;
        if (count == 1 && leaps.Count % MostValuesKept == 0)
        {
            foreach ((double rare, _) in leaps.Where(leap => leap.Value < FewestLeaps))
            {
                leaps.Remove(rare);
            }
        }
    }

    /// <summary>Means of equal samples may differ in their last bits.</summary>
    private static double Key(MeanSample sample) => Math.Round(sample.Value * 1e4);

    /// <summary>Changing, as fill does not, and by little, as random bits do not.</summary>
    private static bool IsLive(MeanSample a, MeanSample b, double leap) =>
        Key(a) != Key(b) && Math.Abs(a.Value - b.Value) < Math.Abs(leap) / 20;
}
