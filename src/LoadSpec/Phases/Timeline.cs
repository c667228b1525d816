namespace LoadSpec.Phases;

/// <summary>The flights of one log. All other time is <see cref="Phase.Ground"/>.</summary>
public sealed class Timeline
{
    /// <summary>In time order, without overlap.</summary>
    public required IReadOnlyList<Flight> Flights { get; init; }

    /// <summary>What was passed over or could not be told in finding the flights, with counts and times.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
