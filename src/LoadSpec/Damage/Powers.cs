using System.Runtime.CompilerServices;
using LoadSpec.Rainflow;
using LoadSpec.Rainflow.Internals;
using LoadSpec.Vectors;

namespace LoadSpec.Damage;

/// <summary>The vector sums of the built-in modes. The same calls give the same bits on every machine.</summary>
internal sealed class Powers(InstructionSet instructions)
{
    // Term i is added to partial sum i mod 8, whatever the width of the machine's vectors.
    private const int PartialSums = 8;

    // A smaller power counts as 0. A larger one is cut off, so that a sum can still be stored; the planner then refuses it.
    private const double LeastBits = -1000, MostBits = 900;

    private readonly double[] _bases = new double[CycleBlock.MaxLength + PartialSums];
    private readonly double[] _partial = new double[2 * PartialSums];

    // For each move from load a to b: the loads, their logarithms, L·load / (b − a), and L alone where the load is steady.
    private readonly double[] _a = Column(), _b = Column(), _logA = Column(), _logB = Column();
    private readonly double[] _weightA = Column(), _weightB = Column(), _steady = Column();
    private (Moves? Moves, long Block, double ReferenceNm) _prepared;

    /// <summary>To be filled before each <see cref="Sum"/>.</summary>
    public Span<double> Bases => _bases;

    /// <summary>Σ x^p over the first of <see cref="Bases"/>, which are 0 or more.</summary>
    public double Sum(int count, double exponent)
    {
        int length = Padded(count);
        _bases.AsSpan(count..length).Clear();
        return instructions switch
        {
            InstructionSet.Avx512 => Sum<Lanes512>(length, exponent),
            InstructionSet.Avx2 => Sum<Lanes256>(length, exponent),
            _ => Sum<Lanes128>(length, exponent),
        };
    }

    /// <summary>Σ <see cref="MovingLoad.OfMove"/> on both sides. The logarithms of a block serve every exponent.</summary>
    public Sides Integral(Moves moves, double referenceNm, double exponent) => instructions switch
    {
        InstructionSet.Avx512 => Integral<Lanes512>(moves, referenceNm, exponent),
        InstructionSet.Avx2 => Integral<Lanes256>(moves, referenceNm, exponent),
        _ => Integral<Lanes128>(moves, referenceNm, exponent),
    };

    private static double[] Column() => new double[Moves.MaxLength];

    private static int Padded(int count) => (count + PartialSums - 1) / PartialSums * PartialSums;

    private static void CopyPadded(ReadOnlySpan<double> values, double[] column)
    {
        values.CopyTo(column);
        column.AsSpan(values.Length..Padded(values.Length)).Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Log<T>(T magnitude)
        where T : struct, ILanes<T> => BaseTwo.Log(T.Max(magnitude, 1e-305));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Exp<T>(T bits)
        where T : struct, ILanes<T> => BaseTwo.Exp(0 - T.Max(0 - T.Max(bits, LeastBits), -MostBits)) & T.Above(bits, LeastBits);

    private double Total(int first)
    {
        ReadOnlySpan<double> x = _partial.AsSpan(first, PartialSums);
        return x[0] + x[1] + (x[2] + x[3]) + (x[4] + x[5] + (x[6] + x[7]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private double Sum<T>(int length, double exponent)
        where T : struct, ILanes<T>
    {
        for (int lane = 0; lane < PartialSums; lane += T.Count)
        {
            T sum = 0;
            for (int i = lane; i < length; i += PartialSums)
            {
                sum += Exp(Log(T.Load(ref _bases[0], i)) * exponent);
            }

            sum.Store(ref _partial[0], lane);
        }

        return Total(0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private Sides Integral<T>(Moves moves, double referenceNm, double exponent)
        where T : struct, ILanes<T>
    {
        if (_prepared != (moves, moves.Block, referenceNm))
        {
            _prepared = (moves, moves.Block, referenceNm);
            Prepare<T>(moves, referenceNm);
        }

        T p = exponent, share = 1 / (exponent + 1);
        int length = Padded(moves.Length);
        for (int lane = 0; lane < PartialSums; lane += T.Count)
        {
            T positive = 0, negative = 0;
            for (int i = lane; i < length; i += PartialSums)
            {
                T atA = Exp(T.Load(ref _logA[0], i) * p) * (T.Load(ref _weightA[0], i) * share);
                T atB = Exp(T.Load(ref _logB[0], i) * p) * ((T.Load(ref _weightB[0], i) * share) + T.Load(ref _steady[0], i));
                T a = T.Load(ref _a[0], i), b = T.Load(ref _b[0], i);
                positive += (atB & T.Above(b, 0)) - (atA & T.Above(a, 0));
                negative += (atB & T.Above(0, b)) - (atA & T.Above(0, a));
            }

            positive.Store(ref _partial[0], lane);
            negative.Store(ref _partial[0], PartialSums + lane);
        }

        return new Sides(Math.Max(0, Total(0)), Math.Max(0, Total(PartialSums)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Prepare<T>(Moves moves, double referenceNm)
        where T : struct, ILanes<T>
    {
        CopyPadded(moves.FromNm, _a);
        CopyPadded(moves.ToNm, _b);
        CopyPadded(moves.LengthsDeg, _steady);
        T scale = 1 / referenceNm, justSteady = Math.BitDecrement(MovingLoad.LeastChange);
        for (int i = 0, length = Padded(moves.Length); i < length; i += T.Count)
        {
            T a = T.Load(ref _a[0], i) * scale, end = T.Load(ref _b[0], i) * scale, lengthDeg = T.Load(ref _steady[0], i);
            T changes = T.Above(T.Abs(end - a), justSteady), isSteady = T.Above(MovingLoad.LeastChange, T.Abs(end - a));
            T weight = (lengthDeg / (end - a)) & changes, b = (end & changes) | (((a + end) * 0.5) & isSteady);
            a.Store(ref _a[0], i);
            b.Store(ref _b[0], i);
            Log(T.Abs(a)).Store(ref _logA[0], i);
            Log(T.Abs(b)).Store(ref _logB[0], i);
            (weight * a).Store(ref _weightA[0], i);
            (weight * b).Store(ref _weightB[0], i);
            (lengthDeg & isSteady).Store(ref _steady[0], i);
        }
    }
}
