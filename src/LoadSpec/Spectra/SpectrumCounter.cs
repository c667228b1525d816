using LoadSpec.Damage;
using LoadSpec.Phases;
using LoadSpec.Signals;

namespace LoadSpec.Spectra;

/// <summary>
/// Counts one actuator's torque into a spectrum by phase, log after log. Feed it blocks as they arrive: how the samples are cut never
/// changes the result, and <see cref="Add"/> allocates nothing in steady state.
/// </summary>
/// <remarks>One thread at a time. After an exception, start the log again.</remarks>
public sealed class SpectrumCounter
{
    // Sums round by the block, so samples are always counted in blocks of this length.
    internal const int BlockLength = Moves.MaxLength;

    private readonly SegmentCounter _counter;
    private readonly double[] _timesS = new double[BlockLength];
    private readonly double[] _torquesNm = new double[BlockLength];
    private readonly double[] _anglesDeg = new double[BlockLength];
    private int _waiting;
    private IReadOnlyList<Flight>? _flights;
    private bool _isBench;
    private bool? _hasAngles;
    private double _lastS;
    private Sampling? _sampling;

    /// <param name="maxTorqueNm">The actuator's largest torque, which is the top of the last regular bin.</param>
    /// <param name="options">How to count.</param>
    /// <param name="modes">The damage modes to sum, without bins. A test request lists those that it needs.</param>
    /// <param name="exponents">Those to keep the exact T_eq for; by default, <see cref="GearMode.StandardExponents"/>.</param>
    public SpectrumCounter(
        double maxTorqueNm, CountingOptions? options = null, IEnumerable<DamageMode>? modes = null, IEnumerable<double>? exponents = null)
    {
        options ??= new CountingOptions();
        if (!(options.GateNm >= 0 && options.TravelDeadbandDeg >= 0))
        {
            throw new ArgumentOutOfRangeException(nameof(options), "The gate and the deadband must be 0 or more.");
        }

        _counter = new SegmentCounter(options, maxTorqueNm, [.. exponents ?? GearMode.StandardExponents], modes ?? []);
    }

    /// <summary>Starts a log whose time in service is that of these flights.</summary>
    /// <param name="timeline">The log's flights.</param>
    /// <param name="stepS">
    /// The usual time between samples; by default, the median of the first 4,096. A step above both 5 s and ten of these is a gap,
    /// which adds no hours and no travel.
    /// </param>
    public void Start(Timeline timeline, double? stepS = null) => Start(timeline.Flights, isBench: false, stepS);

    /// <summary>Starts a log without flights, which is service from end to end.</summary>
    /// <param name="stepS">As for <see cref="Start(Timeline, double?)"/>.</param>
    public void StartBench(double? stepS = null) => Start([], isBench: true, stepS);

    /// <summary>Continues the log.</summary>
    /// <param name="timesS">From the log's first sample, and never falling.</param>
    /// <param name="torquesNm">At the actuator's shaft.</param>
    /// <param name="anglesDeg">The shaft's, in every block of the log or in none.</param>
    /// <exception cref="ArgumentException">The lengths differ, a time falls, or a value is not finite.</exception>
    /// <exception cref="LoadSpecException">A load is above 1,000 times the maximum torque.</exception>
    public void Add(ReadOnlySpan<double> timesS, ReadOnlySpan<double> torquesNm, ReadOnlySpan<double> anglesDeg = default)
    {
        Check(timesS, torquesNm, anglesDeg);
        for (int done = 0; done < timesS.Length;)
        {
            int length = Math.Min(timesS.Length - done, BlockLength - _waiting);
            var block = new SampleBlock(timesS.Slice(done, length), torquesNm.Slice(done, length));
            Take(block, anglesDeg.IsEmpty ? default : anglesDeg.Slice(done, length));
            done += length;
        }
    }

    /// <summary>Ends the log.</summary>
    /// <param name="log">What its flights and largest cycles are to call it.</param>
    /// <param name="endS">The time of its last sample in any channel; by default, of the last one added.</param>
    public CountedLoads Finish(string log = "", double? endS = null)
    {
        IReadOnlyList<Flight> flights = _flights ?? throw NotStarted();
        CountWaiting();
        _flights = null;
        double logEndS = endS ?? Math.Max(_lastS, flights.Count > 0 ? flights[^1].EndS : 0);
        Sampling sampling = _sampling ?? new Sampling(stepS: 0);
        sampling.End(logEndS);

        CountedLoads loads = _counter.Finish(log, _hasAngles == true);
        FlightLoads[] flown = flights.Count == 0
            ? [loads.Flights[0] with { Hours = HoursBetween(0, _isBench ? logEndS : 0) }]
            : [.. flights.Select((one, i) =>
                loads.Flights[i] with { Number = i + 1, Flight = one, Hours = HoursBetween(one.StartS, one.EndS) })];
        return loads with { Hours = flown.Sum(flight => flight.Hours), Flights = flown };

        double HoursBetween(double fromS, double toS) => sampling.RecordedS(fromS, toS) / 3600;
    }

    private static InvalidOperationException NotStarted() => new("Call Start or StartBench before each log.");

    private void Start(IReadOnlyList<Flight> flights, bool isBench, double? stepS)
    {
        (_flights, _isBench, _hasAngles, _waiting, _lastS) = (flights, isBench, null, 0, double.MinValue);
        _sampling = stepS is { } known ? new Sampling(known) : null;
        _counter.Start(isBench ? Segments.Bench : Segments.Of(flights));
    }

    private void Check(ReadOnlySpan<double> timesS, ReadOnlySpan<double> torquesNm, ReadOnlySpan<double> anglesDeg)
    {
        if (_flights is null)
        {
            throw NotStarted();
        }

        _lastS = SampleChecks.Each(timesS, torquesNm, _lastS, anglesDeg.Length == timesS.Length ? anglesDeg : []);
        if (timesS.IsEmpty)
        {
            return;
        }

        _hasAngles ??= !anglesDeg.IsEmpty;
        if (anglesDeg.Length != (_hasAngles.Value ? timesS.Length : 0))
        {
            throw new ArgumentException("Give an angle for every sample of a log, or for none.", nameof(anglesDeg));
        }
    }

    private void Take(SampleBlock torquesNm, ReadOnlySpan<double> anglesDeg)
    {
        if (torquesNm.Length == BlockLength)
        {
            Count(torquesNm, anglesDeg);
            return;
        }

        torquesNm.TimesS.CopyTo(_timesS.AsSpan(_waiting));
        torquesNm.Values.CopyTo(_torquesNm.AsSpan(_waiting));
        anglesDeg.CopyTo(_anglesDeg.AsSpan(_waiting));
        _waiting += torquesNm.Length;
        if (_waiting == BlockLength)
        {
            CountWaiting();
        }
    }

    private void CountWaiting()
    {
        if (_waiting > 0)
        {
            var torquesNm = new SampleBlock(_timesS.AsSpan(0, _waiting), _torquesNm.AsSpan(0, _waiting));
            Count(torquesNm, _anglesDeg.AsSpan(0, _hasAngles == true ? _waiting : 0));
            _waiting = 0;
        }
    }

    private void Count(SampleBlock torquesNm, ReadOnlySpan<double> anglesDeg)
    {
        if (_sampling is null)
        {
            var first = new Series(SeriesStore.InMemory());
            first.Append(torquesNm.TimesS, torquesNm.Values);
            _sampling = new Sampling(Sampling.TypicalStep(first));
        }

        _sampling.Add(torquesNm.TimesS);
        _counter.Add(torquesNm, anglesDeg, _sampling.LongestStepS);
    }
}
