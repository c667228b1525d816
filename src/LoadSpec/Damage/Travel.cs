namespace LoadSpec.Damage;

/// <summary>Degrees moved, whatever the load: what wears a seal, or works a grease.</summary>
/// <param name="Name">What results call it.</param>
public sealed record Travel(string Name) : MotionMode(Name)
{
    public override string Law => "travel";

    public override bool HasSides => false;

    public override double OfMove(double lengthDeg, double fromNm, double toNm) => lengthDeg;
}
