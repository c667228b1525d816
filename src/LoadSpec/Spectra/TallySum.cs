using System.Runtime.InteropServices;
using LoadSpec.Phases;

namespace LoadSpec.Spectra;

/// <summary>
/// Adds up tallies of one surface that were counted alike. Cycles are whole halves and add exactly; hours, travel and norms round,
/// so the same bytes need the same order.
/// </summary>
internal sealed class TallySum(double[] exponents)
{
    private readonly Histogram[] _phases = [.. Enum.GetValues<Phase>().Select(_ => new Histogram())];
    private readonly SortedDictionary<Variant, Histogram> _variants = [];
    private readonly Dictionary<(int Amplitude, int Mean), double> _matrix = [];
    private readonly double[] _normsNm = new double[exponents.Length];
    private readonly Histogram _positiveDeg = new();
    private readonly Histogram _negativeDeg = new();
    private readonly Histogram _seconds = new();
    private LargeCycle[] _largest = [];
    private bool _hasTravel;
    private double _hours;
    private double _peakTorqueNm;
    private double _peakAngleDeg;

    /// <param name="tally">What to add.</param>
    /// <param name="weight">How many times it counts.</param>
    /// <param name="log">The log that it came from, where its cycles do not yet say.</param>
    public void Add(SurfaceTally tally, double weight = 1, string? log = null)
    {
        _hours += weight * tally.Hours;
        for (int phase = 0; phase < _phases.Length; phase++)
        {
            _phases[phase].Add(tally.PhaseCycles[phase], weight);
        }

        foreach ((Variant variant, double[] cycles) in tally.Variants)
        {
            (_variants.TryGetValue(variant, out Histogram? sum) ? sum : _variants[variant] = new Histogram()).Add(cycles, weight);
        }

        for (int i = 0; i < tally.Matrix.Length; i += 3)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(
                _matrix, ((int)tally.Matrix[i], (int)tally.Matrix[i + 1]), out _) += weight * tally.Matrix[i + 2];
        }

        for (int i = 0; i < exponents.Length; i++)
        {
            double p = exponents[i], largerNm = Math.Max(_normsNm[i], tally.NormsNm[i]);
            _normsNm[i] = largerNm == 0
                ? 0
                : largerNm * Math.Pow(Math.Pow(_normsNm[i] / largerNm, p) + (weight * Math.Pow(tally.NormsNm[i] / largerNm, p)), 1 / p);
        }

        _hasTravel |= tally.PositiveTravelDeg is not null;
        _positiveDeg.Add(tally.PositiveTravelDeg, weight);
        _negativeDeg.Add(tally.NegativeTravelDeg, weight);
        _seconds.Add(tally.SecondsAtLevel, weight);
        _peakTorqueNm = Math.Max(_peakTorqueNm, tally.PeakTorqueNm);
        _peakAngleDeg = Math.Max(_peakAngleDeg, tally.PeakAngleDeg);
        if (tally.LargestCycles is [var top, ..] && (_largest.Length < LargestCycles.Kept || top.LevelNm > _largest[^1].LevelNm))
        {
            IEnumerable<LargeCycle> added = tally.LargestCycles.Select(cycle => cycle with { Log = cycle.Log ?? log });
            _largest = [.. _largest.Concat(added).OrderByDescending(cycle => cycle.LevelNm).Take(LargestCycles.Kept)];
        }
    }

    public SurfaceTally ToTally() => new()
    {
        Hours = _hours,
        PhaseCycles = [.. _phases.Select(phase => phase.ToArray())],
        Variants = new(_variants.ToDictionary(variant => variant.Key, variant => variant.Value.ToArray())),
        Matrix = [.. _matrix.OrderBy(cell => cell.Key).SelectMany(cell => (double[])[cell.Key.Amplitude, cell.Key.Mean, cell.Value])],
        NormsNm = [.. _normsNm],
        PositiveTravelDeg = _hasTravel ? _positiveDeg.ToArray() : null,
        NegativeTravelDeg = _hasTravel ? _negativeDeg.ToArray() : null,
        SecondsAtLevel = _seconds.ToArray(),
        PeakTorqueNm = _peakTorqueNm,
        PeakAngleDeg = _peakAngleDeg,
        LargestCycles = _largest,
    };
}
