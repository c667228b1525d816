using System.Numerics;
using LoadSpec.Logs.Binary;

namespace LoadSpec.Logs.Tdms;

/// <summary>A data type of TDMS.</summary>
/// <param name="Size">In bytes; 0 for text.</param>
/// <param name="Number">Null where it is no plain number.</param>
/// <param name="Unreadable">What to call it, where it cannot be read.</param>
internal readonly record struct TdmsType(int Size, StoredType? Number = null, string? Unreadable = null)
{
    public static TdmsType Timestamp { get; } = new(16);

    public static TdmsType Text { get; } = new(0, Unreadable: "text");

    /// <summary>Null for a code whose size is not known.</summary>
    public static TdmsType? Of(uint code) => code switch
    {
        1 => Plain(StoredType.Int8),
        2 => Plain(StoredType.Int16),
        3 => Plain(StoredType.Int32),
        4 => Plain(StoredType.Int64),
        5 or 0x21 => Plain(StoredType.UInt8),
        6 => Plain(StoredType.UInt16),
        7 => Plain(StoredType.UInt32),
        8 => Plain(StoredType.UInt64),
        9 or 0x19 => Plain(StoredType.Single),
        10 or 0x1A => Plain(StoredType.Double),
        11 or 0x1B => new(16, Unreadable: "extended-precision numbers"),
        0x20 => Text,
        0x44 => Timestamp,
        0x08000C => new(8, Unreadable: "complex numbers"),
        0x10000D => new(16, Unreadable: "complex numbers"),
        _ => null,
    };

    /// <summary>DAQmx numbers the types in its own way.</summary>
    public static TdmsType OfDaqmx(uint code)
    {
        ReadOnlySpan<StoredType> types =
        [
            StoredType.UInt8, StoredType.Int8, StoredType.UInt16, StoredType.Int16, StoredType.UInt32, StoredType.Int32,
            StoredType.UInt64, StoredType.Int64, StoredType.Single, StoredType.Double,
        ];
        return code < types.Length ? Plain(types[(int)code]) : Daqmx($"type {code}");
    }

    public static TdmsType Daqmx(string what) => new(1, Unreadable: $"DAQmx data of {what}");

    /// <summary>A timestamp is an integer of 128 bits: seconds since 1904, with 64 bits of fraction.</summary>
    public static double Seconds(Int128 ticks) => Math.ScaleB((double)ticks, -64);

    /// <summary>Of a timestamp or a 64-bit integer, either of which a double would round.</summary>
    public Int128 Integer(ReadOnlySpan<byte> bytes, bool isBigEndian) =>
        Integer<Int128>(bytes[..Size], isBigEndian, isUnsigned: Number == StoredType.UInt64);

    private static T Integer<T>(ReadOnlySpan<byte> bytes, bool isBigEndian, bool isUnsigned)
        where T : IBinaryInteger<T> => isBigEndian ? T.ReadBigEndian(bytes, isUnsigned) : T.ReadLittleEndian(bytes, isUnsigned);

    private static TdmsType Plain(StoredType type) => new(type.Size(), type);
}
