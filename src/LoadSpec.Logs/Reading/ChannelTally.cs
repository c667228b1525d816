namespace LoadSpec.Logs;

/// <summary>The text that was passed over in one channel.</summary>
public sealed class ChannelTally
{
    private readonly List<string> _examples = [];

    /// <summary>Cells that matched <see cref="ChannelRequest.Missing"/>, or said NaN.</summary>
    public long Missing { get; internal set; }

    /// <summary>Cells of other text, in a lenient request.</summary>
    public long Text { get; internal set; }

    /// <summary>The first few distinct ones among those.</summary>
    public IReadOnlyList<string> Examples => _examples;

    internal void AddExample(string text)
    {
        if (!_examples.Contains(text))
        {
            _examples.Add(text);
        }
    }
}
