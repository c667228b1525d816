namespace LoadSpec.Damage;

/// <summary>
/// One way in which a part is worn out, as a rule that turns loads into a number. Service, the planned test and the rig's log are all
/// judged by it, and only ratios of its sums are used, so its unit does not matter. A mode of your own derives from
/// <see cref="CycleMode"/> or <see cref="MotionMode"/>.
/// </summary>
public abstract record DamageMode
{
    public const double LargestExponent = 200;

    private protected DamageMode(string name) => Name = name;

    /// <summary>What results call it.</summary>
    public string Name { get; }

    /// <summary>What loads are divided by, so that their powers stay finite. Counter and planner set it to the maximum torque.</summary>
    public double ReferenceNm { get; init; } = 1;

    /// <summary>What its sums are kept under. Modes with one law have equal sums. By default, its type and all its members.</summary>
    public virtual string Law => ToString();

    /// <summary>False where the sign of the torque makes no difference, so that both sides are one.</summary>
    public virtual bool HasSides => true;

    /// <summary>One period between two torques, with the angle in phase: a cycle, two moves and two reversals.</summary>
    /// <param name="lowNm">The torque at one end of the stroke.</param>
    /// <param name="highNm">The torque at the other, which is not less.</param>
    /// <param name="strokeDeg">The amplitude of the shaft's angle.</param>
    /// <param name="deadbandDeg">The backlash that each move loses.</param>
    public abstract Sides OfPeriod(double lowNm, double highNm, double strokeDeg, double deadbandDeg);

    private protected static double CheckedExponent(double exponent) => exponent is >= 1 and <= LargestExponent
        ? exponent
        : throw new ArgumentOutOfRangeException(nameof(exponent), exponent, "An exponent must be from 1 to 200.");

    // The text of a record names its members, of which the law must not be one.
    protected virtual bool PrintMembers(System.Text.StringBuilder builder)
    {
        builder.Append(Name);
        return true;
    }
}
