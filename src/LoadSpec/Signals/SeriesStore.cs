using Microsoft.Win32.SafeHandles;

namespace LoadSpec.Signals;

/// <summary>
/// Holds the series of one log at a time. Past a fixed amount of memory, full blocks go to a stream, so memory does not grow with the
/// log. Threads may read its series side by side, and each may make its own.
/// </summary>
public sealed class SeriesStore : IDisposable
{
    private const int BlockBytes = 2 * Series.BlockLength * sizeof(double);

    private readonly List<double[]> _blocks = [];
    private readonly long _memoryBytes;
    private readonly Func<Stream> _openSpill;
    private readonly Lock _using = new();
    private int _inUse;
    private long _heldBytes;
    private Stream? _spill;
    private SafeFileHandle? _file;

    /// <param name="memoryBytes">What is held in memory, besides one block of 64 KiB for each series.</param>
    /// <param name="openSpill">Opens a stream that can be written, read and sought, when one is needed. The store disposes of it.</param>
    public SeriesStore(long memoryBytes, Func<Stream> openSpill)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(memoryBytes);
        ArgumentNullException.ThrowIfNull(openSpill);
        (_memoryBytes, _openSpill) = (memoryBytes, openSpill);
    }

    internal bool IsFull => ((long)_inUse * BlockBytes) + _heldBytes >= _memoryBytes;

    /// <summary>How often it was cleared. A series from before would read the next log's samples.</summary>
    internal long Generation { get; private set; }

    /// <summary>A store that never spills.</summary>
    public static SeriesStore InMemory() => new(long.MaxValue, () => Stream.Null);

    /// <summary>Ends every series, and keeps the memory for the next log.</summary>
    public void Clear()
    {
        Generation++;
        (_inUse, _heldBytes) = (0, 0);
        _spill?.Dispose();
        (_spill, _file) = (null, null);
    }

    public void Dispose() => Clear();

    internal double[] Rent()
    {
        using Lock.Scope alone = _using.EnterScope();
        if (_inUse == _blocks.Count)
        {
            _blocks.Add(GC.AllocateUninitializedArray<double>(2 * Series.BlockLength));
        }

        return _blocks[_inUse++];
    }

    /// <summary>Counts memory that is not the store's own against its limit, if there is any left.</summary>
    internal bool TryHold(int bytes)
    {
        using Lock.Scope alone = _using.EnterScope();
        bool hasRoom = !IsFull;
        _heldBytes += hasRoom ? bytes : 0;
        return hasRoom;
    }

    internal long Spill(ReadOnlySpan<byte> bytes)
    {
        using Lock.Scope alone = _using.EnterScope();
        _spill ??= _openSpill();
        _file ??= _spill.GetType() == typeof(FileStream) ? ((FileStream)_spill).SafeFileHandle : null;
        long offset = _spill.Seek(0, SeekOrigin.End);
        _spill.Write(bytes);
        _spill.Flush();
        return offset;
    }

    internal void Load(long offset, Span<byte> into)
    {
        // A file can be read by several threads at once.
        if (_file is not null && RandomAccess.Read(_file, into, offset) == into.Length)
        {
            return;
        }

        using Lock.Scope alone = _using.EnterScope();
        _spill!.Position = offset;
        _spill.ReadExactly(into);
    }
}
