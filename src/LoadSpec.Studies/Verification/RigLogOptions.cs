using LoadSpec.Logs;

namespace LoadSpec.Studies.Verification;

/// <summary>What a plan and a rig's logs may leave open.</summary>
public sealed record RigLogOptions
{
    /// <summary>The surface on the rig, where the plan has several.</summary>
    public string? Surface { get; init; }

    /// <summary>
    /// The torque at the actuator's shaft, by name or by position from 1. It may be left out where only one column can be it.
    /// </summary>
    public string? Column { get; init; }

    /// <summary>The torque's unit, in place of the log's own.</summary>
    public string? Unit { get; init; }

    /// <summary>The angle of the actuator's shaft, by name or by position from 1. Without it the moving parts are not judged.</summary>
    public string? Angle { get; init; }

    /// <summary>The angle's unit, in place of the log's own.</summary>
    public string? AngleUnit { get; init; }

    /// <summary>What the files do not say of themselves. A table's time is not used.</summary>
    public LogOptions Format { get; init; } = new();
}
