using System.Globalization;
using LoadSpec.Signals;

namespace LoadSpec.Phases;

/// <summary>How often something happened, and between which times, for a warning.</summary>
internal sealed class Occurrences
{
    private double firstS = double.PositiveInfinity;
    private double lastS = double.NegativeInfinity;

    public long Count { get; private set; }

    /// <summary>"at 12 s" or "between 12 s and 1,340 s".</summary>
    public string When => Time(firstS) == Time(lastS) ? $"at {Time(firstS)}" : $"between {Time(firstS)} and {Time(lastS)}";

    public static string Time(double timeS) => timeS.ToString("#,0", CultureInfo.InvariantCulture) + " s";

    public void Add(double timeS, long count = 1) => Add(timeS, timeS, count);

    public void Add(double fromS, double toS, long count)
    {
        Count += count;
        firstS = Math.Min(firstS, fromS);
        lastS = Math.Max(lastS, toS);
    }

    /// <summary>These, and every sample in those of <paramref name="means"/> whose time <paramref name="matters"/>.</summary>
    public Occurrences With(PagedList<MeanSample> means, Func<double, bool> matters)
    {
        var all = (Occurrences)MemberwiseClone();
        for (int i = 0; i < means.Count; i++)
        {
            if (matters(means[i].TimeS))
            {
                all.Add(means[i].TimeS, means[i].Count);
            }
        }

        return all;
    }
}
