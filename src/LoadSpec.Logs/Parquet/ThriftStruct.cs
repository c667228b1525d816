using System.Text;

namespace LoadSpec.Logs.Parquet;

/// <summary>
/// A struct in Thrift's compact protocol, read in place. No declared size is trusted: a fault is an <see cref="InvalidDataException"/>.
/// </summary>
internal readonly struct ThriftStruct(ReadOnlyMemory<byte> bytes)
{
    private const int DeepestNesting = 32;
    private const int LongestList = 1 << 20;

    /// <summary>The bytes that it takes.</summary>
    public int Length
    {
        get
        {
            int at = 0;
            Skip(bytes.Span, ref at, ThriftType.Struct, 0);
            return at;
        }
    }

    public static ulong Varint(ReadOnlySpan<byte> data, ref int at)
    {
        ulong value = 0;
        for (int shift = 0; shift < 70; shift += 7)
        {
            byte next = Byte(data, ref at);
            value |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }

        throw Malformed();
    }

    public static long Zigzag(ReadOnlySpan<byte> data, ref int at)
    {
        ulong value = Varint(data, ref at);
        return (long)(value >> 1) ^ -(long)(value & 1);
    }

    public long Required(int id) => Integer(id) ?? throw Malformed();

    public long? Integer(int id) => Find(id, out int at) is >= ThriftType.I16 and <= ThriftType.I64 ? Zigzag(bytes.Span, ref at) : null;

    public bool? Flag(int id) => Find(id, out _) switch { ThriftType.True => true, ThriftType.False => false, _ => null };

    public ThriftStruct? Child(int id) => Find(id, out int at) == ThriftType.Struct ? new ThriftStruct(bytes[at..]) : null;

    public string? Text(int id)
    {
        if (Find(id, out int at) != ThriftType.Binary)
        {
            return null;
        }

        int length = Size(bytes.Span, ref at);
        return Encoding.UTF8.GetString(bytes.Span.Slice(at, length));
    }

    public ThriftStruct[] Children(int id)
    {
        if (Find(id, out int at) != ThriftType.List)
        {
            return [];
        }

        int count = ListHeader(bytes.Span, ref at, out ThriftType type);
        var children = count == 0 || (type == ThriftType.Struct && count <= LongestList) ? new ThriftStruct[count] : throw Malformed();
        for (int i = 0; i < count; i++)
        {
            children[i] = new ThriftStruct(bytes[at..]);
            Skip(bytes.Span, ref at, type, 0);
        }

        return children;
    }

    private static InvalidDataException Malformed() => new("a header is malformed");

    private static byte Byte(ReadOnlySpan<byte> data, ref int at) => at < data.Length ? data[at++] : throw Malformed();

    private static int Size(ReadOnlySpan<byte> data, ref int at)
    {
        ulong size = Varint(data, ref at);
        return size <= (ulong)(data.Length - at) ? (int)size : throw Malformed();
    }

    private static int ListHeader(ReadOnlySpan<byte> data, ref int at, out ThriftType type)
    {
        byte header = Byte(data, ref at);
        type = (ThriftType)(header & 15);
        return header >> 4 == 15 ? Size(data, ref at) : header >> 4;
    }

    private static ThriftType NextField(ReadOnlySpan<byte> data, ref int at, ref long id)
    {
        byte header = Byte(data, ref at);
        if (header != 0)
        {
            id = header < 16 ? Zigzag(data, ref at) : id + (header >> 4);
        }

        return (ThriftType)(header & 15);
    }

    private static void Skip(ReadOnlySpan<byte> data, ref int at, ThriftType type, int depth)
    {
        switch (type)
        {
            case ThriftType.True or ThriftType.False:
                break;
            case ThriftType.Byte or ThriftType.Double:
                at += type == ThriftType.Byte ? 1 : 8;
                break;
            case ThriftType.I16 or ThriftType.I32 or ThriftType.I64:
                Varint(data, ref at);
                break;
            case ThriftType.Binary:
                int length = Size(data, ref at);
                at += length;
                break;
            case ThriftType.List when depth < DeepestNesting:
                for (int left = ListHeader(data, ref at, out ThriftType item); left > 0; left--)
                {
                    // A field holds a boolean in its header; a list gives it a byte.
                    Skip(data, ref at, item is ThriftType.True or ThriftType.False ? ThriftType.Byte : item, depth + 1);
                }

                break;
            case ThriftType.Struct when depth < DeepestNesting:
                long id = 0;
                while (NextField(data, ref at, ref id) is not ThriftType.Stop and var field)
                {
                    Skip(data, ref at, field, depth + 1);
                }

                break;
            default:
                throw Malformed();
        }
    }

    private ThriftType Find(int wanted, out int at)
    {
        at = 0;
        long id = 0;
        ThriftType type;
        while ((type = NextField(bytes.Span, ref at, ref id)) != ThriftType.Stop && id != wanted)
        {
            Skip(bytes.Span, ref at, type, 0);
        }

        return type;
    }
}

internal enum ThriftType
{
    Stop,
    True,
    False,
    Byte,
    I16,
    I32,
    I64,
    Double,
    Binary,
    List,
    Struct = 12,
}
