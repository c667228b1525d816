namespace LoadSpec.Phases;

/// <summary>The part of a flight that a moment belongs to.</summary>
public enum Phase
{
    Ground,

    /// <summary>From lift-off to the top of climb.</summary>
    Takeoff,

    Cruise,

    Descent,

    /// <summary>From the final approach to touchdown.</summary>
    Landing,
}
