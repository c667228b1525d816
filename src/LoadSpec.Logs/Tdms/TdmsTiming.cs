using LoadSpec.Logs.Clocks;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Tdms;

/// <summary>What times each channel: its waveform, a stated rate, or a channel of times.</summary>
internal sealed class TdmsTiming
{
    /// <summary>Channels that are written in turn may end a few samples apart.</summary>
    private const double LeastShareOfLongest = 0.97;

    private readonly Dictionary<string, TdmsChannel> _byGroup = [];
    private readonly TdmsChannel? _fallback;

    public TdmsTiming(string file, TdmsChannel[] channels, LogOptions options)
    {
        Stated = options.Time is null ? SteadyClock.Stated(file, options) : null;
        TdmsChannel? named = null;
        if (options.Time is { } name && Array.Exists(channels, channel => channel.RateHz is null or 1))
        {
            named = Array.Find(channels, channel => channel.Bare.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? channels[ChannelNames.Find(file, [.. channels.Select(channel => channel.Channel)], name).Index];
        }

        foreach (IGrouping<string, TdmsChannel> group in channels.Where(channel => channel.Problem is null).GroupBy(one => one.Group))
        {
            Channel? found = TimeColumn.Find(file, [.. group.Select(channel => channel.Bare)], new LogOptions());
            TdmsChannel? time = group.FirstOrDefault(channel => channel.Bare.Name == named?.Bare.Name)
                ?? group.FirstOrDefault(channel => channel.Bare == found);
            if (time is not null)
            {
                _byGroup[group.Key] = time;
            }
        }

        _fallback = named ?? (_byGroup.Count == 1 ? _byGroup.Values.Single() : null);
    }

    public SteadyClock? Stated { get; }

    /// <summary>LabVIEW gives a step of 1 to data that has none, so a channel of times in the group overrules that step.</summary>
    public bool IsWaveform(TdmsChannel channel) => channel.RateHz is { } rateHz && (rateHz != 1 || !_byGroup.ContainsKey(channel.Group));

    /// <summary>That of its group, or else the one that is named or is the file's only one. A stated rate overrules it.</summary>
    public TdmsChannel? TimeOf(TdmsChannel channel) => IsWaveform(channel) ? null : _byGroup.GetValueOrDefault(channel.Group, _fallback!);

    public static bool EndTogether(TdmsChannel one, TdmsChannel other) =>
        Math.Min(one.Stored.WholeLength, other.Stored.WholeLength)
        >= LeastShareOfLongest * Math.Max(one.Stored.WholeLength, other.Stored.WholeLength);

    /// <summary>Why the channel cannot be timed, and the fix.</summary>
    public string? Problem(TdmsChannel channel)
    {
        if (IsWaveform(channel) || Stated is not null || channel.Stored.Length == 0)
        {
            return null;
        }

        return TimeOf(channel) switch
        {
            null => "it has no wf_increment in time, and no channel of times. Name one with channels.time, or give channels.rate_hz.",
            { Problem: { } problem } time => $"its times are \"{time.Channel.Name}\", but {problem}",
            var time when !EndTogether(channel, time) =>
                $"it has {Figures.Count(channel.Stored.Length, "value")}, but \"{time.Channel.Name}\" has "
                + $"{Figures.Count(time.Stored.Length, "time")}. Save it as a waveform, or in a group with its own times.",
            _ => null,
        };
    }
}
