using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace LoadSpec.Studies.Files;

/// <summary>A member of any enum as a study spells it. The framework's converter needs code for each enum, made at run time.</summary>
internal sealed class WordConverter : JsonConverter<object>
{
    private static readonly ConcurrentDictionary<Enum, string> Words = [];
    private static readonly ConcurrentDictionary<Type, Dictionary<string, Enum>> Members = [];

    public override bool CanConvert(Type typeToConvert) => Plain(typeToConvert).IsEnum;

    public override object Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Members.GetOrAdd(Plain(typeToConvert), MembersOf).GetValueOrDefault(reader.GetString() ?? "") ?? throw new JsonException();

    public override object ReadAsPropertyName(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Read(ref reader, typeToConvert, options);

    public override void Write(Utf8JsonWriter writer, object value, JsonSerializerOptions options) =>
        writer.WriteStringValue(WordOf((Enum)value));

    public override void WriteAsPropertyName(Utf8JsonWriter writer, object value, JsonSerializerOptions options) =>
        writer.WritePropertyName(WordOf((Enum)value));

    private static Type Plain(Type type) => Nullable.GetUnderlyingType(type) ?? type;

    private static string WordOf(Enum member) => Words.GetOrAdd(member, Spelling.Word);

    private static Dictionary<string, Enum> MembersOf(Type type) =>
        Enum.GetNames(type).Select(name => (Enum)Enum.Parse(type, name)).ToDictionary(WordOf, StringComparer.OrdinalIgnoreCase);
}
