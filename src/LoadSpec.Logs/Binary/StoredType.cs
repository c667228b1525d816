using System.Buffers.Binary;

namespace LoadSpec.Logs.Binary;

internal enum StoredType
{
    Int8,
    UInt8,
    Int16,
    UInt16,
    Int32,
    UInt32,
    Int64,
    UInt64,
    Half,
    Single,
    Double,
}

internal static class StoredTypes
{
    public static int Size(this StoredType type) => type switch
    {
        StoredType.Int8 or StoredType.UInt8 => 1,
        StoredType.Int16 or StoredType.UInt16 or StoredType.Half => 2,
        StoredType.Int32 or StoredType.UInt32 or StoredType.Single => 4,
        _ => 8,
    };

    /// <summary>The little-endian number at the start of <paramref name="bytes"/>.</summary>
    public static double Read(this StoredType type, ReadOnlySpan<byte> bytes) => type switch
    {
        StoredType.Int8 => (sbyte)bytes[0],
        StoredType.UInt8 => bytes[0],
        StoredType.Int16 => BinaryPrimitives.ReadInt16LittleEndian(bytes),
        StoredType.UInt16 => BinaryPrimitives.ReadUInt16LittleEndian(bytes),
        StoredType.Int32 => BinaryPrimitives.ReadInt32LittleEndian(bytes),
        StoredType.UInt32 => BinaryPrimitives.ReadUInt32LittleEndian(bytes),
        StoredType.Int64 => BinaryPrimitives.ReadInt64LittleEndian(bytes),
        StoredType.UInt64 => BinaryPrimitives.ReadUInt64LittleEndian(bytes),
        StoredType.Half => (double)BinaryPrimitives.ReadHalfLittleEndian(bytes),
        StoredType.Single => BinaryPrimitives.ReadSingleLittleEndian(bytes),
        _ => BinaryPrimitives.ReadDoubleLittleEndian(bytes),
    };
}
