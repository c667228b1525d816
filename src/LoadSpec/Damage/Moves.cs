using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LoadSpec.Damage;

/// <summary>
/// The moves of a shaft beyond a backlash (the play operator), a block at a time. Torque and angle are straight between samples.
/// </summary>
/// <param name="deadbandDeg">The whole width of the backlash.</param>
internal sealed class Moves(double deadbandDeg)
{
    public const int MaxLength = 4096;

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

    /// <summary>Finds the moves up to these samples, in place of the last block's. It starts anew after a gap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(ReadOnlySpan<double> timesS, ReadOnlySpan<double> torquesNm, ReadOnlySpan<double> anglesDeg, double longestStepS)
    {
        (double timeS, double torqueNm, double angleDeg, double drivenDeg) = (_timeS, _torqueNm, _angleDeg, _drivenDeg);
        (int count, int reversals, int direction) = (0, 0, _direction);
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
        Block++;
    }

    /// <summary>A choice without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double IfAbove(double value, double limit, double then, double otherwise) => Vector128.ConditionalSelect(
        Vector128.GreaterThan(Vector128.CreateScalarUnsafe(value), Vector128.CreateScalarUnsafe(limit)),
        Vector128.CreateScalarUnsafe(then),
        Vector128.CreateScalarUnsafe(otherwise)).ToScalar();
}
