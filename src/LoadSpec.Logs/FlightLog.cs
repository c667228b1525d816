using System.Diagnostics.CodeAnalysis;
using LoadSpec.Logs.Sources;

namespace LoadSpec.Logs;

/// <summary>An open log of any format. Each channel keeps its own clock, and what was not sampled is left out.</summary>
public abstract class FlightLog : IDisposable
{
    private FlightLog(FormatReader reader) => Reader = reader;

    /// <summary>What messages call the file.</summary>
    public string Name => Reader.Name;

    /// <summary>Such as "CSV" or "MAT v5".</summary>
    public abstract string Format { get; }

    public abstract IReadOnlyList<Channel> Channels { get; }

    /// <summary>The format times its samples itself, so the time settings of <see cref="LogOptions"/> are not used.</summary>
    public abstract bool HasOwnClock { get; }

    /// <summary>The channels that times are read from, named or found: none, the time, or the date and then the clock.</summary>
    public IReadOnlyList<Channel> TimeChannels => Reader.TimeChannels;

    internal FormatReader Reader { get; }

    /// <summary>Opens a log, whose format is told from its content.</summary>
    /// <exception cref="LogException">The file cannot be read.</exception>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The longer overload needs three arguments, so no call fits both.")]
    public static FlightLog Open(string path, LogOptions? options = null) => Open(path, path, options ?? new LogOptions());

    /// <summary>Opens a log that messages call <paramref name="name"/>, such as its path within a fleet.</summary>
    /// <exception cref="LogException">The file cannot be read.</exception>
    public static FlightLog Open(string path, string name, LogOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return Over(LogFormats.Open(LogSource.FromFile(path, name), options));
    }

    /// <summary>Opens a log from streams of the caller's, such as over memory, or around <see cref="OpenBytes"/>.</summary>
    /// <param name="openBytes">Gives a new stream from the first byte, each time. The log disposes of it.</param>
    /// <param name="name">What messages call the log.</param>
    /// <param name="options">How to read it.</param>
    /// <exception cref="LogException">The content cannot be read.</exception>
    public static FlightLog FromStreams(Func<Stream> openBytes, string name, LogOptions options)
    {
        ArgumentNullException.ThrowIfNull(openBytes);
        ArgumentNullException.ThrowIfNull(options);
        return Over(LogFormats.Open(LogSource.From(openBytes, name), options));
    }

    /// <summary>The file's bytes as they are stored, neither unpacked nor buffered, as for a hash.</summary>
    /// <param name="path">The file.</param>
    /// <param name="name">What messages call it.</param>
    /// <exception cref="LogException">The file cannot be opened. The stream throws the same where reading fails.</exception>
    public static Stream OpenBytes(string path, string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return LogFileStream.Open(path, name);
    }

    /// <summary>The channel of that name, in any letter case where that is not ambiguous.</summary>
    /// <exception cref="LogException">There is none; the message lists the nearest names.</exception>
    public Channel Find(string name) => Reader.Find(name);

    /// <summary>Streams the requested channels from the start of the log, and decodes no other. It may be called again.</summary>
    /// <exception cref="LogException">The content cannot be read.</exception>
    public abstract ReadSummary Read(IReadOnlyList<ChannelRequest> requests, SampleHandler handler);

    public void Dispose()
    {
        Reader.Dispose();
        GC.SuppressFinalize(this);
    }

    internal static FlightLog Over(FormatReader reader) => new Opened(reader);

    /// <summary>The members above were released as abstract, so they are forwarded here.</summary>
    private sealed class Opened(FormatReader reader) : FlightLog(reader)
    {
        public override string Format => Reader.Format;

        public override IReadOnlyList<Channel> Channels => Reader.Channels;

        public override bool HasOwnClock => Reader.HasOwnClock;

        public override ReadSummary Read(IReadOnlyList<ChannelRequest> requests, SampleHandler handler) => Reader.Read(requests, handler);
    }
}
