using System.Runtime.InteropServices;

namespace LoadSpec.Signals;

/// <summary>
/// Holds the series of one log at a time, on one thread. Past a fixed amount of memory, full blocks go to a stream that
/// <paramref name="openSpill"/> gives, so memory does not grow with the log.
/// </summary>
internal sealed class SeriesStore(long memoryBytes, Func<Stream> openSpill) : IDisposable
{
    private const int BlockBytes = 2 * Series.BlockLength * sizeof(double);

    private readonly List<double[]> _blocks = [];
    private int _inUse;
    private Stream? _spill;

    public bool IsFull => (long)_inUse * BlockBytes >= memoryBytes;

    /// <summary>A store that never spills.</summary>
    public static SeriesStore InMemory() => new(long.MaxValue, () => Stream.Null);

    /// <summary>Ends every series, and keeps the memory for the next log.</summary>
    public void Clear()
    {
        _inUse = 0;
        _spill?.Dispose();
        _spill = null;
    }

    public void Dispose() => Clear();

    internal double[] Rent()
    {
        if (_inUse == _blocks.Count)
        {
            _blocks.Add(GC.AllocateUninitializedArray<double>(2 * Series.BlockLength));
        }

        return _blocks[_inUse++];
    }

    internal long Spill(double[] block)
    {
        _spill ??= openSpill();
        long offset = _spill.Seek(0, SeekOrigin.End);
        _spill.Write(MemoryMarshal.AsBytes(block.AsSpan()));
        return offset;
    }

    internal void Load(long offset, Span<double> into)
    {
        _spill!.Position = offset;
        _spill.ReadExactly(MemoryMarshal.AsBytes(into));
    }
}
