namespace LoadSpec.Damage;

/// <summary>Damage that the shaft's motion does, beyond its deadband. It needs the angle.</summary>
public abstract record MotionMode : DamageMode
{
    /// <param name="name">What results call it.</param>
    protected MotionMode(string name)
        : base(name)
    {
    }

    /// <summary>The damage of each change of direction.</summary>
    public virtual double OfReversal => 0;

    /// <summary>
    /// The damage to the side that positive torque loads, of a move along which the torque changes evenly. The other side gets that of
    /// the mirrored torques. The two halves of a move must add up to the whole.
    /// </summary>
    public abstract double OfMove(double lengthDeg, double fromNm, double toNm);

    public sealed override Sides OfPeriod(double lowNm, double highNm, double strokeDeg, double deadbandDeg)
    {
        double lengthDeg = (2 * strokeDeg) - deadbandDeg;
        if (!(lengthDeg > 0))
        {
            return default;
        }

        // The backlash is taken up first, so each move covers the end of its swing.
        double spanNm = (highNm - lowNm) * lengthDeg / (2 * strokeDeg);
        return BothSides(lengthDeg, highNm - spanNm, highNm) + BothSides(lengthDeg, lowNm + spanNm, lowNm) + OfReversals(2);
    }

    internal virtual Sides Sum(Moves moves, Powers powers)
    {
        Sides sum = OfReversals(moves.Reversals);
        for (int i = 0; i < moves.Length; i++)
        {
            sum += BothSides(moves.LengthsDeg[i], moves.FromNm[i], moves.ToNm[i]);
        }

        return sum;
    }

    private Sides BothSides(double lengthDeg, double fromNm, double toNm) =>
        new(OfMove(lengthDeg, fromNm, toNm), OfMove(lengthDeg, -fromNm, -toNm));

    private Sides OfReversals(int count) => count * new Sides(OfReversal, OfReversal);
}
