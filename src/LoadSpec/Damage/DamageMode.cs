namespace LoadSpec.Damage;

/// <summary>
/// One way in which a part is worn out, as a rule that turns loads into a number. Service, the planned test and the rig's log are all
/// judged by it, and only ratios of its sums are used, so its unit does not matter. Derive from it to add a mode of your own.
/// </summary>
/// <param name="Name">What results call it.</param>
public abstract record DamageMode(string Name)
{
    /// <summary>The damage of one whole rainflow cycle: finite, 0 or more, and never less for a larger cycle.</summary>
    public abstract double OfCycle(double lowNm, double highNm);
}
