namespace LoadSpec.Rainflow.Internals;

/// <summary>Keeps every cycle whose range reaches the gate.</summary>
internal sealed class CycleList(double gate) : ICycleSink
{
    private readonly List<Cycle> _cycles = [];

    public void Add(CycleBlock cycles)
    {
        for (int i = 0; i < cycles.Length; i++)
        {
            double from = cycles.From[i], to = cycles.To[i], range = Math.Abs(to - from);
            if (double.IsInfinity(range))
            {
                throw new LoadSpecException(
                    $"The range from {Figures.Round(from)} to {Figures.Round(to)} is too large for a number. Rescale the samples.");
            }

            if (range >= gate)
            {
                // Halved first, as the sum may overflow.
                _cycles.Add(new Cycle(range, (from / 2) + (to / 2), cycles.Count, cycles.Start[i], cycles.End[i]));
            }
        }
    }

    public List<Cycle> InTimeOrder()
    {
        // No two cycles start at the same sample.
        _cycles.Sort(static (a, b) => a.Start.CompareTo(b.Start));
        return _cycles;
    }
}
