namespace LoadSpec.Logs;

/// <summary>What each format implements. <see cref="FlightLog"/> is its public front, and states the contract of each member.</summary>
internal abstract class FormatReader(string name) : IDisposable
{
    public string Name => name;

    public abstract string Format { get; }

    public abstract IReadOnlyList<Channel> Channels { get; }

    public abstract bool HasOwnClock { get; }

    public virtual IReadOnlyList<Channel> TimeChannels => [];

    public Channel Find(string channel) => ChannelNames.Find(Name, Channels, channel);

    public abstract ReadSummary Read(IReadOnlyList<ChannelRequest> requests, SampleHandler handler);

    public abstract void Dispose();
}
