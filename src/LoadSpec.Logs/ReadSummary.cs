namespace LoadSpec.Logs;

/// <summary>What one pass over a log met.</summary>
public sealed class ReadSummary
{
    internal ReadSummary()
    {
    }

    /// <summary>The time of the last row or sample.</summary>
    public double EndS { get; internal init; }

    /// <summary>What was skipped or repaired, and how often, under a short lower-case name: "empty rows", "cut-off last line".</summary>
    public IReadOnlyDictionary<string, long> Skipped { get; internal init; } = new Dictionary<string, long>();

    /// <summary>One for each request, in their order.</summary>
    internal IReadOnlyList<ChannelTally> Channels { get; init; } = [];
}

/// <summary>The text that was passed over in one channel.</summary>
internal sealed class ChannelTally
{
    /// <summary>Cells that matched <see cref="ChannelRequest.Missing"/>, or said NaN.</summary>
    public long Missing { get; set; }

    /// <summary>Cells of other text, in a lenient request.</summary>
    public long Text { get; set; }

    /// <summary>The first few distinct ones among those.</summary>
    public List<string> Examples { get; } = [];
}
