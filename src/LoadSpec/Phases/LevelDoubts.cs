namespace LoadSpec.Phases;

/// <summary>What altitude alone cannot tell for sure, by how it was taken.</summary>
internal sealed class LevelDoubts
{
    public Occurrences TakenAsGround { get; } = new();

    public Occurrences TakenAsFlight { get; } = new();

    /// <summary>Flights no higher than a satellite altitude can stray on the ground.</summary>
    public Occurrences LowFlights { get; } = new();
}
