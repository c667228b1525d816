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

    /// <summary>Null in format 1, like the next.</summary>
    [JsonPropertyName("profile")]
    public StoredProfile? Profile { get; init; }

    /// <summary>Those of the first surface's channel.</summary>
    [JsonPropertyName("landmarks")]
    public double[]? Landmarks { get; init; }

    /// <summary>As format 1 has it, so that it can be added to summaries of that format.</summary>
    public LogSummary WithoutSums() => this with
    {
        Flights = [.. Flights.Select(flight => flight with { Damage = null, PeakTorqueNm = null })],
        Surfaces = [.. Surfaces.Select(surface => surface with { Sums = null })],
    };
}
