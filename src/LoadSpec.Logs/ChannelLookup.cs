using System.Globalization;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs;

/// <summary>Finds a channel by the name that a user typed.</summary>
internal static class ChannelLookup
{
    public static Channel Find(string file, IReadOnlyList<Channel> channels, string name) =>
        TryFind(file, channels, name) ?? throw new LogException(
            file,
            null,
            $"there is no channel \"{name}\". "
            + $"The nearest names are {Spelling.Quoted(Spelling.Nearest(name, channels.Select(c => c.Name), 5))}."
            + (channels.Any(c => Cells.LooksGarbled(c.Name)) ? " Some names look garbled: set format.encoding in the study." : ""));

    /// <summary>By its name or, where no channel has that name, by its position from 1.</summary>
    public static Channel ByNameOrPosition(FlightLog log, string name) => TryFind(log.Name, log.Channels, name)
        ?? (int.TryParse(name, CultureInfo.InvariantCulture, out int position) && position >= 1 && position <= log.Channels.Count
            ? log.Channels[position - 1]
            : log.Find(name));

    /// <summary>The channels that neither hold clock times nor are named like a time.</summary>
    public static Channel[] BesideTime(FlightLog log) =>
        [.. log.Channels.Where(channel => !channel.IsClock && !TimeColumn.IsTimeName(channel.Name))];

    public static Channel? TryFind(string file, IReadOnlyList<Channel> channels, string name)
    {
        name = Headings.Tidy(name);
        foreach (StringComparison comparison in (StringComparison[])[StringComparison.Ordinal, StringComparison.OrdinalIgnoreCase])
        {
            Channel[] found = [.. channels.Where(c => Matches(name, c, comparison))];
            if (found.Length > 1)
            {
                throw new LogException(
                    file, null, $"\"{name}\" could be any of {Spelling.Quoted(found.Select(c => c.Name))}. Name one of these.");
            }

            if (found.Length == 1)
            {
                return found[0];
            }
        }

        return null;
    }

    private static bool Matches(string name, Channel channel, StringComparison comparison) =>
        name.Equals(Headings.Tidy(channel.Name), comparison) || name.Equals(channel.Heading, comparison);
}
