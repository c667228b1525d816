using System.Text.Json.Serialization;

namespace LoadSpec.Studies.Store;

/// <summary>What a store holds, and what its name is made from.</summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(StoredLog))]
[JsonSerializable(typeof(OutputSeal))]
[JsonSerializable(typeof(IEnumerable<string>))]
[JsonSerializable(typeof(SortedDictionary<string, string>))]
internal sealed partial class StoreTypes : JsonSerializerContext;
