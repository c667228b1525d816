using System.Text.Json;
using System.Text.Json.Serialization;

namespace LoadSpec.Studies.Files;

/// <summary>Writes a list of numbers on one line, where indented JSON would give each a line of its own.</summary>
internal sealed class NumberListConverter : JsonConverter<double[]>
{
    public override double[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        List<double> numbers = reader.TokenType == JsonTokenType.StartArray ? [] : throw new JsonException();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            numbers.Add(reader.GetDouble());
        }

        return [.. numbers];
    }

    public override void Write(Utf8JsonWriter writer, double[] value, JsonSerializerOptions options) =>
        writer.WriteRawValue($"[{string.Join(',', value.Select(Figures.Exact))}]");
}
