using LoadSpec.Rainflow;
using LoadSpec.Signals;
using LoadSpec.Torque;

namespace LoadSpec.Spectra;

/// <summary>
/// Counts one surface, log after log, on one thread. Each sample is counted once, segment by segment; <see cref="ResidueJoin"/>
/// then gives the study's count and every <see cref="Variant"/> exactly as if each had been counted straight through.
/// </summary>
internal sealed class SurfaceCounter
{
    private readonly CountingRule _rule;
    private readonly RainflowCounter _counter = new();
    private readonly CycleLevels _levels;
    private readonly CycleLedger _ledger;
    private readonly ResidueJoin _join;
    private readonly TravelCounter _travel;
    private readonly Histogram _segmentCycles = new();
    private readonly Histogram[] _zoneCycles = [.. Enum.GetValues<Zone>().Select(_ => new Histogram())];
    private readonly Histogram _otherLevelCycles = new();
    private readonly List<(double Value, long Index)> _open = [];
    private readonly double[] _torquesNm = new double[Series.BlockLength];
    private readonly double[] _anglesDeg = new double[Series.BlockLength];
    private readonly long[] _indices = new long[2 * CycleBlock.MaxLength];
    private Segment _segment;
    private double? _openingNm;
    private bool _isPastOpening;

    // The sample that the counter's index 0 stands for.
    private long _segmentStart;

    /// <param name="options">How to count.</param>
    /// <param name="maxTorqueNm">The top of the last regular bin.</param>
    /// <param name="exponents">Those to keep unbinned damage for.</param>
    public SurfaceCounter(CountingOptions options, double maxTorqueNm, double[] exponents)
    {
        Bins = new TorqueBins(maxTorqueNm, options.Bins);
        _rule = CountingRule.Of(options);
        _levels = new CycleLevels(Bins, options.GateNm);
        _ledger = new CycleLedger(Bins, exponents);
        _join = new ResidueJoin(_levels);
        _travel = new TravelCounter(Bins);
    }

    public TorqueBins Bins { get; }

    private bool InReach => _segment.Zone <= _rule.Reach;

    /// <summary>Counts a log. The tally's hours are the caller's to set.</summary>
    /// <param name="history">The torque.</param>
    /// <param name="segments">The log's segments, to infinity.</param>
    /// <param name="longestStepS">A longer step adds no travel.</param>
    /// <param name="trace">Draws the torque, where that is wanted.</param>
    /// <returns>The tally, and each flight's cycles by bin.</returns>
    public (SurfaceTally Tally, double[][] FlightCycles) Count(
        TorqueHistory history, IReadOnlyList<Segment> segments, double longestStepS, Envelope.Builder? trace = null)
    {
        Start(segments);
        var sink = new Sink(this);
        Extremes torqueNm = Extremes.None, angleDeg = Extremes.None;
        int next = 1;
        long sample = 0;
        foreach (SampleBlock logged in history.Clock)
        {
            history.Fill(logged, _torquesNm.AsSpan(0, logged.Length), _anglesDeg.AsSpan(0, logged.Length));
            var block = new SampleBlock(logged.TimesS, _torquesNm.AsSpan(0, logged.Length));
            trace?.Add(block);
            for (int done = 0; done < block.Length;)
            {
                SampleBlock part = block.Slice(done, block.CountBefore(_segment.EndS) - done);
                _counter.Add(PastOpening(part.Values), ref sink);
                if (InReach)
                {
                    ReadOnlySpan<double> anglesDeg = _anglesDeg.AsSpan(done, part.Length);
                    _travel.Add(part.TimesS, part.Values, anglesDeg, longestStepS);
                    (torqueNm, angleDeg) = (torqueNm.With(Extremes.Of(part.Values)), angleDeg.With(Extremes.Of(anglesDeg)));
                }

                done += part.Length;
                if (done < block.Length)
                {
                    EndSegment(ref sink);
                    StartSegment(segments[next++], sample + done);
                }
            }

            sample += block.Length;
        }

        EndSegment(ref sink);
        _join.Count(_rule, new Histogram(), _ledger);
        var tally = new SurfaceTally
        {
            PhaseCycles = [.. _ledger.Phases.Select(phase => phase.ToArray())],
            Variants = CountVariants(),
            Matrix = [.. _ledger.Matrix.Cells().SelectMany(cell => (double[])[cell.AmplitudeBin, cell.MeanBin, cell.Cycles])],
            NormsNm = _ledger.NormsNm(),
            PositiveTravelDeg = history.HasAngle ? _travel.PositiveDeg : null,
            NegativeTravelDeg = history.HasAngle ? _travel.NegativeDeg : null,
            SecondsAtLevel = _travel.Seconds,
            PeakTorqueNm = torqueNm.IsEmpty ? 0 : torqueNm.Magnitude,
            PeakAngleDeg = angleDeg.IsEmpty ? 0 : angleDeg.Magnitude,
            LargestCycles = _ledger.Largest.ToArray(history.Clock),
        };
        return (tally, [.. _ledger.Flights.Select(flight => flight.ToArray())]);
    }

    private void Start(IReadOnlyList<Segment> segments)
    {
        StartSegment(segments[0], 0);
        _counter.Reset();
        _ledger.Start(segments[^1].Flight + 1);
        _join.Clear();
        _travel.Clear();
        _segmentCycles.Clear();
        _otherLevelCycles.Clear();
        Array.ForEach(_zoneCycles, zone => zone.Clear());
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
            _join.Add(torquesNm[0], _segmentStart, _segment);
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
            _join.Add(torqueNm, _segmentStart + index, _segment);
        }

        _zoneCycles[(int)_segment.Zone].Add(_segmentCycles.AsSpan());
        if (InReach)
        {
            _ledger.AddBinned(_segment, _segmentCycles.AsSpan());
        }
        else
        {
            _travel.Break();
        }

        _segmentCycles.Clear();
    }

    private void AddClosed(CycleBlock cycles)
    {
        cycles = _levels.Gate(cycles);
        ReadOnlySpan<double> levelsNm = _levels.Levels(cycles, _rule.Level);
        _segmentCycles.Add(_levels.Bins(levelsNm), cycles.Count);
        if (InReach)
        {
            _ledger.AddUnbinned(FromLogStart(cycles), levelsNm, _segment.Phase);
            Level other = _rule.Level == Level.Peak ? Level.Amplitude : Level.Peak;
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

    private SortedDictionary<Variant, double[]> CountVariants()
    {
        SortedDictionary<Variant, double[]> variants = [];
        var cycles = new Histogram();
        foreach (Variant variant in Enum.GetValues<Variant>())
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

            _join.Count(rule, cycles, ledger: null);
            variants[variant] = cycles.ToArray();
        }

        return variants;
    }

    private readonly struct Sink(SurfaceCounter owner) : ICycleSink
    {
        public void Add(CycleBlock cycles) => owner.AddClosed(cycles);
    }
}
