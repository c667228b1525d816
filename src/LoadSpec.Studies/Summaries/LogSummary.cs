using System.Text.Json.Serialization;
using LoadSpec.Studies.Formats;
using LoadSpec.Studies.Results;

namespace LoadSpec.Studies.Summaries;

/// <summary>All that a run keeps of one log. It depends on the log's content and the settings alone, never on the file's name.</summary>
internal sealed record LogSummary
{
    /// <summary>What the result says of the log, but for its path and hash.</summary>
    [JsonPropertyName("log")]
    public required LogResult Log { get; init; }

    /// <summary>One for each flight or, in a log without any, one for the whole log.</summary>
    [JsonPropertyName("flights")]
    public required StoredFlight[] Flights { get; init; }

    /// <summary>In the settings's order.</summary>
    [JsonPropertyName("surfaces")]
    public required StoredCounts[] Surfaces { get; init; }
}
