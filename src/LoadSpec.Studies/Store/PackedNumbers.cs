using System.Buffers.Binary;

namespace LoadSpec.Studies.Store;

/// <summary>
/// Numbers as bytes, exact to the bit. Most are counts of half cycles or bin numbers: a byte b below 255 is the number (b − 64) / 2, and
/// 255 is followed by a little-endian double.
/// </summary>
internal static class PackedNumbers
{
    public const int MostBytesEach = 1 + sizeof(double);

    private const byte Escape = 255;
    private const int Zero = 64;

    /// <returns>How many bytes it wrote.</returns>
    public static int Pack(ReadOnlySpan<double> numbers, Span<byte> bytes)
    {
        int length = 0;
        foreach (double number in numbers)
        {
            byte code = (byte)Math.Clamp((2 * number) + Zero, 0, Escape - 1);
            bool fits = BitConverter.DoubleToInt64Bits(Number(code)) == BitConverter.DoubleToInt64Bits(number);
            bytes[length++] = fits ? code : Escape;
            if (!fits)
            {
                BinaryPrimitives.WriteDoubleLittleEndian(bytes[length..], number);
                length += sizeof(double);
            }
        }

        return length;
    }

    public static double[] Unpack(ReadOnlySpan<byte> bytes)
    {
        int count = 0;
        for (int at = 0; at < bytes.Length; count++)
        {
            at += bytes[at] == Escape ? MostBytesEach : 1;
        }

        double[] numbers = new double[count];
        Unpack(bytes, numbers);
        return numbers;
    }

    /// <returns>How many bytes it took to fill <paramref name="numbers"/>.</returns>
    public static int Unpack(ReadOnlySpan<byte> bytes, Span<double> numbers)
    {
        int at = 0;
        foreach (ref double number in numbers)
        {
            byte code = bytes[at++];
            number = code == Escape ? BinaryPrimitives.ReadDoubleLittleEndian(bytes[at..]) : Number(code);
            at += code == Escape ? sizeof(double) : 0;
        }

        return at;
    }

    private static double Number(byte code) => (code - Zero) * 0.5;
}
