using System.Text.Json;
using System.Text.Json.Serialization;
using LoadSpec.Studies.Files;
using LoadSpec.Studies.Summaries;

namespace LoadSpec.Studies.Store;

/// <summary>What one pass over one log's content found: exactly one of these three.</summary>
internal sealed record StoredLog
{
    /// <summary>
    /// Stands for the file's name in stored messages, as the same content may come under any name. It is a private-use character.
    /// </summary>
    public const string AnyName = "\uE000";

    /// <summary>Why the content cannot be used.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    [JsonPropertyName("rejection")]
    public string? Rejection { get; init; }

    /// <summary>For each surface, from the first pass of a run that observes δ_max.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    [JsonPropertyName("largest_deflections_deg")]
    public double[]? LargestDeflectionsDeg { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    [JsonPropertyName("summary")]
    public LogSummary? Summary { get; init; }

    public static JsonSerializerOptions Options { get; } = OptionsFor(new StoreTypes());

    public static StoredLog Parse(byte[] record) => SummaryParser.TryParse(record, Options) is { } summary
        ? new StoredLog { Summary = summary }
        : JsonSerializer.Deserialize(record, Options.For<StoredLog>())!;

    /// <summary>It spares parsing a summary.</summary>
    public static string? RejectionIn(byte[] record) => record.AsSpan().StartsWith("{\"rejection\""u8) ? Parse(record).Rejection : null;

    public static string Named(string message, string name) => message.Replace(AnyName, name, StringComparison.Ordinal);

    /// <summary>By way of a stream, as the serializer would keep buffers of three times the record's size in its pool.</summary>
    public byte[] ToBytes()
    {
        const int BytesPerFlightAndChannel = 1_200;
        using var bytes = new MemoryStream(BytesPerFlightAndChannel * (Summary?.Flights.Length * (Summary?.Surfaces.Length + 1) ?? 0));
        JsonSerializer.Serialize(bytes, this, Options.For<StoredLog>());
        return bytes.ToArray();
    }

    /// <summary>The JSON of everything in a store.</summary>
    public static JsonSerializerOptions OptionsFor(JsonSerializerContext types)
    {
        JsonSerializerOptions options = Json.OptionsFor(types);
        options.WriteIndented = false;
        options.Converters.Insert(0, new PackedNumbersConverter());
        return options;
    }
}
