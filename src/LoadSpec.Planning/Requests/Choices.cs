namespace LoadSpec.Planning;

/// <summary>How the damage of gear teeth is matched.</summary>
public enum DamageRule
{
    /// <summary>By the binned level of each cycle, as if all were fully reversed.</summary>
    Amplitude,

    /// <summary>By the load on each flank and root, held and moving.</summary>
    Flank,
}

public enum Programme
{
    /// <summary>One fully reversed wave, or given blocks of it.</summary>
    Fixed,

    /// <summary>The blocks, with mean loads, that prove every part in the fewest hours.</summary>
    Optimal,
}

public enum RigKind
{
    /// <summary>The actuator works against a spring, so torque follows angle.</summary>
    Spring,

    /// <summary>A load motor sets the torque, whatever the angle.</summary>
    Active,
}
