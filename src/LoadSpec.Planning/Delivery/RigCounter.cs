using LoadSpec.Rainflow;
using LoadSpec.Spectra;

namespace LoadSpec.Planning;

/// <summary>Counts one log of a rig, in one pass both as logged and screened. Its residue counts as half cycles.</summary>
/// <param name="target">What the rig is to deliver.</param>
/// <param name="log">What warnings call the log.</param>
public sealed class RigCounter(RigTarget target, string log = "the rig's log")
{
    private readonly RainflowCounter _logged = new();
    private readonly RainflowCounter _screened = new();
    private readonly SpikeScreen _screen = new();
    private readonly double[] _buffer = new double[4096];
    private RigDamage _asLogged = new(target);
    private RigDamage _cautious = new(target);
    private double _peak;

    public string Log => log;

    public long Samples { get; private set; }

    /// <summary>Those whose amplitude is at least half that of the plan's lowest block.</summary>
    public double Cycles => _asLogged.Periods;

    /// <summary>The largest magnitude of any sample.</summary>
    public double PeakTorqueNm => _peak * target.Test.TorqueNm;

    /// <summary>The number of that sample, from 1.</summary>
    public long PeakSample { get; private set; }

    /// <summary>Samples that stand far out from their neighbours.</summary>
    public long Spikes => _screen.Spikes;

    /// <summary>For each of the target's modes, the damage as logged, in periods at the test torque.</summary>
    public IReadOnlyList<double> Damage => _asLogged.Reversed;

    internal RigDamage Screened => _cautious;

    /// <summary>Continues the log.</summary>
    /// <param name="torques">At the actuator's shaft.</param>
    /// <param name="toNm">The N·m in their unit.</param>
    /// <exception cref="LoadSpecException">The sample at <see cref="PeakSample"/> is too large to be true.</exception>
    public void Add(ReadOnlySpan<double> torques, double toNm = 1)
    {
        double scale = toNm / target.Test.TorqueNm;
        while (!torques.IsEmpty)
        {
            Span<double> shares = _buffer.AsSpan(0, Math.Min(torques.Length, _buffer.Length));
            for (int i = 0; i < shares.Length; i++)
            {
                shares[i] = torques[i] * scale;
                if (Math.Abs(shares[i]) > _peak)
                {
                    (_peak, PeakSample) = (Math.Abs(shares[i]), Samples + i + 1);
                }
            }

            if (_peak > TorqueBins.MaxOverload)
            {
                throw new LoadSpecException($"the torque is {Figures.Round(_peak)} times the test torque. Check the unit, or empty the "
                    + "cells that hold a fill value.");
            }

            _logged.Add(shares, ref _asLogged);
            _screened.Add(_screen.Apply(shares), ref _cautious);
            Samples += shares.Length;
            torques = torques[shares.Length..];
        }
    }

    /// <summary>Ends the log. <see cref="Delivery"/> does so too.</summary>
    public void Finish()
    {
        _logged.Finish(Residue.Half, ref _asLogged);
        _screened.Finish(Residue.Half, ref _cautious);
    }
}
