namespace LoadSpec.Phases;

/// <summary>What is possible for a channel, in its SI unit.</summary>
/// <param name="Lowest">Below this a sample is bad.</param>
/// <param name="Highest">Above this a sample is bad.</param>
/// <param name="SmallestJump">A change of less is never a fault.</param>
/// <param name="EasyRate">A change per second that needs no lead-up.</param>
/// <param name="HighestRate">A change per second that no aircraft makes.</param>
/// <param name="CoarsestResolution">The largest step that is taken as the recorder's resolution.</param>
internal sealed record ChannelScale(
    double Lowest, double Highest, double SmallestJump, double EasyRate, double HighestRate, double CoarsestResolution)
{
    /// <summary>The coarsest altitude in use is a transponder's, in steps of 100 ft.</summary>
    public static ChannelScale Altitude { get; } = new(-2_000, 200_000, 10, 5, 400, 31);

    public static ChannelScale Airspeed { get; } = new(-100, 3_000, 6, 2, 40, 3);

    /// <summary>It changes faster than an airspeed, as the aircraft turns through the wind.</summary>
    public static ChannelScale GroundSpeed { get; } = Airspeed with { EasyRate = 5 };
}
