using LoadSpec.Reliability.Gears;

namespace LoadSpec.Studies.Results;

/// <summary>What the test and service do to a surface's gear train.</summary>
public sealed class GearCheck
{
    /// <summary>False if any safety factor is below 1: in the rating, or in a Miner sum of the test or of service.</summary>
    public bool Safe { get; init; }

    public double MinSafetyFactor { get; init; }

    /// <summary>Where the least safety factor is, in words: "stage 5 pinion, pitting, in the test".</summary>
    public required string Weakest { get; init; }

    /// <summary>
    /// False where the spectrum has no travel. Service then counts load applications alone, which understates fast gears.
    /// </summary>
    public bool ServiceTravelKnown { get; init; }

    /// <summary>Where the standard is outside its range, and what else limits these figures.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>From the motor to the output, each pinion before its gear.</summary>
    public IReadOnlyList<GearExposure> Exposure { get; init; } = [];

    /// <summary>ISO 6336 at the test torque, for the test's own cycles, with reversed bending.</summary>
    public required GearTrainRating Rating { get; init; }
}

/// <summary>One gear's tooth cycles and Miner sums (ISO 6336-6).</summary>
public sealed class GearExposure
{
    /// <summary>From 1, at the motor.</summary>
    public int Stage { get; init; }

    /// <summary>"pinion" or "gear".</summary>
    public required string Member { get; init; }

    /// <summary>The test damages this gear less than service does, in either mode.</summary>
    public bool Undertested => Pitting.Undertested || Bending.Undertested;

    public required ToothExposure Pitting { get; init; }

    public required ToothExposure Bending { get; init; }
}

/// <summary>One mode of one gear, in service and in the test.</summary>
public sealed class ToothExposure
{
    /// <summary>The test gives it less than 0.99 of its damage of service: see the surface's coverage.</summary>
    public bool Undertested { get; init; }

    /// <summary>Over the required hours.</summary>
    public required ToothDamage Service { get; init; }

    public required ToothDamage Test { get; init; }
}
