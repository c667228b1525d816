namespace LoadSpec.Planning;

/// <summary>What a <see cref="Finding"/> is about: the plan, then settings, logs against their fleet, channels, and whole logs.</summary>
public enum FindingKind
{
    /// <summary>Any warning about a surface's plan that has no kind of its own.</summary>
    Plan,
    Unsafe,
    NotCovered,

    /// <summary>What the coverage could not judge.</summary>
    Coverage,
    SafetyFactor,

    /// <summary>The gears are outside the range of their standard.</summary>
    GearRating,
    Programme,
    Rig,
    TestTorque,
    PeakNotReached,
    Overload,
    GroundDamage,
    Life,
    CoarseBins,
    NoiseCycles,
    TrueAirspeed,
    ZeroOffset,
    SlowLog,
    Airspeed,
    DeadSensor,
    Overactive,
    PartFlight,
    Overlap,
    OnChange,
    Dropouts,
    BadFrames,
    Stuck,
    Saturated,
    Gaps,
    Neutral,
    Unit,
    LowRate,
    Rejected,
    Duplicate,

    /// <summary>Any other warning about a log.</summary>
    Log,

    /// <summary>Any other warning about the run as a whole.</summary>
    Run,
}
