using System.Text.Json.Serialization;

namespace LoadSpec.Studies.Formats;

/// <summary>The few figures by which a log is compared with its fleet.</summary>
internal sealed record StoredProfile
{
    /// <summary>Its log, once it is part of a fleet.</summary>
    [JsonPropertyName("log")]
    public string? Log { get; init; }

    [JsonPropertyName("duration_s")]
    public double DurationS { get; init; }

    /// <summary>The median in flight; null where no torque rests on an airspeed.</summary>
    [JsonPropertyName("airspeed_mps")]
    public double? AirspeedMps { get; init; }

    /// <summary>Of the channel that each surface is counted on.</summary>
    [JsonPropertyName("surfaces")]
    public required StoredChannel[] Surfaces { get; init; }

    /// <summary>Another log of the fleet that holds some of the same samples.</summary>
    [JsonPropertyName("overlap")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public StoredOverlap? Overlap { get; init; }
}

/// <summary>A channel in degrees or, if it is a torque, in N·m.</summary>
internal sealed record StoredChannel
{
    [JsonPropertyName("step_s")]
    public double StepS { get; init; }

    /// <summary>Over the whole log, like the next. A deflection's are from its neutral.</summary>
    [JsonPropertyName("min")]
    public double Min { get; init; }

    [JsonPropertyName("max")]
    public double Max { get; init; }

    /// <summary>In flight, like the span; null where too little flight was logged.</summary>
    [JsonPropertyName("median")]
    public double? Median { get; init; }

    [JsonPropertyName("span")]
    public double? Span { get; init; }

    /// <summary>The range that its noise stays within.</summary>
    [JsonPropertyName("noise")]
    public double Noise { get; init; }

    /// <summary>About how many cycles are larger than that.</summary>
    [JsonPropertyName("clear_cycles")]
    public double ClearCycles { get; init; }

    /// <summary>The time between its samples for which it was held, as it is logged on change.</summary>
    [JsonPropertyName("held_s")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public double HeldS { get; init; }
}

internal sealed record StoredOverlap(
    [property: JsonPropertyName("log")] string Log,
    [property: JsonPropertyName("seconds")] double Seconds);
