using System.Text.Json;
using System.Text.Json.Serialization;
using LoadSpec.Studies.Store;

namespace LoadSpec.Studies.Runs;

/// <summary>What runs and shards leave for each other.</summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(RunRecord))]
[JsonSerializable(typeof(FleetListing))]
[JsonSerializable(typeof(LargestDeflections))]
internal sealed partial class RunTypes : JsonSerializerContext
{
    public static JsonSerializerOptions Stored { get; } = StoredLog.OptionsFor(new RunTypes());
}
