namespace LoadSpec.Logs;

/// <summary>Matches a name that a user typed with the names of channels.</summary>
internal static class ChannelNames
{
    public static Channel Find(string file, IReadOnlyList<Channel> channels, string name) =>
        TryFind(file, channels, name) ?? throw new LogException(
            file,
            null,
            $"there is no channel \"{name}\". "
            + $"The nearest names are {Spelling.Quoted(Spelling.Nearest(name, channels.Select(c => c.Name), 5))}."
            + (channels.Any(c => TypedText.LooksGarbled(c.Name)) ? " Some names look garbled: set format.encoding in the study." : ""));

    public static Channel? TryFind(string file, IReadOnlyList<Channel> channels, string name)
    {
        name = TypedText.Tidy(name);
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

        return channels.Where(c => name.Equals(c.Alias, StringComparison.OrdinalIgnoreCase)).ToArray() is [Channel only] ? only : null;
    }

    private static bool Matches(string name, Channel channel, StringComparison comparison) =>
        name.Equals(TypedText.Tidy(channel.Name), comparison) || name.Equals(channel.Heading, comparison);
}
