using System.Buffers.Binary;
using System.IO.Compression;
using LoadSpec.Logs.Binary;

namespace LoadSpec.Logs.Mdf;

/// <summary>The bytes of a data group's records, joined from its blocks and unpacked. A record may lie across two blocks.</summary>
internal sealed class MdfData : IDisposable
{
    private const int WindowBytes = 256 << 10, ZipFields = 24;

    // Deflate cannot pack more tightly.
    private const int HighestRatio = 1032;

    private readonly MdfBlocks _blocks;
    private readonly bool _isUnfinalised;
    private readonly IEnumerator<long> _addresses;
    private readonly PooledBuffer<byte> _window = new(), _transposed = new();
    private bool _hasNext;
    private int _start, _end;
    private long _plainAt, _plainLeft;

    public MdfData(MdfBlocks blocks, long address, bool isUnfinalised)
    {
        (_blocks, _isUnfinalised, Address) = (blocks, isUnfinalised, address);
        _addresses = Addresses(address).GetEnumerator();
        _hasNext = _addresses.MoveNext();
    }

    /// <summary>Of the block that was read last.</summary>
    public long Address { get; private set; }

    /// <summary>The file ends before the data does.</summary>
    public bool IsCutOff { get; private set; }

    /// <summary>The next bytes: at least so many, unless the data ends first.</summary>
    public ReadOnlySpan<byte> Peek(int least)
    {
        while (_end - _start < least && (_plainLeft > 0 || _hasNext))
        {
            if (_plainLeft == 0)
            {
                OpenNext();
                continue;
            }

            Span<byte> room = Append((int)Math.Min(_plainLeft, WindowBytes));
            _blocks.Read(_plainAt, room);
            (_plainAt, _plainLeft) = (_plainAt + room.Length, _plainLeft - room.Length);
        }

        return _window.Items.AsSpan(_start.._end);
    }

    /// <summary>False where the data ends first.</summary>
    public bool Skip(long bytes)
    {
        while (bytes > _end - _start)
        {
            (bytes, _start) = (bytes - (_end - _start), _end);
            if (Peek(1).IsEmpty)
            {
                return false;
            }
        }

        _start += (int)bytes;
        return true;
    }

    public void Dispose()
    {
        _addresses.Dispose();
        _window.Dispose();
        _transposed.Dispose();
    }

    private Span<byte> Append(int bytes)
    {
        _blocks.CountRecordBytes(bytes);
        int kept = _end - _start;
        _window.Items.AsSpan(_start, kept).CopyTo(_window.Items);
        (_start, _end) = (0, kept + bytes);
        return _window.Take(_end, kept).Span[kept..];
    }

    private bool LiesPastEnd(long address) => address > _blocks.Length - MdfBlocks.HeaderBytes;

    /// <summary>The data blocks in order. One that lies past the end of the file is the last.</summary>
    private IEnumerable<long> Addresses(long first)
    {
        if (first != 0 && !LiesPastEnd(first) && _blocks.Header(first).Id == "HL")
        {
            first = _blocks.Block(first, "HL", 0).Link(0);
        }

        if (first != 0 && !LiesPastEnd(first) && _blocks.Header(first).Id == "DL")
        {
            foreach (MdfBlock list in _blocks.Chain(first, "DL", 0))
            {
                // An unfinalised list has room for blocks that were never written.
                foreach (long link in list.Links.Skip(1).Where(link => link != 0 || !_isUnfinalised))
                {
                    yield return link;
                }

                if (LiesPastEnd(list.Link(0)))
                {
                    yield return list.Link(0);
                    yield break;
                }
            }
        }
        else if (first != 0)
        {
            yield return first;
        }
    }

    private void OpenNext()
    {
        Address = _addresses.Current;
        _hasNext = _addresses.MoveNext();
        if (LiesPastEnd(Address))
        {
            CutOff();
            return;
        }

        (string id, long bytes, _) = _blocks.Header(Address);
        long start = Address + MdfBlocks.HeaderBytes;
        if (id is "LD" or "DV")
        {
            throw Unsupported("stored by columns");
        }

        if (id == "DT" && _isUnfinalised && !_hasNext)
        {
            // The stated length is stale, unless only padding follows it.
            long found = _blocks.NextBlock(start) - Address;
            bytes = bytes <= found && bytes > found - 8 && bytes >= MdfBlocks.HeaderBytes ? bytes : found;
        }

        bool passesEnd = bytes > _blocks.Length - Address;
        if (id is not ("DT" or "DZ") || bytes < MdfBlocks.HeaderBytes || (passesEnd && _blocks.NextBlock(start) < _blocks.Length))
        {
            throw _blocks.Damaged(Address, "the kind or length of a data block cannot be true");
        }

        if (passesEnd)
        {
            CutOff();
        }

        if (id == "DT")
        {
            (_plainAt, _plainLeft) = (start, Math.Min(bytes - MdfBlocks.HeaderBytes, _blocks.Length - start));
        }
        else if (!passesEnd)
        {
            Unpack(start, bytes - MdfBlocks.HeaderBytes - ZipFields);
        }
    }

    private void CutOff()
    {
        if (_hasNext && !LiesPastEnd(_addresses.Current))
        {
            throw _blocks.Damaged(Address, "a block in the middle of the data is missing");
        }

        (IsCutOff, _hasNext) = (true, false);
    }

    private void Unpack(long start, long packedBytes)
    {
        Span<byte> fields = stackalloc byte[ZipFields];
        _blocks.Read(start, fields);
        int method = fields[2];
        long columns = BinaryPrimitives.ReadUInt32LittleEndian(fields[4..]), bytes = BinaryPrimitives.ReadInt64LittleEndian(fields[8..]);
        if (!fields.StartsWith("DT"u8) || method > 1)
        {
            throw Unsupported(method > 1 ? "packed by another method than deflate" : "stored by columns");
        }

        if (bytes < 0 || bytes > HighestRatio * packedBytes || (method == 1 && columns == 0))
        {
            throw _blocks.Damaged(Address, "the size of a packed block cannot be true");
        }

        BinaryLimits.Check(_blocks.File, bytes, BinaryLimits.MdfPackedBlockBytes, "bytes in one packed block");
        Span<byte> records = Append((int)bytes), inflated = method == 0 ? records : _transposed.Take((int)bytes).Span;
        if (!TryInflate(inflated))
        {
            throw _blocks.Damaged(Address, "a packed block does not unpack to its stated size and checksum");
        }

        if (method == 1)
        {
            Transpose(inflated, records, (int)Math.Min(columns, bytes + 1));
        }
    }

    private bool TryInflate(Span<byte> bytes)
    {
        try
        {
            using var zlib = new ZLibStream(_blocks.Stream, CompressionMode.Decompress, leaveOpen: true);
            return zlib.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length && zlib.ReadByte() < 0;
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException)
        {
            return false;
        }
    }

    /// <summary>The first bytes of all rows are stored first, then the second. What fills no row is stored as it is.</summary>
    private static void Transpose(ReadOnlySpan<byte> stored, Span<byte> records, int columns)
    {
        int rows = stored.Length / columns;

        // So few rows at a time stay in the cache.
        const int Band = 64;
        for (int first = 0; first < rows; first += Band)
        {
            for (int column = 0; column < columns; column++)
            {
                int at = (first * columns) + column;
                foreach (byte value in stored.Slice((column * rows) + first, Math.Min(Band, rows - first)))
                {
                    records[at] = value;
                    at += columns;
                }
            }
        }

        stored[(rows * columns)..].CopyTo(records[(rows * columns)..]);
    }

    private LogException Unsupported(string how) => new(
        _blocks.File, MdfBlocks.Place(Address), $"its data is {how}, which cannot be read. Save it as MDF 4.1, or export it as CSV.");
}
