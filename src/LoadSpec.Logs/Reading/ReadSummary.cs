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
    public IReadOnlyList<ChannelTally> Channels { get; internal init; } = [];
}
