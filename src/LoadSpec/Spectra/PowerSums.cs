namespace LoadSpec.Spectra;

/// <summary>Σ n·T^p for several exponents at once, at any scale of torque.</summary>
internal sealed class PowerSums(ReadOnlySpan<double> exponents)
{
    private readonly double[] _exponents = exponents.ToArray();

    // Loads are divided by the largest first: T^84 overflows a double.
    private readonly double[] _sums = new double[exponents.Length];
    private double _largestNm;

    public void Add(ReadOnlySpan<double> levelsNm, double count)
    {
        foreach (double level in levelsNm)
        {
            for (int i = 0; i < _sums.Length && level > 0; i++)
            {
                _sums[i] = level > _largestNm
                    ? (_sums[i] * Math.Pow(_largestNm / level, _exponents[i])) + count
                    : _sums[i] + (count * Math.Pow(level / _largestNm, _exponents[i]));
            }

            _largestNm = Math.Max(_largestNm, level);
        }
    }

    /// <summary>(Σ n·T^p)^(1/p) for the exponent at <paramref name="i"/>, in N·m. 0 without any load.</summary>
    public double Norm(int i) => _largestNm * Math.Pow(_sums[i], 1 / _exponents[i]);

    public void Clear()
    {
        Array.Clear(_sums);
        _largestNm = 0;
    }
}
