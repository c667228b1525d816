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
