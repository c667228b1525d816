using System.Buffers;
using System.Buffers.Text;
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

    public override void Write(Utf8JsonWriter writer, double[] value, JsonSerializerOptions options)
    {
        const int LongestNumber = 24;
        byte[] text = ArrayPool<byte>.Shared.Rent(2 + ((LongestNumber + 1) * value.Length));
        int length = 1;
        foreach (double number in value)
        {
            if (!double.IsFinite(number))
            {
                throw new JsonException("JSON cannot hold a number that is not finite.");
            }

            // Most counts are whole, and an integer is written several times as fast.
            _ = double.IsPositive(number) && number < 1e9 && double.IsInteger(number)
                ? Utf8Formatter.TryFormat((int)number, text.AsSpan(length), out int written)
                : Utf8Formatter.TryFormat(number, text.AsSpan(length), out written);
            length += written;
            text[length++] = (byte)',';
        }

        length = Math.Max(length, 2);
        (text[0], text[length - 1]) = ((byte)'[', (byte)']');
        writer.WriteRawValue(text.AsSpan(0, length), skipInputValidation: true);
        ArrayPool<byte>.Shared.Return(text);
    }
}
