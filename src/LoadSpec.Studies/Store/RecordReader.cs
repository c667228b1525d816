using System.Collections.ObjectModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LoadSpec.Studies.Store;

/// <summary>Takes back what the methods of the same names in <see cref="RecordWriter"/> put.</summary>
internal sealed class RecordReader(byte[] bytes, int start)
{
    private int _at = start;

    public T Value<T>()
        where T : unmanaged => MemoryMarshal.Read<T>(Take(Unsafe.SizeOf<T>()));

    public T? Optional<T>()
        where T : unmanaged
    {
        (bool isGiven, T value) = (Value<bool>(), Value<T>());
        return isGiven ? value : null;
    }

    public T[] Values<T>()
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(Take(Value<int>() * Unsafe.SizeOf<T>())).ToArray();

    public string? Text()
    {
        int length = Value<int>();
        return length == RecordWriter.Absent ? null : new string(MemoryMarshal.Cast<byte, char>(Take(length * sizeof(char))));
    }

    public double[]? Numbers()
    {
        int count = Value<int>();
        if (count == RecordWriter.Absent)
        {
            return null;
        }

        double[] numbers = new double[count];
        _at += PackedNumbers.Unpack(bytes.AsSpan(_at), numbers);
        return numbers;
    }

    public T[]? List<T>(Func<RecordReader, T> read)
    {
        int count = Value<int>();
        if (count == RecordWriter.Absent)
        {
            return null;
        }

        T[] items = count == 0 ? [] : new T[count];
        for (int i = 0; i < count; i++)
        {
            items[i] = read(this);
        }

        return items;
    }

    public IReadOnlyDictionary<string, T> ByName<T>()
        where T : unmanaged
    {
        int count = Value<int>();
        if (count == 0)
        {
            return ReadOnlyDictionary<string, T>.Empty;
        }

        Dictionary<string, T> values = new(count);
        for (int i = 0; i < count; i++)
        {
            values.Add(Text()!, Value<T>());
        }

        return values;
    }

    private ReadOnlySpan<byte> Take(int length)
    {
        _at += length;
        return bytes.AsSpan(_at - length, length);
    }
}
