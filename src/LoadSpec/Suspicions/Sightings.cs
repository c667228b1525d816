namespace LoadSpec.Suspicions;

/// <summary>How often something was seen, for how long, and when first. Its size is fixed.</summary>
internal sealed class Sightings
{
    public const int TimesKept = 8;

    private readonly List<double> _firstS = [];

    public long Count { get; private set; }

    public double Seconds { get; private set; }

    /// <summary>Rising.</summary>
    public IReadOnlyList<double> FirstS => _firstS;

    /// <summary>"at 526 s, 528 s, 530 s and later".</summary>
    public string When
    {
        get
        {
            string[] times = [.. _firstS.Take(3).Select(timeS => Figures.Round(timeS, timeS < 100 ? 3 : 5) + " s")];
            string[] items = Count > times.Length ? [.. times, "later"] : times;
            return "at " + (items.Length < 2 ? string.Concat(items) : $"{string.Join(", ", items[..^1])} and {items[^1]}");
        }
    }

    public void Add(double timeS, double seconds = 0)
    {
        Count++;
        Seconds += seconds;
        if (_firstS.Count < TimesKept || timeS < _firstS[^1])
        {
            _firstS.Add(timeS);
            _firstS.Sort();
            _firstS.RemoveRange(Math.Min(TimesKept, _firstS.Count), Math.Max(0, _firstS.Count - TimesKept));
        }
    }
}
