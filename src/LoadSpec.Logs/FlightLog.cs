namespace LoadSpec.Logs;

/// <summary>
/// Takes the next samples of the channel at position <paramref name="request"/> among those asked for. The spans are valid during
/// the call only. Times are seconds from the log's first sample and never fall; values are finite, as logged.
/// </summary>
public delegate void SampleHandler(int request, ReadOnlySpan<double> timesS, ReadOnlySpan<double> values);

/// <summary>An open log of any format. Each channel keeps its own clock, and what was not sampled is left out.</summary>
public abstract class FlightLog : IDisposable
{
    private protected FlightLog(string name) => Name = name;

    /// <summary>What messages call the file.</summary>
    public string Name { get; }

    /// <summary>Such as "CSV" or "MAT v5".</summary>
    public abstract string Format { get; }

    public abstract IReadOnlyList<Channel> Channels { get; }

    /// <summary>The format times its samples itself, so the time settings of <see cref="LogOptions"/> are not used.</summary>
    public abstract bool HasOwnClock { get; }

    /// <summary>The channels that times are read from, named or found: none, the time, or the date and then the clock.</summary>
    internal virtual IReadOnlyList<Channel> TimeChannels => [];

    /// <summary>Opens a log, whose format is told from its content.</summary>
    /// <exception cref="LogException">The file cannot be read.</exception>
    public static FlightLog Open(string path, LogOptions? options = null) => Open(path, path, options ?? new LogOptions());

    internal static FlightLog Open(string path, string name, LogOptions options) => LogFormats.Open(path, name, options);

    /// <summary>The channel of that name, in any letter case where that is not ambiguous.</summary>
    /// <exception cref="LogException">There is none; the message lists the nearest names.</exception>
    public Channel Find(string name) => ChannelLookup.Find(Name, Channels, name);

    /// <summary>Streams the requested channels from the start of the log, and decodes no other. It may be called again.</summary>
    /// <exception cref="LogException">The content cannot be read.</exception>
    public abstract ReadSummary Read(IReadOnlyList<ChannelRequest> requests, SampleHandler handler);

    public void Dispose()
    {
        Close();
        GC.SuppressFinalize(this);
    }

    private protected abstract void Close();
}
