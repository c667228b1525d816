using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LoadSpec.Rainflow.Internals;
using LoadSpec.Vectors;

namespace LoadSpec.Spectra;

/// <summary>
/// Σ n·T^p for several exponents at once, at any scale of torque, to about 1e-13. The same calls give the same bits on
/// every machine; the same levels in another order, or cut into other calls, may differ in the last digits.
/// </summary>
internal sealed class PowerSums
{
    public const double MinExponent = 0.1;
    public const double MaxExponent = 500;

    private const int Chunk = 256;

    // Level i is added to partial sum i mod 8, whatever the width of the machine's vectors.
    private const int PartialSums = 8;

    // Terms below 2^-75 of the largest are left out: a billion of them are under 3e-14 of the sum.
    private const double NegligibleBits = 75;

    private readonly InstructionSet _instructions;
    private readonly double[] _exponents;
    private readonly double[] _sums;

    // What rounding has dropped from each sum (Kahan), so that the error does not grow with the number of calls.
    private readonly double[] _dropped;
    private readonly double[] _logs = new double[Chunk];
    private readonly double[] _partial = new double[PartialSums];

    // T^84 overflows a double, so levels are in units of 2^_scale N·m, the first power of two above the largest.
    private int _scale;
    private double _largestNm;
    private double _largestLog;

    public PowerSums(ReadOnlySpan<double> exponents)
        : this(exponents, InstructionSets.Best)
    {
    }

    public PowerSums(ReadOnlySpan<double> exponents, InstructionSet instructions)
    {
        foreach (double exponent in exponents)
        {
            if (exponent is not (>= MinExponent and <= MaxExponent))
            {
                throw new LoadSpecException(
                    $"The exponent {Figures.Round(exponent)} is not within {Figures.Round(MinExponent)} to {Figures.Round(MaxExponent)}.");
            }
        }

        _instructions = instructions;
        _exponents = exponents.ToArray();
        _sums = new double[exponents.Length];
        _dropped = new double[exponents.Length];
    }

    /// <param name="levelsNm">Finite and not negative.</param>
    /// <param name="count">The cycles n at each of the levels.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> levelsNm, double count)
    {
        if (!AllWithin(levelsNm, _largestNm))
        {
            RaiseLargest(levelsNm);
        }

        for (int first = 0; first < levelsNm.Length && _largestNm > 0; first += Chunk)
        {
            var chunk = levelsNm.Slice(first, Math.Min(Chunk, levelsNm.Length - first));
            switch (_instructions)
            {
                case InstructionSet.Avx512:
                    Add<Lanes512>(chunk, count);
                    break;
                case InstructionSet.Avx2:
                    Add<Lanes256>(chunk, count);
                    break;
                default:
                    Add<Lanes128>(chunk, count);
                    break;
            }
        }
    }

    /// <summary>(Σ n·T^p)^(1/p) for the exponent at <paramref name="i"/>, in N·m. 0 without any load.</summary>
    public double Norm(int i) => _sums[i] == 0 ? 0 : Math.ScaleB(BaseTwo.Exp(BaseTwo.Log(_sums[i]) / _exponents[i]), _scale);

    public void Clear()
    {
        Array.Clear(_sums);
        Array.Clear(_dropped);
        _largestNm = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AllWithin(ReadOnlySpan<double> levelsNm, double largestNm)
    {
        var within = Vector<long>.AllBitsSet;
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(levelsNm);
        foreach (var levels in vectors)
        {
            within &= Vector.GreaterThanOrEqual(levels, Vector<double>.Zero) & Vector.LessThanOrEqual(levels, new(largestNm));
        }

        bool all = within == Vector<long>.AllBitsSet;
        foreach (double level in levelsNm[(vectors.Length * Vector<double>.Count)..])
        {
            all &= level >= 0 && level <= largestNm;
        }

        return all;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double TwoTo(int power) => BitConverter.Int64BitsToDouble((1023L + power) << 52);

    private void RaiseLargest(ReadOnlySpan<double> levelsNm)
    {
        double largestNm = 0;
        foreach (double level in levelsNm)
        {
            if (level is not (>= 0 and <= double.MaxValue))
            {
                throw new LoadSpecException($"A load level of {Figures.Round(level)} N·m has no damage: it must be finite and 0 or more.");
            }

            largestNm = level > largestNm ? level : largestNm;
        }

        int scale = Math.ILogB(largestNm) + 1;
        for (int i = 0; i < _sums.Length && _largestNm > 0 && scale != _scale; i++)
        {
            double shrink = BaseTwo.Exp((_scale - scale) * _exponents[i]);
            _sums[i] *= shrink;
            _dropped[i] *= shrink;
        }

        (_scale, _largestNm) = (scale, largestNm);
        _largestLog = BaseTwo.Log(Math.ScaleB(largestNm, -scale));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Add<T>(ReadOnlySpan<double> levelsNm, double count)
        where T : struct, ILanes<T>
    {
        int length = (levelsNm.Length + PartialSums - 1) / PartialSums * PartialSums;
        levelsNm.CopyTo(_logs);
        _logs.AsSpan(levelsNm.Length..length).Clear();

        // Two factors, as 2^-_scale itself may not be a double.
        T down = TwoTo(-_scale / 2), further = TwoTo(-_scale - (-_scale / 2));
        ref double logs = ref _logs[0];
        for (int i = 0; i < length; i += T.Count)
        {
            BaseTwo.Log(T.Load(ref logs, i) * down * further).Store(ref logs, i);
        }

        for (int i = 0; i < _sums.Length; i++)
        {
            double term = (count * SumOfPowers<T>(length, _exponents[i])) + _dropped[i], sum = _sums[i] + term;
            _dropped[i] = term - (sum - _sums[i]);
            _sums[i] = sum;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private double SumOfPowers<T>(int length, double exponent)
        where T : struct, ILanes<T>
    {
        T p = exponent, negligible = _largestLog - (NegligibleBits / exponent);
        ref double logs = ref _logs[0];
        double[] partial = _partial;
        for (int lane = 0; lane < PartialSums; lane += T.Count)
        {
            T sum = 0;
            for (int i = lane; i < length; i += PartialSums)
            {
                // Negligible lanes add exactly 0, so skipping a whole vector of them changes no bit.
                var log = T.Load(ref logs, i);
                if (T.AnyAbove(log, negligible))
                {
                    var counts = T.Above(log, negligible);
                    sum += BaseTwo.Exp((log & counts) * p) & counts;
                }
            }

            sum.Store(ref partial[0], lane);
        }

        return partial[0] + partial[1] + (partial[2] + partial[3]) + (partial[4] + partial[5] + (partial[6] + partial[7]));
    }
}
