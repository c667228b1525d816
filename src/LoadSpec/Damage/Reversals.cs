namespace LoadSpec.Damage;

/// <summary>Changes of direction, whatever the load: what opens backlash, or frets a spline.</summary>
/// <param name="Name">What results call it.</param>
public sealed record Reversals(string Name) : MotionMode(Name)
{
    public override string Law => "reversals";

    public override bool HasSides => false;

    public override double OfReversal => 1;

    public override double OfMove(double lengthDeg, double fromNm, double toNm) => 0;

    internal override Sides Sum(Moves moves, Powers powers) => new(moves.Reversals, moves.Reversals);
}
