using LoadSpec.Logs.Binary;

namespace LoadSpec.Logs.Parquet;

/// <summary>Writes Thrift's compact protocol, and plain bytes between, to a pooled buffer. A struct's field ids rise by 1 to 15.</summary>
internal sealed class ThriftWriter : IDisposable
{
    private readonly PooledBuffer<byte> _buffer = new();
    private readonly Stack<int> _outerIds = new();
    private int _lastId;

    public int Length { get; private set; }

    public void Clear() => Length = 0;

    public ReadOnlySpan<byte> Written => _buffer.Items.AsSpan(0, Length);

    public MemoryStream OpenWritten() => new(_buffer.Items, 0, Length, writable: false);

    public Span<byte> Append(int count)
    {
        Span<byte> room = _buffer.Take(Length + count, Length).Span[Length..];
        Length += count;
        return room;
    }

    public ThriftWriter Bytes(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Append(bytes.Length));
        return this;
    }

    public ThriftWriter Int32(int id, int value) => Field(id, ThriftType.I32).Zigzag(value);

    public ThriftWriter Int64(int id, long value) => Field(id, ThriftType.I64).Zigzag(value);

    public ThriftWriter Text(int id, ReadOnlySpan<byte> text) => Field(id, ThriftType.Binary).TextItem(text);

    public ThriftWriter TextItem(ReadOnlySpan<byte> text) => Varint((ulong)text.Length).Bytes(text);

    public ThriftWriter List(int id, ThriftType item, int count) =>
        Field(id, ThriftType.List).Bytes([(byte)(0xF0 | (int)item)]).Varint((ulong)count);

    public ThriftWriter Child(int id) => Field(id, ThriftType.Struct).Begin();

    /// <summary>Starts a struct that stands alone or in a list.</summary>
    public ThriftWriter Begin()
    {
        _outerIds.Push(_lastId);
        _lastId = 0;
        return this;
    }

    public ThriftWriter End()
    {
        _lastId = _outerIds.Pop();
        return Bytes([0]);
    }

    public void Dispose() => _buffer.Dispose();

    private ThriftWriter Field(int id, ThriftType type)
    {
        Bytes([(byte)(((id - _lastId) << 4) | (int)type)]);
        _lastId = id;
        return this;
    }

    private ThriftWriter Zigzag(long value) => Varint((ulong)((value << 1) ^ (value >> 63)));

    private ThriftWriter Varint(ulong value)
    {
        for (; value >= 0x80; value >>= 7)
        {
            Bytes([(byte)(value | 0x80)]);
        }

        return Bytes([(byte)value]);
    }
}
