namespace LoadSpec.Damage;

/// <summary>Cycles at levels of torque, and the damage that they do under n·T^p = constant.</summary>
public sealed class LoadSpectrum
{
    private readonly double[] _torquesNm;
    private readonly double[] _cycles;

    /// <exception cref="ArgumentException">The lengths differ, or a value is negative or not finite.</exception>
    public LoadSpectrum(ReadOnlySpan<double> torquesNm, ReadOnlySpan<double> cycles)
    {
        _torquesNm = torquesNm.ToArray();
        _cycles = cycles.ToArray();
        if (torquesNm.Length != cycles.Length)
        {
            throw new ArgumentException("Give one count of cycles for each torque.", nameof(cycles));
        }

        for (int i = 0; i < cycles.Length; i++)
        {
            if (!(torquesNm[i] >= 0 && cycles[i] >= 0 && double.IsFinite(torquesNm[i] + cycles[i])))
            {
                throw new ArgumentException("Torques and cycles must be finite, and 0 or more.", nameof(cycles));
            }

            TotalCycles += cycles[i];
            LargestNm = cycles[i] > 0 ? Math.Max(LargestNm, torquesNm[i]) : LargestNm;
        }
    }

    public IReadOnlyList<double> TorquesNm => _torquesNm;

    /// <summary>At each of <see cref="TorquesNm"/>.</summary>
    public IReadOnlyList<double> Cycles => _cycles;

    public double TotalCycles { get; }

    /// <summary>The highest torque that has cycles.</summary>
    public double LargestNm { get; }

    /// <summary>T_eq = (Σ n·T^p / Σ n)^(1/p); 0 where there are no cycles.</summary>
    public double EquivalentTorqueNm(double exponent)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(exponent);

        // Loads are divided by the largest first: T^84 overflows a double.
        return LargestNm == 0 ? 0 : LargestNm * Math.Pow(CyclesAt(LargestNm, exponent) / TotalCycles, 1 / exponent);
    }

    /// <summary>(Σ n·T^p)^(1/p): the torque of the one cycle that does all the damage.</summary>
    public double NormNm(double exponent) => EquivalentTorqueNm(exponent) * Math.Pow(TotalCycles, 1 / exponent);

    /// <summary>Miner's sum in any mode, with each cycle taken as fully reversed.</summary>
    public double Damage(CycleMode mode)
    {
        double sum = 0;
        for (int i = 0; i < _cycles.Length; i++)
        {
            sum += _cycles[i] > 0 ? _cycles[i] * mode.OfCycle(-_torquesNm[i], _torquesNm[i]) : 0;
        }

        return sum;
    }

    /// <summary>The cycles at <paramref name="torqueNm"/> that do the same damage: Σ n·(T / torque)^p.</summary>
    public double CyclesAt(double torqueNm, double exponent)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(torqueNm);
        double sum = 0;
        for (int i = 0; i < _cycles.Length; i++)
        {
            sum += _cycles[i] > 0 ? _cycles[i] * Math.Pow(_torquesNm[i] / torqueNm, exponent) : 0;
        }

        return sum;
    }
}
