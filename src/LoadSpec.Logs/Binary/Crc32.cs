using System.Buffers.Binary;

namespace LoadSpec.Logs.Binary;

/// <summary>The CRC-32 of zip entries and Parquet pages (RFC 1952 §8), eight bytes a step.</summary>
internal static class Crc32
{
    private static readonly uint[] Table = MakeTable();

    /// <summary>Extends <paramref name="crc"/>, which is 0 for no bytes.</summary>
    public static uint Append(uint crc, ReadOnlySpan<byte> bytes)
    {
        ReadOnlySpan<uint> t = Table.AsSpan(0, 8 * 256);
        crc = ~crc;
        for (; bytes.Length >= 8; bytes = bytes[8..])
        {
            ulong x = BinaryPrimitives.ReadUInt64LittleEndian(bytes) ^ crc;
            crc = t[1792 + (byte)x] ^ t[1536 + (byte)(x >> 8)] ^ t[1280 + (byte)(x >> 16)] ^ t[1024 + (byte)(x >> 24)]
                ^ t[768 + (byte)(x >> 32)] ^ t[512 + (byte)(x >> 40)] ^ t[256 + (byte)(x >> 48)] ^ t[(byte)(x >> 56)];
        }

        foreach (byte next in bytes)
        {
            crc = t[(byte)(crc ^ next)] ^ (crc >> 8);
        }

        return ~crc;
    }

    private static uint[] MakeTable()
    {
        uint[] table = new uint[8 * 256];
        for (int i = 0; i < table.Length; i++)
        {
            uint crc = i < 256 ? (uint)i : table[i - 256];
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * 0xEDB88320);
            }

            table[i] = crc;
        }

        return table;
    }
}
