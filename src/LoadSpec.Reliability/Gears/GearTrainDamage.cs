namespace LoadSpec.Reliability.Gears;

/// <summary>The Palmgren-Miner sums of a gear train under one duty (ISO 6336-6).</summary>
public sealed class GearTrainDamage
{
    /// <summary>False if any damage sum is above 1 or any tooth is overloaded.</summary>
    public bool Safe { get; init; }

    /// <summary>Whether both flanks are loaded, which lowers the strength of every root.</summary>
    public bool Reversed { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>From the motor to the output, each pinion before its gear.</summary>
    public IReadOnlyList<GearDamage> Gears { get; init; } = [];
}

public sealed class GearDamage
{
    /// <summary>From 1, at the motor.</summary>
    public int Stage { get; init; }

    /// <summary>"pinion" or "gear".</summary>
    public required string Member { get; init; }

    /// <summary>The worse of the two flanks.</summary>
    public required ToothDamage Pitting { get; init; }

    /// <summary>The root, under the loads of both directions.</summary>
    public required ToothDamage Bending { get; init; }
}

public sealed class ToothDamage
{
    /// <summary>Of the most loaded tooth, over all levels.</summary>
    public double LoadCycles { get; init; }

    /// <summary>A stress is above the static limit, where the standard gives no life.</summary>
    public bool Overloaded { get; init; }

    /// <summary>U, which is 1 when the life is used up. Null if overloaded.</summary>
    public double? Damage { get; init; }

    /// <summary>The factor on all stresses that makes U = 1; it is not 1/U. Null if overloaded or never loaded.</summary>
    public double? SafetyFactor { get; init; }

    /// <summary>Null if never loaded.</summary>
    public double? StaticSafetyFactor { get; init; }

    /// <summary>At the output, for the knee's number of cycles (annex A): a first estimate. Null if never loaded.</summary>
    public double? EquivalentTorqueNm { get; init; }
}
