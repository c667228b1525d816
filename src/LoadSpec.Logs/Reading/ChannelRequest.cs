namespace LoadSpec.Logs;

/// <summary>A channel to decode, and how to take the text in it.</summary>
public sealed class ChannelRequest(Channel channel)
{
    public Channel Channel { get; } = channel;

    /// <summary>Text that means "not sampled", as an empty cell, a null and NaN always do.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary>Words that stand for numbers, such as "Air" in a discrete channel. They match in any letter case.</summary>
    public IReadOnlyDictionary<string, double>? Words { get; init; }

    /// <summary>
    /// Count other text in <see cref="ChannelTally"/> and pass over it, rather than refuse the log. For surveying a file.
    /// </summary>
    public bool Lenient { get; init; }

    internal bool TryWord(string text, out double number)
    {
        (string? word, number) =
            (Words ?? Channel.States)?.FirstOrDefault(pair => text.Equals(pair.Key, StringComparison.OrdinalIgnoreCase)) ?? default;
        return word is not null;
    }
}
