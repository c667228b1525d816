using System.Buffers;
using System.Buffers.Binary;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace LoadSpec.Studies.Store;

/// <summary>
/// A list of numbers as base64, exact to the bit and far quicker to read than decimals. Most are counts of half cycles or bin numbers:
/// a byte b below 255 is the number (b − 64) / 2, and 255 is followed by a little-endian double.
/// </summary>
internal sealed class PackedNumbersConverter : JsonConverter<double[]>
{
    private const byte Escape = 255;
    private const int Zero = 64;

    public override double[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        byte[] bytes = reader.GetBytesFromBase64();
        int count = 0;
        for (int at = 0; at < bytes.Length; count++)
        {
            at += bytes[at] == Escape ? 1 + sizeof(double) : 1;
        }

        double[] numbers = new double[count];
        for (int i = 0, at = 0; i < count; i++)
        {
            byte code = bytes[at++];
            numbers[i] = code == Escape ? BinaryPrimitives.ReadDoubleLittleEndian(bytes.AsSpan(at)) : Number(code);
            at += code == Escape ? sizeof(double) : 0;
        }

        return numbers;
    }

    public override void Write(Utf8JsonWriter writer, double[] value, JsonSerializerOptions options)
    {
        byte[] bytes = ArrayPool<byte>.Shared.Rent((1 + sizeof(double)) * value.Length);
        int length = 0;
        foreach (double number in value)
        {
            byte code = (byte)Math.Clamp((2 * number) + Zero, 0, Escape - 1);
            bool fits = BitConverter.DoubleToInt64Bits(Number(code)) == BitConverter.DoubleToInt64Bits(number);
            bytes[length++] = fits ? code : Escape;
            if (!fits)
            {
                double finite = double.IsFinite(number) ? number : throw new JsonException("A number is not finite.");
                BinaryPrimitives.WriteDoubleLittleEndian(bytes.AsSpan(length), finite);
                length += sizeof(double);
            }
        }

        writer.WriteBase64StringValue(bytes.AsSpan(0, length));
        ArrayPool<byte>.Shared.Return(bytes);
    }

    private static double Number(byte code) => (code - Zero) * 0.5;
}
