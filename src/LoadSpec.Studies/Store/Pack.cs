using System.Buffers.Binary;
using System.IO.Hashing;
using LoadSpec.Studies.Files;
using Microsoft.Win32.SafeHandles;

namespace LoadSpec.Studies.Store;

/// <summary>Where a record lies, and the CRC-32 of its bytes.</summary>
internal readonly record struct PackEntry(Pack Pack, long Offset, int Length, uint Crc);

/// <summary>
/// Two files that one process appends to: <c>.data</c> holds records end to end, and <c>.index</c> an entry of fixed size for each: key,
/// offset, length, the record's CRC-32, and the entry's own. An entry is written after its record, and both are checked when read, so
/// nothing needs to be flushed: a crash can only lose records.
/// </summary>
internal sealed class Pack(string stem) : IDisposable
{
    public const string IndexEnding = ".index";

    private const int OffsetAt = StoreKey.Bytes, LengthAt = OffsetAt + 8, CrcAt = LengthAt + 4, OwnCrcAt = CrcAt + 4;
    private const int EntryBytes = OwnCrcAt + 4;
    private const FileShare Sharing = FileShare.ReadWrite | FileShare.Delete;

    private readonly Lock _opening = new();
    private SafeFileHandle? _data;
    private SafeFileHandle? _index;
    private long _dataBytes;
    private long _indexBytes;

    private string DataPath => stem + ".data";

    /// <summary>About how many entries an index holds.</summary>
    public static int EntriesIn(string index) => (int)((FileStamp.Of(index)?.Bytes ?? 0) / EntryBytes);

    /// <returns>How many entries are damaged or cut short.</returns>
    public int ReadIndex(Dictionary<StoreKey, PackEntry> entries)
    {
        int damaged = 0;
        try
        {
            using var index = new FileStream(stem + IndexEnding, FileMode.Open, FileAccess.Read, Sharing, 1 << 16);
            Span<byte> entry = stackalloc byte[EntryBytes];
            for (int read; (read = index.ReadAtLeast(entry, EntryBytes, throwOnEndOfStream: false)) > 0;)
            {
                if (read < EntryBytes
                    || Crc32.HashToUInt32(entry[..OwnCrcAt]) != BinaryPrimitives.ReadUInt32LittleEndian(entry[OwnCrcAt..]))
                {
                    damaged++;
                    continue;
                }

                entries[StoreKey.Read(entry)] = new PackEntry(
                    this,
                    BinaryPrimitives.ReadInt64LittleEndian(entry[OffsetAt..]),
                    BinaryPrimitives.ReadInt32LittleEndian(entry[LengthAt..]),
                    BinaryPrimitives.ReadUInt32LittleEndian(entry[CrcAt..]));
            }
        }
        catch (IOException)
        {
            damaged++;
        }

        return damaged;
    }

    /// <summary>Null where the record is damaged or gone. Any thread may call it.</summary>
    public byte[]? Read(PackEntry entry)
    {
        try
        {
            lock (_opening)
            {
                _data ??= File.OpenHandle(DataPath, FileMode.Open, FileAccess.Read, Sharing);
            }

            byte[] record = GC.AllocateUninitializedArray<byte>(entry.Length);
            int filled = 0;
            while (filled < record.Length && RandomAccess.Read(_data, record.AsSpan(filled), entry.Offset + filled) is > 0 and int read)
            {
                filled += read;
            }

            return filled == record.Length && Crc32.HashToUInt32(record) == entry.Crc ? record : null;
        }
        catch (IOException)
        {
            return null;
        }
    }

    /// <summary>For a new pack, and one thread at a time. After a fault, the next record takes the place of the failed one.</summary>
    public PackEntry Append(StoreKey key, byte[] record)
    {
        _data ??= File.OpenHandle(DataPath, FileMode.CreateNew, FileAccess.ReadWrite, Sharing);
        _index ??= File.OpenHandle(stem + IndexEnding, FileMode.CreateNew, FileAccess.Write, Sharing);
        var added = new PackEntry(this, _dataBytes, record.Length, Crc32.HashToUInt32(record));
        Span<byte> entry = stackalloc byte[EntryBytes];
        key.Write(entry);
        BinaryPrimitives.WriteInt64LittleEndian(entry[OffsetAt..], added.Offset);
        BinaryPrimitives.WriteInt32LittleEndian(entry[LengthAt..], added.Length);
        BinaryPrimitives.WriteUInt32LittleEndian(entry[CrcAt..], added.Crc);
        BinaryPrimitives.WriteUInt32LittleEndian(entry[OwnCrcAt..], Crc32.HashToUInt32(entry[..OwnCrcAt]));
        RandomAccess.Write(_data, record, _dataBytes);
        RandomAccess.Write(_index, entry, _indexBytes);
        _dataBytes += record.Length;
        _indexBytes += EntryBytes;
        return added;
    }

    public void FlushToDisk()
    {
        if (_index is not null)
        {
            RandomAccess.FlushToDisk(_data!);
            RandomAccess.FlushToDisk(_index);
        }
    }

    public void Delete()
    {
        Dispose();
        File.Delete(stem + IndexEnding);
        File.Delete(DataPath);
    }

    public void Dispose()
    {
        _data?.Dispose();
        _index?.Dispose();
    }
}
