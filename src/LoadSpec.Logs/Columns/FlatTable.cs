using System.Buffers.Binary;

namespace LoadSpec.Logs.Columns;

/// <summary>A table in a FlatBuffer, in which Arrow keeps its schema and headers. Fields are numbered as in its .fbs files.</summary>
/// <remarks>Every member throws <see cref="InvalidDataException"/> where an offset or a length leads outside the buffer.</remarks>
internal readonly struct FlatTable(byte[] bytes, long start)
{
    public static FlatTable Root(byte[] bytes, int at = 0) => new(bytes, new FlatTable(bytes, 0).Follow(at));

    public int Byte(int id) => Slot(id) is { } at ? Span(at, 1)[0] : 0;

    public int? Int16(int id) => Slot(id) is { } at ? BinaryPrimitives.ReadInt16LittleEndian(Span(at, 2)) : null;

    public long Int64(int id) => Slot(id) is { } at ? BinaryPrimitives.ReadInt64LittleEndian(Span(at, 8)) : 0;

    public FlatTable? Child(int id) => Slot(id) is { } at ? new FlatTable(bytes, Follow(at)) : null;

    /// <summary>The items of a vector of numbers or structs, or the bytes of a string.</summary>
    public ReadOnlySpan<byte> Items(int id, int width) => Slot(id) is { } at ? Span(Follow(at) + 4, width * UInt32(Follow(at))) : [];

    public IEnumerable<FlatTable> Children(int id)
    {
        int count = Items(id, 4).Length / 4;
        for (int i = 0; i < count; i++)
        {
            yield return new FlatTable(bytes, Follow(Follow(Slot(id)!.Value) + 4 + (4L * i)));
        }
    }

    /// <summary>Where the table holds a field; null where it is left at its default.</summary>
    private long? Slot(int id)
    {
        long layout = start - (int)UInt32(start);
        int entry = 4 + (2 * id), offset = entry < UInt16(layout) ? UInt16(layout + entry) : 0;
        return offset == 0 ? null : start + offset;
    }

    private long Follow(long at) => at + UInt32(at);

    private long UInt32(long at) => BinaryPrimitives.ReadUInt32LittleEndian(Span(at, 4));

    private int UInt16(long at) => BinaryPrimitives.ReadUInt16LittleEndian(Span(at, 2));

    private ReadOnlySpan<byte> Span(long at, long length) =>
        at >= 0 && at + length <= bytes.Length
            ? bytes.AsSpan((int)at, (int)length)
            : throw new InvalidDataException("a header is malformed");
}
