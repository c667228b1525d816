using System.Buffers;
using System.Runtime.CompilerServices;

namespace LoadSpec.Logs.Binary;

/// <summary>A rented array that grows on demand.</summary>
internal sealed class PooledBuffer<T> : IDisposable
{
    public T[] Items { get; private set; } = [];

    /// <summary>Room for <paramref name="length"/> items, of which the first <paramref name="keep"/> are as before.</summary>
    public Memory<T> Take(int length, int keep = 0)
    {
        if (length > Items.Length)
        {
            T[] larger = ArrayPool<T>.Shared.Rent(length);
            Items.AsSpan(0, keep).CopyTo(larger);
            Dispose();
            Items = larger;
        }

        return Items.AsMemory(0, length);
    }

    public void Dispose()
    {
        if (Items.Length > 0)
        {
            ArrayPool<T>.Shared.Return(Items, RuntimeHelpers.IsReferenceOrContainsReferences<T>());
            Items = [];
        }
    }
}
