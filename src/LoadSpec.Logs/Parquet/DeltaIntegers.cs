using System.Buffers.Binary;

namespace LoadSpec.Logs.Parquet;

/// <summary>
/// Expands DELTA_BINARY_PACKED integers (Encodings.md of the format's specification) to plain ones. DuckDB packs the differences of 32-bit
/// integers in up to 33 bits, from which Parquet.Net 6.1 gives wrong numbers and no error.
/// </summary>
internal static class DeltaIntegers
{
    private const int LongestBlock = 1 << 16;

    /// <summary>The number of values, which is at most <paramref name="rows"/>.</summary>
    public static int Count(ReadOnlySpan<byte> packed, int rows)
    {
        int at = 0;
        ThriftStruct.Varint(packed, ref at);
        ThriftStruct.Varint(packed, ref at);
        return ThriftStruct.Varint(packed, ref at) is var count && count <= (ulong)rows ? (int)count : throw Malformed();
    }

    /// <summary>Fills <paramref name="plain"/> with integers of <paramref name="size"/> bytes, and returns the bytes used.</summary>
    public static int Expand(ReadOnlySpan<byte> packed, Span<byte> plain, int size)
    {
        int at = 0;
        ulong block = ThriftStruct.Varint(packed, ref at), parts = ThriftStruct.Varint(packed, ref at);
        ThriftStruct.Varint(packed, ref at);
        long value = ThriftStruct.Zigzag(packed, ref at);
        if (plain.IsEmpty)
        {
            return at;
        }

        if (block is 0 or > LongestBlock || parts == 0 || parts > block || block % (8 * parts) != 0)
        {
            throw Malformed();
        }

        int partLength = (int)(block / parts);
        for (Write(ref plain, value, size); !plain.IsEmpty;)
        {
            long least = ThriftStruct.Zigzag(packed, ref at);
            ReadOnlySpan<byte> widths = packed.Slice(at, (int)parts);
            at += widths.Length;
            for (int part = 0; part < widths.Length && !plain.IsEmpty; part++)
            {
                int width = widths[part], count = Math.Min(partLength, plain.Length / size);
                ReadOnlySpan<byte> bits = width <= 64 && count * width <= 8L * (packed.Length - at) ? packed[at..] : throw Malformed();
                for (int i = 0; i < count; i++)
                {
                    // The sum wraps around, as specified.
                    value += least + (long)Bits(bits, i * width, width);
                    Write(ref plain, value, size);
                }

                at += partLength / 8 * width;
            }
        }

        return at;
    }

    private static InvalidDataException Malformed() => new("a page of differences is malformed");

    private static ulong Bits(ReadOnlySpan<byte> bytes, int start, int width)
    {
        bytes = bytes[(start / 8)..];
        if (width <= 56 && bytes.Length >= 8)
        {
            return (BinaryPrimitives.ReadUInt64LittleEndian(bytes) >> (start % 8)) & ((1UL << width) - 1);
        }

        UInt128 word = 0;
        for (int i = 0; 8 * i < (start % 8) + width; i++)
        {
            word |= (UInt128)bytes[i] << (8 * i);
        }

        return (ulong)((word >> (start % 8)) & ((UInt128.One << width) - 1));
    }

    private static void Write(ref Span<byte> plain, long value, int size)
    {
        if (size == sizeof(long))
        {
            BinaryPrimitives.WriteInt64LittleEndian(plain, value);
        }
        else
        {
            BinaryPrimitives.WriteInt32LittleEndian(plain, (int)value);
        }

        plain = plain[size..];
    }
}
