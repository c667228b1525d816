using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace LoadSpec.Studies.Files;

/// <summary>The one JSON style of every output: snake_case names, enums as the study spells them, numbers that round-trip.</summary>
public static class Json
{
    internal static JsonSerializerOptions Options { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower), new NumberListConverter() },
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        RespectNullableAnnotations = true,
        WriteIndented = true,
        NewLine = "\n",
    };

    /// <summary>Any result of this library, as its command prints it with <c>--json</c>.</summary>
    public static string Serialize<T>(T result) => JsonSerializer.Serialize(result, Options);
}
