using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LoadSpec.Studies.Store;

/// <summary>Puts values end to end, for a <see cref="RecordReader"/> in the same process. It is no stored format.</summary>
internal sealed class RecordWriter
{
    /// <summary>The length that stands for null.</summary>
    public const int Absent = -1;

    private byte[] _buffer = new byte[1 << 10];

    public byte[] Buffer => _buffer;

    public int Length { get; private set; }

    public void Clear() => Length = 0;

    public void Value<T>(T value)
        where T : unmanaged
    {
        MemoryMarshal.Write(Room(Unsafe.SizeOf<T>()), in value);
        Length += Unsafe.SizeOf<T>();
    }

    public void Optional<T>(T? value)
        where T : unmanaged
    {
        Value(value.HasValue);
        Value(value.GetValueOrDefault());
    }

    public void Values<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        Value(values.Length);
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(values);
        bytes.CopyTo(Room(bytes.Length));
        Length += bytes.Length;
    }

    public void Text(string? text)
    {
        if (text is null)
        {
            Value(Absent);
            return;
        }

        Values(text.AsSpan());
    }

    public void Numbers(double[]? numbers)
    {
        Value(numbers?.Length ?? Absent);
        Length += PackedNumbers.Pack(numbers, Room(PackedNumbers.MostBytesEach * (numbers?.Length ?? 0)));
    }

    public void List<T>(IReadOnlyCollection<T>? items, Action<RecordWriter, T> write)
    {
        Value(items?.Count ?? Absent);
        foreach (T item in items ?? [])
        {
            write(this, item);
        }
    }

    public void ByName<T>(IReadOnlyDictionary<string, T> values)
        where T : unmanaged
    {
        Value(values.Count);
        foreach ((string name, T value) in values)
        {
            Text(name);
            Value(value);
        }
    }

    private Span<byte> Room(int bytes)
    {
        if (Length + bytes > _buffer.Length)
        {
            Array.Resize(ref _buffer, 2 * (Length + bytes));
        }

        return _buffer.AsSpan(Length);
    }
}
