using LoadSpec.Logs.Binary;

namespace LoadSpec.Logs.Hdf5;

/// <summary>The classes of datatype, in the order of their numbers in the specification.</summary>
internal enum HdfClass
{
    Integer,
    Float,
    Time,
    Text,
    Bits,
    Opaque,
    Compound,
    Reference,
    Enumeration,
    Sequence,
    Array,
    Complex,
}

internal sealed record HdfMember(string Name, int Offset, HdfType Type);

/// <summary>The type of an element. <paramref name="Number"/> is null unless it is a whole integer or an IEEE 754 number.</summary>
internal sealed record HdfType(HdfClass Class, int Size, StoredType? Number = null, bool IsBigEndian = false)
{
    private const int LargestElement = 16 << 20;

    public HdfMember[] Members { get; private init; } = [];

    public bool IsNumeric => Class is HdfClass.Integer or HdfClass.Float or HdfClass.Bits or HdfClass.Enumeration;

    public static HdfType Read(HdfBytes message, int depth = 0)
    {
        (int first, int bits, long size) = (message.Byte(), (int)message.Number(3), message.Number(4));
        if (size is 0 or > LargestElement || depth > BinaryLimits.Nesting)
        {
            throw message.Damaged("a type has an impossible size or depth");
        }

        var type = new HdfType((HdfClass)(first & 0xF), (int)size, IsBigEndian: (bits & 1) != 0);
        int version = first >> 4, count = bits & 0xFFFF;
        switch (type.Class)
        {
            case HdfClass.Integer or HdfClass.Bits:
                return type with { Number = FillsItsBytes(message, size) ? Integer(size, isSigned: (bits & 8) != 0) : null };
            case HdfClass.Float:
                bool isVax = (bits & 0x40) != 0, isWhole = FillsItsBytes(message, size);
                StoredType? number = Float(message, size);
                return type with { Number = isWhole && !isVax ? number : null };
            case HdfClass.Compound:
                return type with { Members = [.. Enumerable.Range(0, count).Select(_ => Member(message, version, size, depth))] };
            case HdfClass.Enumeration:
                HdfType codes = Read(message, depth + 1);
                for (int i = 0; i < count; i++)
                {
                    message.Name(version < 3 ? 8 : 1);
                }

                message.Skip(count * size);
                return codes.Size == size ? codes : throw message.Damaged("an enumeration has two sizes");
            case HdfClass.Array:
                int rank = message.Byte();
                Read(message.Skip(version < 3 ? 3 + (8 * rank) : 4 * rank), depth + 1);
                return type;
            case HdfClass.Sequence or HdfClass.Complex:
                Read(message, depth + 1);
                return type;
            case HdfClass.Time or HdfClass.Opaque:
                message.Skip(type.Class == HdfClass.Time ? 2 : bits & 0xFF);
                return type;
            case HdfClass.Text or HdfClass.Reference:
                return type;
            default:
                throw message.Damaged("a type is of no known class");
        }
    }

    private static bool FillsItsBytes(HdfBytes message, long size) => (message.Short(), message.Short()) == (0, 8 * size);

    private static StoredType? Integer(long size, bool isSigned) => size switch
    {
        1 => isSigned ? StoredType.Int8 : StoredType.UInt8,
        2 => isSigned ? StoredType.Int16 : StoredType.UInt16,
        4 => isSigned ? StoredType.Int32 : StoredType.UInt32,
        8 => isSigned ? StoredType.Int64 : StoredType.UInt64,
        _ => null,
    };

    /// <summary>The place and width of the exponent, those of the mantissa, and the bias.</summary>
    private static StoredType? Float(HdfBytes message, long size) =>
        (size, message.Byte(), message.Byte(), message.Byte(), message.Byte(), message.Number(4)) switch
        {
            (2, 10, 5, 0, 10, 15) => StoredType.Half,
            (4, 23, 8, 0, 23, 127) => StoredType.Single,
            (8, 52, 11, 0, 52, 1023) => StoredType.Double,
            _ => null,
        };

    private static HdfMember Member(HdfBytes message, int version, long wholeSize, int depth)
    {
        string name = message.Name(version < 3 ? 8 : 1);
        long offset = message.Number(version < 3 ? 4 : HdfDenseStorage.BytesFor(wholeSize));
        bool isArray = version == 1 && message.Take(28).Byte() > 0;
        HdfType type = Read(message, depth + 1);
        if (offset + type.Size > wholeSize)
        {
            throw message.Damaged("a field lies outside its record");
        }

        return new HdfMember(name, (int)offset, isArray ? new HdfType(HdfClass.Array, type.Size) : type);
    }
}
