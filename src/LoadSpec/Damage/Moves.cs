using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using LoadSpec.Rainflow.Internals;

namespace LoadSpec.Damage;

/// <summary>
/// The moves of a shaft beyond a backlash (the play operator), a block at a time. Torque and angle are straight between samples.
/// </summary>
/// <param name="deadbandDeg">The whole width of the backlash.</param>
/// <param name="instructions">All give the same bits.</param>
internal sealed class Moves(double deadbandDeg, InstructionSet instructions)
{
    public const int MaxLength = 4096;

    private const int Lanes = 4;

    // Rounding must not move a shaft that rests on the edge of the band.
    private const double ToleranceDeg = 1e-9;

    private readonly double[] _lengthsDeg = new double[MaxLength];
    private readonly double[] _fromNm = new double[MaxLength];
    private readonly double[] _toNm = new double[MaxLength];
    private double _timeS = double.NegativeInfinity;
    private double _torqueNm;
    private double _angleDeg;
    private double _drivenDeg;
    private int _direction;

    /// <summary>Counts the blocks, so that what was worked out for one is not taken for the next's.</summary>
    public long Block { get; private set; }

    public int Length { get; private set; }

    public int Reversals { get; private set; }

    public ReadOnlySpan<double> LengthsDeg => _lengthsDeg.AsSpan(0, Length);

    public ReadOnlySpan<double> FromNm => _fromNm.AsSpan(0, Length);

    public ReadOnlySpan<double> ToNm => _toNm.AsSpan(0, Length);

    /// <summary>The next sample does not follow on from the last.</summary>
    public void Break() => _timeS = double.NegativeInfinity;

    /// <summary>For whole vectors to be read past the last move.</summary>
    public void PadWithZeros(int length)
    {
        _lengthsDeg.AsSpan(Length..length).Clear();
        _fromNm.AsSpan(Length..length).Clear();
        _toNm.AsSpan(Length..length).Clear();
    }

    /// <summary>Finds the moves up to these samples, in place of the last block's. It starts anew after a gap.</summary>
    public void Find(ReadOnlySpan<double> timesS, ReadOnlySpan<double> torquesNm, ReadOnlySpan<double> anglesDeg, double longestStepS)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(timesS.Length, MaxLength);
        (Length, Reversals) = (0, 0);
        Block++;
        bool hasShortCut = deadbandDeg == 0 && instructions >= InstructionSet.Avx2;
        for (int done = 0, stride = 1; done < timesS.Length;)
        {
            Range next = done..(hasShortCut ? Math.Min(done + stride, timesS.Length) : timesS.Length);
            Follow(timesS[next], torquesNm[next], anglesDeg[next], longestStepS);
            done = next.End.Value;
            if (hasShortCut)
            {
                // Where the short cut keeps failing, it is tried ever less often.
                int taken = FollowClosely(timesS[(done - 1)..], torquesNm[(done - 1)..], anglesDeg[(done - 1)..], longestStepS);
                (done, stride) = (done + taken, taken > 0 ? Lanes : 2 * stride);
            }
        }
    }

    /// <summary>The specification, a sample at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Follow(ReadOnlySpan<double> timesS, ReadOnlySpan<double> torquesNm, ReadOnlySpan<double> anglesDeg, double longestStepS)
    {
        (double timeS, double torqueNm, double angleDeg, double drivenDeg) = (_timeS, _torqueNm, _angleDeg, _drivenDeg);
        (int count, int reversals, int direction) = (Length, Reversals, _direction);
        double halfDeg = deadbandDeg / 2, reachDeg = halfDeg + ToleranceDeg;
        for (int i = 0; i < timesS.Length; i++)
        {
            (double nextNm, double nextDeg) = (torquesNm[i], anglesDeg[i]);
            if (timesS[i] - timeS > longestStepS)
            {
                (drivenDeg, direction) = (nextDeg, 0);
            }

            // Noise moves the shaft at random, so every step is written down, and kept only if it is a move.
            double leadDeg = nextDeg - drivenDeg;
            int way = (leadDeg > reachDeg ? 1 : 0) - (leadDeg < -reachDeg ? 1 : 0);
            double movedToDeg = nextDeg - double.CopySign(halfDeg, leadDeg), lengthDeg = Math.Abs(movedToDeg - drivenDeg);
            double share = double.MinNative(lengthDeg / Math.Abs(nextDeg - angleDeg), 1);
            (_lengthsDeg[count], _fromNm[count], _toNm[count]) = (lengthDeg, nextNm - ((nextNm - torqueNm) * share), nextNm);

            int moved = way & 1;
            count += moved;
            reversals += way * direction < 0 ? 1 : 0;
            direction += moved * (way - direction);
            drivenDeg = IfAbove(Math.Abs(leadDeg), reachDeg, movedToDeg, drivenDeg);
            (timeS, torqueNm, angleDeg) = (timesS[i], nextNm, nextDeg);
        }

        (_timeS, _torqueNm, _angleDeg, _drivenDeg) = (timeS, torqueNm, angleDeg, drivenDeg);
        (Length, Reversals, _direction) = (count, reversals, direction);
    }

    /// <summary>
    /// The same without backlash, four samples at a time, for as long as each step is either a move or none at all. The spans start at
    /// the last sample taken. Returns how many more it took.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe int FollowClosely(
        ReadOnlySpan<double> timesS, ReadOnlySpan<double> torquesNm, ReadOnlySpan<double> anglesDeg, double longestStepS)
    {
        if (_direction == 0 || _drivenDeg != _angleDeg)
        {
            return 0;
        }

        Vector256<double> longest = Vector256.Create(longestStepS), tolerance = Vector256.Create(ToleranceDeg);
        nint i = 0, end = Math.Min(timesS.Length, Math.Min(torquesNm.Length, anglesDeg.Length)) - Lanes;
        (nint count, int reversals, uint isFalling) = (Length, Reversals, _direction < 0 ? 1u : 0);
        fixed (double* time = timesS, torque = torquesNm, angle = anglesDeg, lengths = _lengthsDeg, from = _fromNm, to = _toNm)
        {
            for (; i < end; i += Lanes)
            {
                Vector256<double> leadDeg = Vector256.Load(angle + i + 1) - Vector256.Load(angle + i), lengthDeg = Vector256.Abs(leadDeg);
                Vector256<double> isMove = Vector256.GreaterThan(lengthDeg, tolerance);
                Vector256<double> isGap = Vector256.GreaterThan(Vector256.Load(time + i + 1) - Vector256.Load(time + i), longest);
                if ((isGap | Vector256.AndNot(lengthDeg, isMove)).AsInt64() != Vector256<long>.Zero)
                {
                    break;
                }

                uint moved = isMove.ExtractMostSignificantBits();
                Vector256<int> order = Avx2Kernel.OrderOf(moved);
                Vector256<double> nextNm = Vector256.Load(torque + i + 1), leadsDeg = CloseUp(leadDeg, order);
                Vector256.Abs(leadsDeg).Store(lengths + count);
                CloseUp(nextNm - (nextNm - Vector256.Load(torque + i)), order).Store(from + count);
                CloseUp(nextNm, order).Store(to + count);

                // Bit k is set where move k falls, with the move before these as bit 0.
                int moves = BitOperations.PopCount(moved);
                uint falls = (leadsDeg.ExtractMostSignificantBits() << 1) | isFalling;
                reversals += BitOperations.PopCount((falls ^ (falls >> 1)) & ((1u << moves) - 1));
                (count, isFalling) = (count + moves, (falls >> moves) & 1);
            }
        }

        (_timeS, _torqueNm, _angleDeg, _drivenDeg) = (timesS[(int)i], torquesNm[(int)i], anglesDeg[(int)i], anglesDeg[(int)i]);
        (Length, Reversals, _direction) = ((int)count, reversals, isFalling == 1 ? -1 : 1);
        return (int)i;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> CloseUp(Vector256<double> lanes, Vector256<int> order) =>
        Avx2.PermuteVar8x32(lanes.AsInt32(), order).AsDouble();

    /// <summary>A choice without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double IfAbove(double value, double limit, double then, double otherwise) => Vector128.ConditionalSelect(
        Vector128.GreaterThan(Vector128.CreateScalarUnsafe(value), Vector128.CreateScalarUnsafe(limit)),
        Vector128.CreateScalarUnsafe(then),
        Vector128.CreateScalarUnsafe(otherwise)).ToScalar();
}
