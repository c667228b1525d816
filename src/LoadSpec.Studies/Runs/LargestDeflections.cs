using System.Text.Json.Serialization;

namespace LoadSpec.Studies.Runs;

/// <summary>What a shard tells the others, so that they can agree on an observed δ_max.</summary>
internal sealed record LargestDeflections(
    [property: JsonPropertyName("listing")] string Listing,
    [property: JsonPropertyName("recipe")] string Settings,
    [property: JsonPropertyName("largest_deg")] double[] LargestDeg);
