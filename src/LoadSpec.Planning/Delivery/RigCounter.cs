using LoadSpec.Damage;
using LoadSpec.Spectra;

namespace LoadSpec.Planning;

/// <summary>
/// Counts one log of a rig as service is counted, with the plan's deadband, in one pass both as logged and screened. Its residue
/// counts as half cycles. The figures are those up to the last <see cref="Finish"/> or <see cref="Skip"/>.
/// </summary>
public sealed class RigCounter
{
    /// <summary>Counted in every log with an angle, to tell what its noise adds.</summary>
    internal static readonly DamageMode Travel = new Travel("travel"), Reversals = new Reversals("reversals");

    private readonly RigTarget _target;
    private readonly DamageMode _periods;
    private readonly DamageMode[] _laws;
    private readonly Dictionary<string, (Sides Logged, Sides Screened)> _sums;
    private Stretch? _stretch;
    private bool? _hasAngle;
    private long _skipped;

    /// <param name="target">What the rig is to deliver.</param>
    /// <param name="log">What warnings call the log.</param>
    public RigCounter(RigTarget target, string log = "the rig's log")
    {
        ArgumentNullException.ThrowIfNull(target);
        (_target, Log) = (target, log);
        double leastNm = target.Test.Blocks.Select(block => block.TorqueNm).Where(nm => nm > 0).DefaultIfEmpty(target.Test.TorqueNm).Min();
        _periods = new Periods(leastNm / 2);
        _laws = [.. target.Laws.Concat([_periods, Travel, Reversals]).DistinctBy(law => law.Law)];
        _sums = _laws.ToDictionary(law => law.Law, _ => default((Sides, Sides)));
    }

    public string Log { get; }

    /// <summary>Those that were counted.</summary>
    public long Samples { get; private set; }

    /// <summary>Those whose amplitude is at least half that of the plan's lowest block.</summary>
    public double Cycles => DamageOf(_periods).Positive;

    /// <summary>The largest magnitude of any sample.</summary>
    public double PeakTorqueNm { get; private set; }

    /// <summary>The number of that sample, from 1.</summary>
    public long PeakSample { get; private set; }

    /// <summary>Samples of torque that stand far out from their neighbours.</summary>
    public long Spikes { get; private set; }

    /// <summary>The standard deviation of the torque's noise, where it is largest.</summary>
    public double NoiseNm { get; private set; }

    internal bool HasAngle => _hasAngle == true;

    /// <summary>The angle's widest swing, where it was too wide to be given credit; else 0.</summary>
    internal double WildSwingDeg { get; private set; }

    /// <summary>Continues the log.</summary>
    /// <param name="torquesNm">At the actuator's shaft.</param>
    /// <param name="anglesDeg">The shaft's at the same moments, in every block of the log or in none.</param>
    /// <exception cref="ArgumentException">The lengths differ, or a value is not finite.</exception>
    /// <exception cref="LoadSpecException">The sample at <see cref="PeakSample"/> is too large to be true.</exception>
    public void Add(ReadOnlySpan<double> torquesNm, ReadOnlySpan<double> anglesDeg = default)
    {
        if (torquesNm.IsEmpty)
        {
            return;
        }

        _hasAngle ??= !anglesDeg.IsEmpty;
        if (anglesDeg.Length != (HasAngle ? torquesNm.Length : 0))
        {
            throw new ArgumentException("Give an angle for every sample of a log, or for none.", nameof(anglesDeg));
        }

        FindPeak(torquesNm);
        _stretch ??= new Stretch(new Count(_target, _laws), new Count(_target, _laws), new RigScreen(_target.Test));
        _stretch.Logged.Add(torquesNm, anglesDeg);
        _stretch.Screen.Add(torquesNm, anglesDeg, _stretch.Screened.Add);
        Samples += torquesNm.Length;
    }

    /// <summary>Passes over samples, such as those that another log holds too. No cycle and no move spans them.</summary>
    public void Skip(long samples)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(samples);
        Finish();
        _skipped += samples;
    }

    /// <summary>Ends the log. <see cref="Delivery"/> does so too.</summary>
    public void Finish()
    {
        if (_stretch is not var (logged, screened, screen))
        {
            return;
        }

        // The counters go, so that many logs take no more memory than one.
        _stretch = null;
        screen.Flush(screened.Add);
        DamageSums asLogged = logged.Finish(), cautious = screened.Finish();
        foreach (DamageMode law in _laws)
        {
            _sums[law.Law] = (DamageOf(law) + (asLogged.Of(law) ?? default), ScreenedDamageOf(law) + (cautious.Of(law) ?? default));
        }

        Spikes += screen.Spikes;
        NoiseNm = Math.Max(NoiseNm, screen.NoiseNm);
        WildSwingDeg = Math.Max(WildSwingDeg, screen.WildSwingDeg);
    }

    internal Sides DamageOf(DamageMode law) => SumsOf(law).Logged;

    internal Sides ScreenedDamageOf(DamageMode law) => SumsOf(law).Screened;

    private (Sides Logged, Sides Screened) SumsOf(DamageMode law) => _sums.TryGetValue(law.Law, out (Sides, Sides) sums)
        ? sums
        : throw new ArgumentException($"{Log} was counted against a target without \"{law.Name}\".");

    private void FindPeak(ReadOnlySpan<double> torquesNm)
    {
        for (int i = 0; i < torquesNm.Length; i++)
        {
            if (Math.Abs(torquesNm[i]) > PeakTorqueNm)
            {
                (PeakTorqueNm, PeakSample) = (Math.Abs(torquesNm[i]), _skipped + Samples + i + 1);
            }
        }

        double overload = PeakTorqueNm / _target.Test.TorqueNm;
        if (overload > TorqueBins.MaxOverload)
        {
            throw new LoadSpecException($"the torque is {Figures.Round(overload)} times the test torque. Check the unit, or empty the "
                + "cells that hold a fill value.");
        }
    }

    private sealed record Stretch(Count Logged, Count Screened, RigScreen Screen);

    /// <summary>Smaller cycles do their damage, but are not taken as periods of the wave.</summary>
    private sealed record Periods(double LeastAmplitudeNm) : CycleMode("periods")
    {
        public override double OfCycle(double lowNm, double highNm) => highNm - lowNm >= 2 * LeastAmplitudeNm ? 1 : 0;
    }

    /// <summary>The counter of service, with each sample's number for its time.</summary>
    private sealed class Count
    {
        private readonly SpectrumCounter _counter;
        private readonly double[] _times = new double[4096];
        private long _samples;

        public Count(RigTarget target, DamageMode[] laws)
        {
            var options = new CountingOptions { TravelDeadbandDeg = target.Test.TravelDeadbandDeg };
            _counter = new SpectrumCounter(target.Test.TorqueNm, options, laws, exponents: []);
            _counter.StartBench(stepS: 1);
        }

        public void Add(ReadOnlySpan<double> torquesNm, ReadOnlySpan<double> anglesDeg)
        {
            for (int done = 0; done < torquesNm.Length; done += _times.Length)
            {
                Span<double> times = _times.AsSpan(0, Math.Min(_times.Length, torquesNm.Length - done));
                for (int i = 0; i < times.Length; i++)
                {
                    times[i] = _samples++;
                }

                _counter.Add(times, torquesNm.Slice(done, times.Length), anglesDeg.IsEmpty ? [] : anglesDeg.Slice(done, times.Length));
            }
        }

        public DamageSums Finish() => _counter.Finish().Damage;
    }
}
