using LoadSpec.Phases;
using LoadSpec.Rainflow;

namespace LoadSpec.Spectra;

/// <summary>Books the cycles of the chosen way of counting: by phase, by flight, in the matrix and unbinned.</summary>
internal sealed class CycleTotals(TorqueBins bins, double[] exponents, TurningTimes timesS)
{
    private readonly PowerSums _powers = new(exponents);

    public Histogram[] Phases { get; } = [.. Enum.GetValues<Phase>().Select(_ => new Histogram())];

    public List<Histogram> Flights { get; } = [];

    public RangeMeanMatrix Matrix { get; } = new(bins);

    public CrossingCounter Crossings { get; } = new(bins);

    public LargestCycles Largest { get; } = new(timesS);

    public double[] NormsNm() => [.. Enumerable.Range(0, exponents.Length).Select(_powers.Norm)];

    /// <summary>Books all but the bins, which are added in bulk.</summary>
    public void AddUnbinned(CycleBlock cycles, ReadOnlySpan<double> levelsNm, Phase phase)
    {
        Matrix.Add(cycles);
        Crossings.Add(cycles);
        _powers.Add(levelsNm, cycles.Count);
        Largest.Add(cycles, levelsNm, phase);
    }

    public void AddBinned(Segment segment, ReadOnlySpan<double> cycles)
    {
        Phases[(int)segment.Phase].Add(cycles);
        Flights[segment.Flight].Add(cycles);
    }

    public void AddBinned(Segment segment, int bin, double count)
    {
        Phases[(int)segment.Phase].Add(bin, count);
        Flights[segment.Flight].Add(bin, count);
    }

    public void Start(int flights)
    {
        Array.ForEach(Phases, phase => phase.Clear());
        Flights.Clear();
        Flights.AddRange(Enumerable.Range(0, flights).Select(_ => new Histogram()));
        Matrix.Clear();
        Crossings.Clear();
        _powers.Clear();
        Largest.Clear();
    }
}
