using System.Buffers;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace LoadSpec.Studies.Store;

/// <summary>A list of <see cref="PackedNumbers"/> in base64, which is far quicker to read than decimals.</summary>
internal sealed class PackedNumbersConverter : JsonConverter<double[]>
{
    public override double[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        PackedNumbers.Unpack(reader.GetBytesFromBase64());

    public override void Write(Utf8JsonWriter writer, double[] value, JsonSerializerOptions options)
    {
        foreach (double number in value)
        {
            if (!double.IsFinite(number))
            {
                throw new JsonException("A number is not finite.");
            }
        }

        byte[] bytes = ArrayPool<byte>.Shared.Rent(PackedNumbers.MostBytesEach * value.Length);
        writer.WriteBase64StringValue(bytes.AsSpan(0, PackedNumbers.Pack(value, bytes)));
        ArrayPool<byte>.Shared.Return(bytes);
    }
}
