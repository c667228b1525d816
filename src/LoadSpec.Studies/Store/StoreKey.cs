using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace LoadSpec.Studies.Store;

/// <summary>A SHA-256: of the text that says what a record is, or of a log.</summary>
internal readonly record struct StoreKey(UInt128 High, UInt128 Low) : IComparable<StoreKey>
{
    public const int Bytes = 32;

    public static StoreKey Of(string text) => Read(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    /// <summary>A name for these lines, short enough for a folder.</summary>
    public static string NameOf(IEnumerable<string> lines) => $"{Of(string.Join('\n', lines)).High:x32}";

    public static StoreKey Read(ReadOnlySpan<byte> bytes) =>
        new(BinaryPrimitives.ReadUInt128BigEndian(bytes), BinaryPrimitives.ReadUInt128BigEndian(bytes[16..]));

    public string ToHex()
    {
        Span<byte> bytes = stackalloc byte[Bytes];
        Write(bytes);
        return Convert.ToHexStringLower(bytes);
    }

    public int CompareTo(StoreKey other) => (High, Low).CompareTo((other.High, other.Low));

    public void Write(Span<byte> bytes)
    {
        BinaryPrimitives.WriteUInt128BigEndian(bytes, High);
        BinaryPrimitives.WriteUInt128BigEndian(bytes[16..], Low);
    }
}
