using LoadSpec.Damage;
using LoadSpec.Rainflow;
using LoadSpec.Rainflow.Internals;
using LoadSpec.Signals;

namespace LoadSpec.Spectra;

/// <summary>
/// Counts each sample of a log once, segment by segment. <see cref="ResidueJoin"/> then gives the chosen count and every
/// <see cref="CountingVariant"/> exactly as if each had been counted straight through.
/// </summary>
internal sealed class SegmentCounter
{
    private readonly CountingOptions _options;
    private readonly double[] _exponents;
    private readonly TorqueBins _bins;
    private readonly CountingRule _rule;
    private readonly RainflowCounter _counter = new();
    private readonly CycleLevels _levels;
    private readonly CycleTotals _totals;
    private readonly ResidueJoin _join;
    private readonly Moves _moves;
    private readonly LevelShares _travel;
    private readonly TimeAtLevel _time;
    private readonly DamageTotals _damage;
    private readonly Histogram _segmentCycles = new();
    private readonly Histogram[] _zoneCycles = [.. Enum.GetValues<Zone>().Select(_ => new Histogram())];
    private readonly Histogram _otherLevelCycles = new();
    private readonly List<(double Value, long Index)> _open = [];
    private readonly TurningTimes _timesS = new();
    private readonly long[] _indices = new long[2 * CycleBlock.MaxLength];
    private IReadOnlyList<Segment> _segments = [];
    private int _nextSegment;
    private long _samples;
    private Extremes[] _flightTorquesNm = [];
    private Extremes _angleDeg;
    private Segment _segment;
    private double? _openingNm;
    private bool _isPastOpening;

    // The sample that the counter's index 0 stands for.
    private long _segmentStart;

    public SegmentCounter(CountingOptions options, double maxTorqueNm, double[] exponents, IEnumerable<DamageMode> modes)
    {
        (_options, _exponents) = (options, exponents);
        _bins = new TorqueBins(maxTorqueNm, options.Bins);
        _rule = CountingRule.Of(options);
        _levels = new CycleLevels(_bins, options.GateNm);
        _totals = new CycleTotals(_bins, exponents, _timesS);
        _join = new ResidueJoin(_levels);
        _moves = new Moves(options.TravelDeadbandDeg, InstructionSets.Best);
        _travel = new LevelShares(_bins);
        _time = new TimeAtLevel(_bins);
        _damage = new DamageTotals(modes, maxTorqueNm);
    }

    private bool InReach => _segment.Zone <= _rule.Reach;

    /// <summary>Starts a log whose segments run to infinity.</summary>
    public void Start(IReadOnlyList<Segment> segments)
    {
        (_segments, _nextSegment, _samples) = (segments, 1, 0);
        int flights = segments[^1].Flight + 1;
        (_flightTorquesNm, _angleDeg) = ([.. Enumerable.Repeat(Extremes.None, flights)], Extremes.None);
        StartSegment(segments[0], 0);
        _counter.Reset();
        _totals.Start(flights);
        _damage.Start(flights);
        _join.Clear();
        _moves.Break();
        _travel.Clear();
        _time.Clear();
        _timesS.Clear();
        _segmentCycles.Clear();
        _otherLevelCycles.Clear();
        Array.ForEach(_zoneCycles, zone => zone.Clear());
    }

    /// <summary>Takes up to <see cref="SpectrumCounter.BlockLength"/> samples, with or without angles. A longer step is a gap.</summary>
    public void Add(SampleBlock torquesNm, ReadOnlySpan<double> anglesDeg, double longestStepS)
    {
        var sink = new Sink(this);
        _timesS.StartBlock(_samples, torquesNm.TimesS);
        for (int done = 0; done < torquesNm.Length;)
        {
            SampleBlock part = torquesNm.Slice(done, torquesNm.CountBefore(_segment.EndS) - done);
            _counter.Add(PastOpening(part.Values), ref sink);
            if (part.Length > 0)
            {
                AddSteps(part, anglesDeg.IsEmpty ? [] : anglesDeg.Slice(done, part.Length), longestStepS);
            }

            done += part.Length;
            if (done < torquesNm.Length)
            {
                EndSegment(ref sink);
                bool wasInReach = InReach;
                StartSegment(_segments[_nextSegment++], _samples + done);
                if (InReach != wasInReach)
                {
                    _moves.Break();
                    _time.Break();
                }
            }
        }

        _timesS.EndBlock(_counter, _segmentStart);
        _samples += torquesNm.Length;
    }

    /// <summary>Ends the log. The hours, and what says which flight is which, are the caller's to set.</summary>
    public CountedLoads Finish(string log, bool hasAngles)
    {
        var sink = new Sink(this);
        EndSegment(ref sink);
        _join.Count(_rule, new Histogram(), _damage, _totals);
        SortedDictionary<CountingVariant, IReadOnlyList<Sides>> variantDamage = [];
        Extremes torqueNm = _flightTorquesNm.Aggregate((all, flight) => all.With(flight));
        return new CountedLoads
        {
            Counting = _options,
            MaxTorqueNm = _bins.MaxTorqueNm,
            PhaseCycles = [.. _totals.Phases.Select(phase => phase.ToArray())],
            Variants = CountVariants(variantDamage, hasAngles),
            Matrix = [.. _totals.Matrix.Cells().Select(cell => new MatrixCell(cell.AmplitudeBin, cell.MeanBin, cell.Cycles))],
            Exponents = _exponents,
            NormsNm = _totals.NormsNm(),
            PositiveTravelDeg = hasAngles ? _travel.Positive.ToArray() : null,
            NegativeTravelDeg = hasAngles ? _travel.Negative.ToArray() : null,
            SecondsAtLevel = _time.Seconds,
            PeakTorqueNm = Peak(torqueNm),
            TorqueRangeNm = torqueNm.IsEmpty ? null : torqueNm,
            PeakAngleDeg = Peak(_angleDeg),
            LargestCycles = _totals.Largest.ToArray(log),
            Damage = new DamageSums(_damage.Laws(hasAngles), _damage.ByPhase(hasAngles), variantDamage),
            Crossings = _totals.Crossings.ToCrossings(),
            Flights = [.. _totals.Flights.Select((cycles, i) => new FlightLoads
            {
                Log = log,
                Cycles = cycles.ToArray(),
                Damage = _damage.OfFlight(i, hasAngles),
                PeakTorqueNm = Peak(_flightTorquesNm[i]),
            })],
        };
    }

    private static double Peak(Extremes range) => range.IsEmpty ? 0 : range.Magnitude;

    /// <summary>Takes one sample or more of the present segment.</summary>
    private void AddSteps(SampleBlock torquesNm, ReadOnlySpan<double> anglesDeg, double longestStepS)
    {
        if (!anglesDeg.IsEmpty)
        {
            _moves.Find(torquesNm.TimesS, torquesNm.Values, anglesDeg, longestStepS);
            _damage.Add(_moves);
        }

        if (!InReach)
        {
            return;
        }

        _time.Add(torquesNm, longestStepS);
        _flightTorquesNm[_segment.Flight] = _flightTorquesNm[_segment.Flight].With(Extremes.Of(torquesNm.Values));
        if (!anglesDeg.IsEmpty)
        {
            _travel.Add(_moves.FromNm, _moves.ToNm, _moves.LengthsDeg);
            _angleDeg = _angleDeg.With(Extremes.Of(anglesDeg));
        }
    }

    private void StartSegment(Segment segment, long sample) =>
        (_segment, _segmentStart, _openingNm, _isPastOpening) = (segment, sample, null, false);

    /// <summary>
    /// A segment's first value may continue a plateau that belongs to the segment before. It goes straight to the join, or the
    /// counter could close an equal value in its place and so book a cycle to the wrong phase.
    /// </summary>
    private ReadOnlySpan<double> PastOpening(ReadOnlySpan<double> torquesNm)
    {
        if (_isPastOpening || torquesNm.IsEmpty)
        {
            return torquesNm;
        }

        if (_openingNm is null)
        {
            _openingNm = torquesNm[0];
            Join(torquesNm[0], _segmentStart);
        }

        int different = torquesNm.IndexOfAnyExcept(_openingNm.Value), plateau = different < 0 ? torquesNm.Length : different;
        _isPastOpening = different >= 0;
        _segmentStart += plateau;
        return torquesNm[plateau..];
    }

    private void EndSegment(ref Sink sink)
    {
        _open.Clear();
        _counter.Interrupt(ref sink, _open);
        foreach ((double torqueNm, long index) in _open)
        {
            Join(torqueNm, _segmentStart + index);
        }

        _zoneCycles[(int)_segment.Zone].Add(_segmentCycles.AsSpan());
        if (InReach)
        {
            _totals.AddBinned(_segment, _segmentCycles.AsSpan());
        }

        _damage.EndSegment(_segment, InReach);
        _segmentCycles.Clear();
    }

    private void Join(double torqueNm, long sample)
    {
        _timesS.Pin(sample);
        _join.Add(torqueNm, sample, _segment);
    }

    private void AddClosed(CycleBlock cycles)
    {
        cycles = _levels.Gate(cycles);
        ReadOnlySpan<double> levelsNm = _levels.Levels(cycles, _rule.Level);
        _segmentCycles.Add(_levels.Bins(levelsNm), cycles.Count);
        _damage.Add(cycles);
        if (InReach)
        {
            _totals.AddUnbinned(FromLogStart(cycles), levelsNm, _segment.Phase);
            CycleLevel other = _rule.Level == CycleLevel.Peak ? CycleLevel.Amplitude : CycleLevel.Peak;
            _otherLevelCycles.Add(_levels.Bins(_levels.Levels(cycles, other)), cycles.Count);
        }
    }

    private CycleBlock FromLogStart(CycleBlock cycles)
    {
        Span<long> start = _indices.AsSpan(0, cycles.Length), end = _indices.AsSpan(CycleBlock.MaxLength, cycles.Length);
        for (int i = 0; i < start.Length; i++)
        {
            (start[i], end[i]) = (_segmentStart + cycles.Start[i], _segmentStart + cycles.End[i]);
        }

        return new CycleBlock(cycles.From, cycles.To, start, end, cycles.Count);
    }

    private SortedDictionary<CountingVariant, IReadOnlyList<double>> CountVariants(
        SortedDictionary<CountingVariant, IReadOnlyList<Sides>> damage, bool hasAngles)
    {
        SortedDictionary<CountingVariant, IReadOnlyList<double>> variants = [];
        var cycles = new Histogram();
        foreach (CountingVariant variant in Enum.GetValues<CountingVariant>())
        {
            CountingRule rule = _rule.With(variant);
            if (rule == _rule)
            {
                continue;
            }

            cycles.Clear();
            foreach (Histogram closed in rule.Level == _rule.Level ? _zoneCycles[..((int)rule.Reach + 1)] : [_otherLevelCycles])
            {
                cycles.Add(closed.AsSpan());
            }

            // The level changes only the bins.
            bool changesDamage = rule.Level == _rule.Level;
            _join.Count(rule, cycles, changesDamage ? _damage : null, totals: null);
            if (changesDamage)
            {
                damage[variant] = _damage.TakeVariant(rule.Reach, hasAngles);
            }

            variants[variant] = cycles.ToArray();
        }

        return variants;
    }

    private readonly struct Sink(SegmentCounter owner) : ICycleSink
    {
        public void Add(CycleBlock cycles) => owner.AddClosed(cycles);
    }
}
