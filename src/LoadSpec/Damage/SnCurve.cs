using System.Numerics;
using System.Runtime.CompilerServices;
using LoadSpec.Rainflow;
using LoadSpec.Vectors;

namespace LoadSpec.Damage;

/// <summary>What cycles below the knee of an S-N curve do.</summary>
public enum MinerRule
{
    /// <summary>The slope k goes on. It credits a raised torque least.</summary>
    Elementary,

    /// <summary>The slope becomes 2k − 1.</summary>
    Haibach,

    /// <summary>Nothing.</summary>
    Original,
}

/// <summary>Fatigue of a shaft, lug or housing, by the equivalent amplitude of the Haigh diagram in the FKM guideline.</summary>
/// <param name="Name">What results call it.</param>
/// <param name="Exponent">k, from 1 to 200.</param>
public sealed record SnCurve(string Name, double Exponent) : CycleMode(Name)
{
    public double Exponent { get; } = CheckedExponent(Exponent);

    /// <summary>M, from 0 to below 1.</summary>
    public double MeanStressSensitivity
    {
        get;
        init => field = value is >= 0 and < 1 ? value : throw new ArgumentOutOfRangeException(nameof(value), "M is from 0 to below 1.");
    }

    /// <summary>Null for a line without one.</summary>
    public Knee? Knee { get; init; }

    public override string Law => $"s-n {Figures.Exact(Exponent)} {Figures.Exact(MeanStressSensitivity)}{Knee?.Describe()}";

    private double UnitNm => Knee?.AmplitudeNm ?? ReferenceNm;

    private double UnitCycles => Knee?.Cycles ?? 1;

    /// <summary>Null where such cycles do nothing.</summary>
    private double? ExponentBelow => Knee?.Rule switch
    {
        MinerRule.Haibach => (2 * Exponent) - 1,
        MinerRule.Original => null,
        _ => Exponent,
    };

    public override double OfCycle(double lowNm, double highNm)
    {
        double x = Equivalent((highNm - lowNm) / 2, (highNm + lowNm) / 2, MeanStressSensitivity) / UnitNm;
        double? exponent = x >= 1 ? Exponent : ExponentBelow;
        return exponent is { } k ? Math.Pow(x, k) / UnitCycles : 0;
    }

    internal override Sides Sum(CycleBlock cycles, Powers powers) => new(Sum(cycles, 1, powers), Sum(cycles, -1, powers));

    /// <summary>The fully reversed amplitude that does the damage of amplitude <paramref name="a"/> about a mean.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Equivalent(double a, double mean, double m)
    {
        if (mean < -a)
        {
            return a * (1 - m);
        }

        if (mean <= a)
        {
            return a + (m * mean);
        }

        // Beyond a mean of 3a the diagram is level.
        return (1 + m) * ((3 * a) + (m * double.MinNative(mean, 3 * a))) / (3 + m);
    }

    /// <summary>The same in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Equivalent(Vector<double> a, Vector<double> mean, double m)
    {
        Vector<double> high = (1 + m) * ((3 * a) + (m * Vector.MinNative(mean, 3 * a))) / (3 + m);
        Vector<double> notLow = Vector.ConditionalSelect(Vector.LessThanOrEqual(mean, a), a + (m * mean), high);
        return Vector.ConditionalSelect(Vector.LessThan(mean, -a), a * (1 - m), notLow);
    }

    private double Sum(CycleBlock cycles, int side, Powers powers)
    {
        if (ExponentBelow == Exponent)
        {
            return powers.Sum(Collect(cycles, side, 0, double.MaxValue, powers.Bases), Exponent) / UnitCycles;
        }

        double above = powers.Sum(Collect(cycles, side, 1, double.MaxValue, powers.Bases), Exponent);
        double below = ExponentBelow is { } k ? powers.Sum(Collect(cycles, side, 0, 1, powers.Bases), k) : 0;
        return (above + below) / UnitCycles;
    }

    /// <summary>Lists the equivalent amplitudes from <paramref name="least"/> to below <paramref name="limit"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Collect(CycleBlock cycles, int side, double least, double limit, Span<double> amplitudes)
    {
        ReadOnlySpan<double> fromNm = cycles.From, toNm = cycles.To;
        (double m, double unitNm) = (MeanStressSensitivity, UnitNm);
        int done = 0;
        for (; done <= fromNm.Length - Vector<double>.Count; done += Vector<double>.Count)
        {
            Vector<double> from = fromNm.VectorAt(done), to = toNm.VectorAt(done);
            (Equivalent(Vector.Abs(to - from) * 0.5, (to + from) * (side * 0.5), m) / unitNm).StoreAt(amplitudes, done);
        }

        for (; done < fromNm.Length; done++)
        {
            amplitudes[done] = Equivalent(Math.Abs(toNm[done] - fromNm[done]) / 2, side * (toNm[done] + fromNm[done]) / 2, m) / unitNm;
        }

        if (least == 0 && limit == double.MaxValue)
        {
            return done;
        }

        int count = 0;
        for (int i = 0; i < done; i++)
        {
            double x = amplitudes[count] = amplitudes[i];
            count += (x >= least ? 1 : 0) & (x < limit ? 1 : 0);
        }

        return count;
    }
}

/// <summary>Where an S-N curve bends.</summary>
/// <param name="AmplitudeNm">A fully reversed amplitude.</param>
/// <param name="Cycles">The life there. The FKM guideline has 1e6.</param>
/// <param name="Rule">What happens below it.</param>
public sealed record Knee(double AmplitudeNm, double Cycles = 1e6, MinerRule Rule = MinerRule.Elementary)
{
    public double AmplitudeNm { get; } = AmplitudeNm > 0 ? AmplitudeNm : throw new ArgumentOutOfRangeException(nameof(AmplitudeNm));

    public double Cycles { get; } = Cycles >= 1 ? Cycles : throw new ArgumentOutOfRangeException(nameof(Cycles));

    internal string Describe() => $" {Figures.Exact(AmplitudeNm)} {Figures.Exact(Cycles)} {Rule}";
}
