using System.Runtime.InteropServices;
using LoadSpec.Phases;
using LoadSpec.Signals;

namespace LoadSpec.Spectra;

/// <summary>
/// Adds up loads of one actuator that were counted alike. Cycles are whole halves and add exactly; hours, travel and norms round,
/// so the same bits need the same order.
/// </summary>
public sealed class LoadSum
{
    private readonly Histogram[] _phases = [.. Enum.GetValues<Phase>().Select(_ => new Histogram())];
    private readonly SortedDictionary<CountingVariant, Histogram> _variants = [];
    private readonly Dictionary<(int Amplitude, int Mean), double> _matrix = [];
    private readonly Histogram _positiveDeg = new();
    private readonly Histogram _negativeDeg = new();
    private readonly Histogram _seconds = new();
    private readonly List<FlightLoads> _flights = [];
    private readonly Histogram _positiveCrossings = new();
    private readonly Histogram _negativeCrossings = new();
    private DamageSums _damage = DamageSums.None;
    private Extremes _torqueRangeNm = Extremes.None;
    private CountedLoads? _first;
    private double[] _normsNm = [];
    private LargeCycle[] _largest = [];
    private double _hours;
    private double _peakTorqueNm;
    private double _peakAngleDeg;

    /// <param name="loads">What to add.</param>
    /// <param name="weight">How many times it counts. Its flights and largest cycles are listed once.</param>
    /// <exception cref="ArgumentException">It was not counted as the first was.</exception>
    public void Add(CountedLoads loads, double weight = 1)
    {
        if (!(weight > 0 && double.IsFinite(weight)))
        {
            throw new ArgumentOutOfRangeException(nameof(weight), weight, "A weight must be above 0.");
        }

        CheckAlike(loads);
        _hours += weight * loads.Hours;
        AddCycles(loads, weight);
        AddNorms(loads, weight);
        _positiveDeg.Add(Histogram.SpanOf(loads.PositiveTravelDeg), weight);
        _negativeDeg.Add(Histogram.SpanOf(loads.NegativeTravelDeg), weight);
        _seconds.Add(Histogram.SpanOf(loads.SecondsAtLevel), weight);
        _peakTorqueNm = Math.Max(_peakTorqueNm, loads.PeakTorqueNm);
        _peakAngleDeg = Math.Max(_peakAngleDeg, loads.PeakAngleDeg);
        _flights.AddRange(loads.Flights);
        _damage = _damage.Plus(weight, loads.Damage);
        _torqueRangeNm = _torqueRangeNm.With(loads.TorqueRangeNm ?? Extremes.None);
        _positiveCrossings.Add(Histogram.SpanOf(loads.Crossings?.Positive), weight);
        _negativeCrossings.Add(Histogram.SpanOf(loads.Crossings?.Negative), weight);
        if (loads.LargestCycles is [var top, ..] && (_largest.Length < LargestCycles.Kept || top.LevelNm > _largest[^1].LevelNm))
        {
            _largest = [.. _largest.Concat(loads.LargestCycles).OrderByDescending(cycle => cycle.LevelNm).Take(LargestCycles.Kept)];
        }
    }

    /// <exception cref="InvalidOperationException">Nothing was added.</exception>
    public CountedLoads ToLoads()
    {
        CountedLoads first = _first ?? throw new InvalidOperationException("A sum needs the loads of one log or more.");
        bool hasTravel = first.PositiveTravelDeg is not null;
        return first with
        {
            Hours = _hours,
            PhaseCycles = [.. _phases.Select(phase => phase.ToArray())],
            Variants = new SortedDictionary<CountingVariant, IReadOnlyList<double>>(
                _variants.ToDictionary(variant => variant.Key, IReadOnlyList<double> (variant) => variant.Value.ToArray())),
            Matrix = [.. _matrix.OrderBy(cell => cell.Key).Select(cell => new MatrixCell(cell.Key.Amplitude, cell.Key.Mean, cell.Value))],
            NormsNm = [.. _normsNm],
            PositiveTravelDeg = hasTravel ? _positiveDeg.ToArray() : null,
            NegativeTravelDeg = hasTravel ? _negativeDeg.ToArray() : null,
            SecondsAtLevel = _seconds.ToArray(),
            PeakTorqueNm = _peakTorqueNm,
            PeakAngleDeg = _peakAngleDeg,
            LargestCycles = _largest,
            Flights = [.. _flights],
            Damage = _damage,
            TorqueRangeNm = _torqueRangeNm.IsEmpty ? null : _torqueRangeNm,
            Crossings = first.Crossings is null ? null : new Crossings(_positiveCrossings.ToArray(), _negativeCrossings.ToArray()),
        };
    }

    private void CheckAlike(CountedLoads loads)
    {
        if (_first is null)
        {
            (_first, _normsNm) = (loads, new double[loads.Exponents.Count]);
        }

        bool isAlike = loads.Counting == _first.Counting && loads.MaxTorqueNm == _first.MaxTorqueNm
            && loads.Exponents.SequenceEqual(_first.Exponents) && loads.Damage.Laws.SequenceEqual(_first.Damage.Laws)
            && (loads.Crossings is null) == (_first.Crossings is null)
            && (loads.PositiveTravelDeg is null) == (_first.PositiveTravelDeg is null);
        if (!isAlike)
        {
            throw new ArgumentException(
                "Loads add up only if they were counted with the same options, maximum torque, exponents and modes, "
                + "and all or none with angles.",
                nameof(loads));
        }
    }

    private void AddCycles(CountedLoads loads, double weight)
    {
        for (int phase = 0; phase < _phases.Length; phase++)
        {
            _phases[phase].Add(Histogram.SpanOf(loads.PhaseCycles[phase]), weight);
        }

        foreach ((CountingVariant variant, IReadOnlyList<double> cycles) in loads.Variants)
        {
            if (!_variants.TryGetValue(variant, out Histogram? sum))
            {
                sum = _variants[variant] = new Histogram();
            }

            sum.Add(Histogram.SpanOf(cycles), weight);
        }

        foreach (MatrixCell cell in loads.Matrix)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(_matrix, (cell.AmplitudeBin, cell.MeanBin), out _) += weight * cell.Cycles;
        }
    }

    private void AddNorms(CountedLoads loads, double weight)
    {
        for (int i = 0; i < _normsNm.Length; i++)
        {
            // Both are divided by the larger, as T^84 overflows a double.
            double p = loads.Exponents[i], largerNm = Math.Max(_normsNm[i], loads.NormsNm[i]);
            if (largerNm > 0)
            {
                double sum = Math.Pow(_normsNm[i] / largerNm, p) + (weight * Math.Pow(loads.NormsNm[i] / largerNm, p));
                _normsNm[i] = largerNm * Math.Pow(sum, 1 / p);
            }
        }
    }
}
