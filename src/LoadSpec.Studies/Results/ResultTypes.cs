using System.Text.Json.Serialization;

namespace LoadSpec.Studies.Results;

/// <summary>What <c>result.json</c> is read and written as.</summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(RunResult))]
[JsonSerializable(typeof(ResultFile.Versioned))]
internal sealed partial class ResultTypes : JsonSerializerContext;
