using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Sources;

namespace LoadSpec.Logs.Hdf5;

/// <summary>
/// An open file, by the HDF Group's "HDF5 File Format Specification", version 3.0. Addresses count from its superblock.
/// </summary>
internal sealed class HdfFile : IDisposable
{
    public const long Undefined = -1;

    private const int LargestStructure = 64 << 20;

    private readonly Stream _stream;
    private readonly long _base, _root;
    private readonly Dictionary<long, HdfObject> _objects = [];
    private readonly Dictionary<long, Dictionary<long, HdfBytes>> _heaps = [];
    private readonly PooledBuffer<byte> _window = new();
    private (long Address, int Count) _windowHolds;
    private long _structureBytes;

    /// <param name="source">Stays the caller's.</param>
    /// <param name="start">Where the superblock is.</param>
    public HdfFile(LogSource source, long start)
    {
        (Name, _base) = (source.Name, start);
        _stream = new BufferedStream(source.OpenSeekable());
        try
        {
            Length = _stream.Length - start;
            IsCutOff = true;
            HdfBytes superblock = Read(0, 72);
            int version = superblock.Rest.StartsWith(Signature) ? superblock.Skip(8).Byte() : throw Damaged(0, "it has no superblock");
            if (version > 3 || superblock.Skip(version < 2 ? 4 : 0).Short() != 0x0808)
            {
                throw Unsupported("a superblock newer than version 3, or addresses of other than 8 bytes");
            }

            superblock.Skip(version switch { 0 => 9, 1 => 13, _ => 1 });
            IsCutOff = superblock.Skip(16).Long() > _stream.Length;
            _root = version < 2 ? Read(version == 0 ? 64 : 68, 8).Long() : superblock.Long();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public static ReadOnlySpan<byte> Signature => [0x89, (byte)'H', (byte)'D', (byte)'F', 0x0D, 0x0A, 0x1A, 0x0A];

    public string Name { get; }

    public long Length { get; }

    /// <summary>It is shorter than its superblock says.</summary>
    public bool IsCutOff { get; }

    public HdfObject Root => ObjectAt(_root);

    /// <summary>The datasets whose chunks are in memory.</summary>
    public Dictionary<HdfDataset, HdfChunks> Chunks { get; } = [];

    public LogException Damaged(long address, string cause, Exception? fault = null) => new(
        Name, FormattableString.Invariant($"byte {_base + address}"), $"this HDF5 file is damaged: {cause}. Copy or save it again.", fault);

    public LogException Unsupported(string part) =>
        new(Name, null, $"this HDF5 file has {part}, which cannot be read. Save it again with the default settings.");

    public HdfObject ObjectAt(long address)
    {
        if (!_objects.TryGetValue(address, out HdfObject? found))
        {
            BinaryLimits.Check(Name, _objects.Count, BinaryLimits.Channels, "groups and datasets");
            _objects[address] = found = new HdfObject(this, address);
        }

        return found;
    }

    /// <summary>A structure. Each is read about once, so many times the file's size means that links run in a circle.</summary>
    public HdfBytes Read(long address, long count)
    {
        CheckWithin(address, count);
        _structureBytes += count;
        if (count > LargestStructure || _structureBytes > (4 * Length) + (1 << 20))
        {
            throw Damaged(address, "its structures overlap or run in a circle");
        }

        byte[] bytes = new byte[count];
        Fill(address, bytes);
        return new HdfBytes(this, address, bytes);
    }

    /// <summary>Samples, valid until the next call. The columns of one table ask for the same bytes in turn.</summary>
    public ReadOnlySpan<byte> Window(long address, int count)
    {
        Span<byte> bytes = _window.Take(count).Span;
        if (_windowHolds != (address, count))
        {
            _windowHolds = default;
            Fill(address, bytes);
            _windowHolds = (address, count);
        }

        return bytes;
    }

    public void Fill(long address, Span<byte> bytes)
    {
        CheckWithin(address, bytes.Length);
        _stream.Seek(_base + address, SeekOrigin.Begin);
        if (_stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) < bytes.Length)
        {
            throw Damaged(address, "it shrank while it was read");
        }
    }

    /// <summary>An item of variable length, from the global heap.</summary>
    public HdfBytes HeapItem(long address, long index)
    {
        if (!_heaps.TryGetValue(address, out Dictionary<long, HdfBytes>? items))
        {
            items = [];
            HdfBytes heap = Read(address + 16, Read(address, 16).Expect("GCOL"u8).Skip(4).Long() - 16);
            while (heap.Left >= 16 && heap.Short() is > 0 and int number)
            {
                long size = heap.Skip(6).Long();
                items[number] = heap.Take(size);
                heap.Skip(Math.Min(heap.Left, -size & 7));
            }

            _heaps[address] = items;
        }

        return items.GetValueOrDefault(index)?.Copy() ?? throw Damaged(address, "a text is missing from its heap");
    }

    public void DropChunks()
    {
        foreach (HdfChunks chunks in Chunks.Values)
        {
            chunks.Dispose();
        }

        Chunks.Clear();
    }

    public void Dispose()
    {
        DropChunks();
        _window.Dispose();
        _stream.Dispose();
    }

    private void CheckWithin(long address, long count)
    {
        if (address < 0 || count < 0 || count > Length - address)
        {
            throw Damaged(Math.Clamp(address, 0, Math.Max(0, Length)), IsCutOff ? "it is cut off" : "a part lies outside the file");
        }
    }
}
