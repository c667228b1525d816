using System.Runtime.InteropServices;

namespace LoadSpec.Phases;

/// <summary>
/// Finds the values that a recorder writes in place of a sample: those that a live signal leaps to, time and again, and back.
/// </summary>
internal static class FillValues
{
    private const int FewestLeaps = 3;

    /// <summary>A value that holds for longer may be the ground, where the fill is the field's own height.</summary>
    private const double LongestBurstS = 120;

    /// <summary>The samples other than fill. A change of more than <paramref name="leap"/> is no noise.</summary>
    public static List<MeanSample> Remove(List<MeanSample> all, double leap, List<MeanSample> bad)
    {
        ReadOnlySpan<MeanSample> samples = CollectionsMarshal.AsSpan(all);
        List<(int First, int End)> bursts = [];
        Dictionary<double, int> leaps = [];
        for (int first = 0, end = 1; end <= samples.Length; end++)
        {
            if (end < samples.Length && Key(samples[end]) == Key(samples[first]))
            {
                continue;
            }

            double value = samples[first].Value;
            double before = first > 0 ? samples[first - 1].Value - value : double.NaN;
            double after = end < samples.Length ? samples[end].Value - value : double.NaN;
            if (!(Math.Abs(before) <= leap || Math.Abs(after) <= leap || before * after < 0)
                && samples[end - 1].TimeS - samples[first].TimeS <= LongestBurstS)
            {
                bursts.Add((first, end));
                if (first > 1 && end + 1 < samples.Length && Math.Abs(after - before) < Math.Abs(before) / 4
                    && IsLive(samples[first - 2], samples[first - 1], before) && IsLive(samples[end], samples[end + 1], after))
                {
                    leaps[Key(samples[first])] = leaps.GetValueOrDefault(Key(samples[first])) + 1;
                }
            }

            first = end;
        }

        bursts.RemoveAll(burst => leaps.GetValueOrDefault(Key(all[burst.First])) < FewestLeaps);
        if (bursts.Count == 0)
        {
            return all;
        }

        var good = new List<MeanSample>(samples.Length);
        for (int i = 0, next = 0; i < samples.Length; i++)
        {
            next += next < bursts.Count && i == bursts[next].End ? 1 : 0;
            (next < bursts.Count && i >= bursts[next].First ? bad : good).Add(samples[i]);
        }

        return good;
    }

    /// <summary>Means of equal samples may differ in their last bits.</summary>
    private static double Key(MeanSample sample) => Math.Round(sample.Value * 1e4);

    /// <summary>Changing, as fill does not, and by little, as random bits do not.</summary>
    private static bool IsLive(MeanSample a, MeanSample b, double leap) =>
        Key(a) != Key(b) && Math.Abs(a.Value - b.Value) < Math.Abs(leap) / 20;
}
