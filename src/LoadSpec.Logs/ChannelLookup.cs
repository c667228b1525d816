using System.Globalization;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs;

/// <summary>Finds the channel that a user means.</summary>
public static class ChannelLookup
{
    /// <summary>As <see cref="FlightLog.Find"/>, but null where there is none.</summary>
    /// <param name="file">What messages call the file.</param>
    /// <param name="channels">Those to choose from.</param>
    /// <param name="name">A channel's name or its whole heading.</param>
    /// <exception cref="LogException">The name fits several.</exception>
    public static Channel? TryFind(string file, IReadOnlyList<Channel> channels, string name)
    {
        ArgumentNullException.ThrowIfNull(channels);
        ArgumentNullException.ThrowIfNull(name);
        return ChannelNames.TryFind(file, channels, name);
    }

    /// <summary>By its name or, where no channel has that name, by its position from 1.</summary>
    /// <exception cref="LogException">There is none, or the name fits several.</exception>
    public static Channel ByNameOrPosition(FlightLog log, string name)
    {
        ArgumentNullException.ThrowIfNull(log);
        if (TryFind(log.Name, log.Channels, name) is { } named)
        {
            return named;
        }

        return int.TryParse(name, CultureInfo.InvariantCulture, out int position) && position >= 1 && position <= log.Channels.Count
            ? log.Channels[position - 1]
            : log.Find(name);
    }

    /// <summary>The channels that neither hold clock times nor are named like a time.</summary>
    public static Channel[] BesideTime(FlightLog log)
    {
        ArgumentNullException.ThrowIfNull(log);
        return [.. log.Channels.Where(channel => !channel.IsClock && !TimeColumn.IsTimeName(channel.Name))];
    }
}
