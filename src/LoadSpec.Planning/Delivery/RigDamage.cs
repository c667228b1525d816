using LoadSpec.Damage;
using LoadSpec.Rainflow;

namespace LoadSpec.Planning;

/// <summary>Sums the damage of cycles whose torques are in shares of the test torque, so that a period of the test wave adds 1.</summary>
internal sealed class RigDamage : ICycleSink
{
    private readonly Func<double, double, double>[] _ofCycle;
    private readonly bool[] _isOneSided;
    private readonly double _leastAmplitude;
    private readonly double _negligible;

    public RigDamage(RigTarget target)
    {
        CycleMode[] modes = [.. target.Modes.Select(mode => (CycleMode)mode.Mode)];
        double testNm = target.Test.TorqueNm;
        _ofCycle = [.. modes.Select(mode => InPeriods(mode, testNm))];
        _isOneSided = [.. modes.Select(mode => mode is GearMode { IsOneSided: true })];
        (Reversed, PositiveSide, NegativeSide) = (new double[modes.Length], new double[modes.Length], new double[modes.Length]);

        // Smaller cycles do their damage, but are not taken as periods of the wave.
        _leastAmplitude = target.Test.Blocks.Select(block => block.TorqueNm / testNm).DefaultIfEmpty(1).Min() / 2;

        // Noise makes most of a log's cycles, and one that does less than 1e-15 of a period's damage is not worth its powers.
        _negligible = modes.Min(mode => mode is PowerLaw law ? Math.Pow(1e-15, 1 / law.Exponent) : 0);
    }

    /// <summary>By mode.</summary>
    public double[] Reversed { get; }

    /// <summary>For a one-sided mode, the damage of the side that positive torque loads, from each cycle's range above zero.</summary>
    public double[] PositiveSide { get; }

    public double[] NegativeSide { get; }

    public double Periods { get; private set; }

    public void Add(CycleBlock cycles)
    {
        for (int i = 0; i < cycles.Length; i++)
        {
            double high = Math.Max(cycles.From[i], cycles.To[i]), low = Math.Min(cycles.From[i], cycles.To[i]);
            double amplitude = (high - low) / 2;
            if (amplitude < _negligible / 2)
            {
                continue;
            }

            for (int mode = 0; mode < _ofCycle.Length; mode++)
            {
                Add(mode, low, high, cycles.Count);
            }

            Periods += amplitude >= _leastAmplitude ? cycles.Count : 0;
        }
    }

    private static Func<double, double, double> InPeriods(CycleMode mode, double testNm)
    {
        if (mode is PowerLaw law)
        {
            return (law with { ReferenceNm = 1 }).OfCycle;
        }

        double period = mode.OfCycle(-testNm, testNm);
        return (low, high) => period > 0 ? mode.OfCycle(low * testNm, high * testNm) / period : 0;
    }

    private void Add(int mode, double low, double high, double count)
    {
        Reversed[mode] += count * _ofCycle[mode](low, high);
        if (_isOneSided[mode])
        {
            // A side takes a pulse as it takes a reversed wave of the same peak.
            double positive = Math.Max(high, 0) - Math.Max(low, 0), negative = Math.Min(high, 0) - Math.Min(low, 0);
            PositiveSide[mode] += count * _ofCycle[mode](-positive, positive);
            NegativeSide[mode] += count * _ofCycle[mode](-negative, negative);
        }
    }
}
