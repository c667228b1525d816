using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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
    private readonly double[] _wholes = Column();
    private readonly double[] _partial = new double[2 * PartialSums];

    // For each move from load a to b: the loads, their powers, L·load / (b − a), and L alone where the load is steady. The columns of b
    // and its power start at 1, so that from 0 they give those of the move before.
    private readonly double[] _a = Column(), _b = Column(), _logB = Column(), _powerA = Column(), _powerB = Column();
    private readonly double[] _weightA = Column(), _weightB = Column(), _steady = Column();

    // Most moves start where the last one ended, and take its power. These are the vectors of moves in which one does not.
    private readonly double[] _logApart = Column(), _powerApart = Column();
    private readonly int[] _firstApart = new int[Moves.MaxLength];
    private int _apart;
    private (Moves? Moves, long Block, double ReferenceNm) _prepared;

    /// <summary>To be filled before each <see cref="Sum"/>, which overwrites them.</summary>
    public Span<double> Bases => _bases;

    /// <summary>Σ x^p over the first of <see cref="Bases"/>, which are 0 or more.</summary>
    public double Sum(int count, double exponent)
    {
        if (count == 0)
        {
            return 0;
        }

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

    private static double[] Column() => new double[Moves.MaxLength + 1];

    private static int Padded(int count) => (count + PartialSums - 1) / PartialSums * PartialSums;

    /// <summary>log2 |x|. Two short loops keep more work in flight than one long one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Logs<T>(ref double values, ref double logs, int length)
        where T : struct, ILanes<T>
    {
        ref double wholes = ref _wholes[0];
        for (int i = 0; i < length; i += T.Count)
        {
            BaseTwo.Split(T.Max(T.Abs(T.Load(ref values, i)), 1e-305), out T whole).Store(ref logs, i);
            whole.Store(ref wholes, i);
        }

        for (int i = 0; i < length; i += T.Count)
        {
            BaseTwo.LogOfParts(T.Load(ref logs, i), T.Load(ref wholes, i)).Store(ref logs, i);
        }
    }

    /// <summary>|x|^p from its logarithm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Raise<T>(ref double logs, ref double powers, int length, double exponent)
        where T : struct, ILanes<T>
    {
        T p = exponent;
        for (int i = 0; i < length; i += T.Count)
        {
            T bits = T.Load(ref logs, i) * p;
            (BaseTwo.Exp(T.Min(T.Max(bits, LeastBits), MostBits)) & T.Above(bits, LeastBits)).Store(ref powers, i);
        }
    }

    private double Total(int first)
    {
        ReadOnlySpan<double> x = _partial.AsSpan(first, PartialSums);
        return x[0] + x[1] + (x[2] + x[3]) + (x[4] + x[5] + (x[6] + x[7]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private double Sum<T>(int length, double exponent)
        where T : struct, ILanes<T>
    {
        ref double terms = ref _bases[0];
        Logs<T>(ref terms, ref terms, length);
        Raise<T>(ref terms, ref terms, length, exponent);
        for (int lane = 0; lane < PartialSums; lane += T.Count)
        {
            T sum = 0;
            for (int i = lane; i < length; i += PartialSums)
            {
                sum += T.Load(ref terms, i);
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

        int length = Padded(moves.Length);
        ref double powersA = ref _powerA[0], powersB = ref _powerB[1];
        Raise<T>(ref _logB[0], ref powersB, length, exponent);
        _powerB.AsSpan(0, length).CopyTo(_powerA);
        Raise<T>(ref _logApart[0], ref _powerApart[0], _apart * T.Count, exponent);
        for (int k = 0; k < _apart; k++)
        {
            T.Load(ref _powerApart[0], k * T.Count).Store(ref powersA, _firstApart[k]);
        }

        T share = 1 / (exponent + 1);
        ref double weightsA = ref _weightA[0], weightsB = ref _weightB[0], steady = ref _steady[0], starts = ref _a[0], ends = ref _b[1];
        for (int lane = 0; lane < PartialSums; lane += T.Count)
        {
            T positive = 0, negative = 0;
            for (int i = lane; i < length; i += PartialSums)
            {
                T atA = T.Load(ref powersA, i) * (T.Load(ref weightsA, i) * share);
                T atB = T.Load(ref powersB, i) * ((T.Load(ref weightsB, i) * share) + T.Load(ref steady, i));
                T a = T.Load(ref starts, i), b = T.Load(ref ends, i);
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
        int length = Padded(moves.Length), apart = 0;
        moves.PadWithZeros(length);
        ref double fromNm = ref MemoryMarshal.GetReference(moves.FromNm), toNm = ref MemoryMarshal.GetReference(moves.ToNm);
        ref double lengthsDeg = ref MemoryMarshal.GetReference(moves.LengthsDeg);
        ref double weightsA = ref _weightA[0], weightsB = ref _weightB[0], steady = ref _steady[0], starts = ref _a[0], ends = ref _b[1];
        T scale = 1 / referenceNm, justSteady = Math.BitDecrement(MovingLoad.LeastChange);
        for (int i = 0; i < length; i += T.Count)
        {
            T a = T.Load(ref fromNm, i) * scale, end = T.Load(ref toNm, i) * scale, lengthDeg = T.Load(ref lengthsDeg, i);
            T changes = T.Above(T.Abs(end - a), justSteady), isSteady = T.Above(MovingLoad.LeastChange, T.Abs(end - a));
            T weight = (lengthDeg / (end - a)) & changes, b = (end & changes) | (((a + end) * 0.5) & isSteady);
            a.Store(ref starts, i);
            b.Store(ref ends, i);
            (weight * a).Store(ref weightsA, i);
            (weight * b).Store(ref weightsB, i);
            (lengthDeg & isSteady).Store(ref steady, i);
        }

        _b[0] = double.PositiveInfinity;
        ref double endsBefore = ref _b[0], loadsApart = ref _logApart[0];
        int[] firstApart = _firstApart;
        for (int i = 0; i < length; i += T.Count)
        {
            T a = T.Load(ref starts, i);
            a.Store(ref loadsApart, apart * T.Count);
            firstApart[apart] = i;
            apart += T.AnyAbove(T.Abs(a - T.Load(ref endsBefore, i)), 0) ? 1 : 0;
        }

        _apart = apart;
        Logs<T>(ref ends, ref _logB[0], length);
        Logs<T>(ref loadsApart, ref loadsApart, apart * T.Count);
    }
}
