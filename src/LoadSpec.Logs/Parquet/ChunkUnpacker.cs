using System.Buffers.Binary;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using LoadSpec.Logs.Binary;

namespace LoadSpec.Logs.Parquet;

/// <summary>
/// Rewrites one column chunk in memory as the plainest Parquet file: one column of the physical type, in uncompressed version 1 pages.
/// </summary>
/// <remarks>
/// Parquet.Net 6.1 believes every size in a header, never returns from a cut-off one, ignores page checksums and LZ4 faults, and refuses a
/// whole file for one column of a type that it lacks. So it is given only headers written here. This is also its cheapest path: no
/// asynchronous file reads, no array for each compressed page, and no levels where nothing is null. Field ids follow parquet.thrift.
/// </remarks>
internal sealed class ChunkUnpacker(string file, Stream stream) : IDisposable
{
    private const int DataPage = 0, DictionaryPage = 2, DataPageV2 = 3;
    private const int Plain = 0, PlainDictionary = 2, Rle = 3, RleDictionary = 8, ByteStreamSplit = 9;
    private const int DeltaPacked = 5, DeltaLengths = 6, DeltaByteArray = 7;

    private readonly PooledBuffer<byte> _stored = new(), _unpacked = new();
    private readonly ThriftWriter _output = new();
    private readonly PageCodec _codecs = new();
    private readonly long _fileBytes = stream.Length;
    private long _earlierBytes, _chunkBytes;

    // Where the output holds the last chunk's values as they would lie in an array, if all its pages do.
    private readonly List<Range> _plainValues = [];
    private bool _isAllPlain;

    /// <summary>The stream is valid until the next call. Its column is optional only if <paramref name="hasLevels"/>.</summary>
    public MemoryStream Unpack(ThriftStruct chunk, ParquetColumn column, int rows, out bool hasLevels)
    {
        if (chunk.Text(1) is { Length: > 0 } || chunk.Child(8) is not null || chunk.Child(3) is not { } about)
        {
            throw new NotSupportedException("it is encrypted, or stored in another file");
        }

        long start = about.Required(9), length = about.Required(7);
        start = about.Integer(11) is > 0 and long dictionary && (dictionary < start || start == 0) ? dictionary : start;
        if (start < 4 || length < 0 || length > _fileBytes - start || about.Required(5) != rows || about.Required(1) != (long)column.Type)
        {
            throw new InvalidDataException("the footer describes it wrongly");
        }

        // Early parquet-mr left the dictionary page's header out of the length.
        length = Math.Min(length + 100, _fileBytes - start);
        (_earlierBytes, _chunkBytes) = (_earlierBytes + _chunkBytes, 0);
        Charge(length);
        _earlierBytes += length;
        stream.Position = start;
        stream.ReadExactly(_stored.Take((int)length).Span);

        var pages = new ArraySegment<byte>(_stored.Items, 0, (int)length);
        hasLevels = !TryWritePages(pages, column, about.Required(4), rows, keepLevels: false);
        if (hasLevels)
        {
            TryWritePages(pages, column, about.Required(4), rows, keepLevels: true);
        }

        WriteFooter(column, rows, hasLevels ? column.OptionalLevels : 0);
        return _output.OpenWritten();
    }

    /// <summary>
    /// Copies the last chunk's values if they are stored as they lie in memory and none is null. Parquet.Net would hand each page to
    /// another thread to do the same.
    /// </summary>
    public bool TryCopyPlain(Span<byte> values)
    {
        if (!_isAllPlain)
        {
            return false;
        }

        foreach (Range page in _plainValues)
        {
            ReadOnlySpan<byte> stored = _output.Written[page];
            stored.CopyTo(values);
            values = values[stored.Length..];
        }

        return true;
    }

    public void Dispose()
    {
        _stored.Dispose();
        _unpacked.Dispose();
        _output.Dispose();
        _codecs.Dispose();
    }

    private static int Within(long size, long most) =>
        size >= 0 && size <= most ? (int)size : throw new InvalidDataException("a page states a size that cannot be right");

    /// <summary>The levels are one run, of the level that means "present".</summary>
    private static bool HasNoNulls(ReadOnlySpan<byte> levels, int count, int present)
    {
        int at = 0;
        return !levels.IsEmpty && ThriftStruct.Varint(levels, ref at) == (ulong)count << 1 && at < levels.Length && levels[at] == present;
    }

    private static void JoinStreams(ReadOnlySpan<byte> streams, Span<byte> values, int width)
    {
        int count = streams.Length % width == 0 ? streams.Length / width : throw new InvalidDataException("a page ends within a value");
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = streams[(i % width * count) + (i / width)];
        }
    }

    /// <summary>False, and unfinished, where levels were to be dropped but a page may hold a null.</summary>
    private bool TryWritePages(ArraySegment<byte> pages, ParquetColumn column, long codec, int rows, bool keepLevels)
    {
        _output.Clear();
        _output.Bytes("PAR1"u8);
        _chunkBytes = 0;
        _plainValues.Clear();
        _isAllPlain = !keepLevels && BitConverter.IsLittleEndian
            && column.Type is PhysicalType.Int32 or PhysicalType.Int64 or PhysicalType.Float or PhysicalType.Double;
        for (bool hasDictionary = false; rows > 0;)
        {
            var header = new ThriftStruct(pages);
            pages = pages[header.Length..];
            ArraySegment<byte> packed = pages[..Within(header.Required(3), pages.Count)];
            pages = pages[packed.Count..];
            if (header.Integer(4) is { } crc && (uint)crc != Crc32.HashToUInt32(packed))
            {
                throw new InvalidDataException("a page fails its checksum");
            }

            int size = Within(header.Required(2), int.MaxValue);
            Charge(size);
            Span<byte> page = codec == 0 && size == packed.Count ? packed : _unpacked.Take(size).Span;
            long type = header.Required(1);
            ThriftStruct about = header.Child(type switch { DataPage => 5, DictionaryPage => 7, DataPageV2 => 8, _ => 0 })
                ?? throw new InvalidDataException("a page is of no known kind");
            if (type == DictionaryPage)
            {
                _codecs.Unpack(codec, packed, page);
                int entries = Within(
                    about.Required(1), column.Type == PhysicalType.Boolean ? Math.Min(size, 1) * 2 : size / column.LeastBytes);
                _output.Begin().Int32(1, DictionaryPage).Int32(2, size).Int32(3, size)
                    .Child(7).Int32(1, entries).Int32(2, Plain).End().End();
                _output.Bytes(page);
                hasDictionary = true;
                continue;
            }

            int count = Within(about.Required(1), rows);
            ReadOnlySpan<byte> values = SplitPage(about, type, column, codec, packed, page, out ReadOnlySpan<byte> levels);
            if (count == 0)
            {
                continue;
            }

            if (!keepLevels && column.OptionalLevels > 0 && !HasNoNulls(levels, count, column.OptionalLevels))
            {
                return false;
            }

            long encoding = values.IsEmpty ? Plain : about.Required(type == DataPage ? 2 : 4);
            if (encoding is PlainDictionary or RleDictionary && !hasDictionary)
            {
                throw new InvalidDataException("its dictionary is missing");
            }

            WriteDataPage(column, count, encoding, keepLevels ? levels : [], values);
            rows -= count;
        }

        return true;
    }

    /// <summary>Unpacks a data page into its definition levels and its values.</summary>
    private ReadOnlySpan<byte> SplitPage(
        ThriftStruct about,
        long type,
        ParquetColumn column,
        long codec,
        ArraySegment<byte> packed,
        Span<byte> page,
        out ReadOnlySpan<byte> levels)
    {
        if (type == DataPageV2)
        {
            int most = Math.Min(packed.Count, page.Length), start = Within(about.Required(6), most);
            int end = start + Within(about.Required(5), most - start);
            levels = packed[start..end];
            _codecs.Unpack(about.Flag(7) == false ? 0 : codec, packed[end..], page[end..]);
            return page[end..];
        }

        _codecs.Unpack(codec, packed, page);
        if (column.OptionalLevels == 0)
        {
            levels = [];
            return page;
        }

        if (about.Required(3) != Rle)
        {
            throw new NotSupportedException("its nulls are in the withdrawn BIT_PACKED encoding");
        }

        levels = page.Slice(4, Within(page.Length < 4 ? -1 : BinaryPrimitives.ReadInt32LittleEndian(page), page.Length - 4));
        return page[(4 + levels.Length)..];
    }

    private void WriteDataPage(ParquetColumn column, int count, long encoding, ReadOnlySpan<byte> levels, ReadOnlySpan<byte> values)
    {
        bool known = encoding switch
        {
            Plain or ByteStreamSplit => true,
            PlainDictionary or RleDictionary => values[0] <= 32,
            Rle => column.Type == PhysicalType.Boolean && values.Length >= 4,
            DeltaPacked => column.Type is PhysicalType.Int32 or PhysicalType.Int64,
            DeltaLengths or DeltaByteArray => column.Type is PhysicalType.ByteArray or PhysicalType.FixedByteArray,
            _ => false,
        };
        if (!known)
        {
            throw new NotSupportedException("a page is in an unknown encoding");
        }

        if (encoding is DeltaLengths or DeltaByteArray)
        {
            int used = ChargeLengths(values, count);
            if (encoding == DeltaByteArray)
            {
                ChargeLengths(values[used..], count);
            }
        }

        // Parquet.Net expects no length before run-length booleans, and joins no byte streams of fixed-length arrays.
        values = encoding == Rle ? values[4..] : values;
        bool join = encoding == ByteStreamSplit && column.Type == PhysicalType.FixedByteArray, expand = encoding == DeltaPacked;
        int valueBytes = expand ? DeltaIntegers.Count(values, count) * column.LeastBytes : values.Length;
        Charge(expand ? valueBytes : 0);
        int size = (levels.IsEmpty ? 0 : 4 + levels.Length) + valueBytes;
        _output.Begin().Int32(1, DataPage).Int32(2, size).Int32(3, size);
        _output.Child(5).Int32(1, count).Int32(2, join || expand ? Plain : (int)encoding).Int32(3, Rle).Int32(4, Rle).End().End();
        if (!levels.IsEmpty)
        {
            BinaryPrimitives.WriteInt32LittleEndian(_output.Append(4), levels.Length);
            _output.Bytes(levels);
        }

        _isAllPlain &= (encoding == Plain || expand) && valueBytes == (long)count * column.LeastBytes;
        _plainValues.Add(_output.Length..(_output.Length + valueBytes));
        Span<byte> target = _output.Append(valueBytes);
        if (expand)
        {
            DeltaIntegers.Expand(values, target, column.LeastBytes);
        }
        else if (join)
        {
            JoinStreams(values, target, column.ByteWidth);
        }
        else
        {
            values.CopyTo(target);
        }
    }

    /// <summary>Strings that share their starts can unpack to far more than their page. Returns the bytes that the lengths take.</summary>
    private int ChargeLengths(ReadOnlySpan<byte> values, int rows)
    {
        using var buffer = new PooledBuffer<uint>();
        Span<uint> lengths = buffer.Take(DeltaIntegers.Count(values, rows)).Span;
        int used = DeltaIntegers.Expand(values, MemoryMarshal.AsBytes(lengths), sizeof(uint));
        foreach (uint length in lengths)
        {
            Charge(length);
        }

        return used;
    }

    private void Charge(long bytes)
    {
        _chunkBytes += bytes;
        BinaryLimits.Check(file, _chunkBytes, BinaryLimits.ParquetChunkBytes, "bytes in one column of a row group");
        if (_earlierBytes + _chunkBytes > BinaryLimits.UnpackedBytes(_fileBytes))
        {
            throw BinaryLimits.UnpacksTooFar(file);
        }
    }

    private void WriteFooter(ParquetColumn column, int rows, int optionalLevels)
    {
        // An INT96 is stored as twelve plain bytes; read as a date, it would lose its nanoseconds.
        int type = (int)(column.Type == PhysicalType.Int96 ? PhysicalType.FixedByteArray : column.Type);
        int width = column.Type switch { PhysicalType.Int96 => 12, PhysicalType.Boolean => 1, _ => column.ByteWidth };
        int start = _output.Length, groups = Math.Max(0, optionalLevels - 1);

        _output.Begin().Int32(1, 1).List(2, ThriftType.Struct, groups + 2).Begin().Text(4, "root"u8).Int32(5, 1).End();
        for (int i = 0; i < groups; i++)
        {
            _output.Begin().Int32(3, 1).Text(4, "v"u8).Int32(5, 1).End();
        }

        _output.Begin().Int32(1, type).Int32(2, width).Int32(3, optionalLevels > 0 ? 1 : 0).Text(4, "v"u8).End();
        _output.Int64(3, rows).List(4, ThriftType.Struct, 1).Begin().List(1, ThriftType.Struct, 1).Begin().Int64(2, 0);
        _output.Child(3).Int32(1, type).List(2, ThriftType.I32, 0).List(3, ThriftType.Binary, groups + 1);
        for (int i = 0; i <= groups; i++)
        {
            _output.TextItem("v"u8);
        }

        _output.Int32(4, 0).Int64(5, rows).Int64(6, start - 4).Int64(7, start - 4).Int64(9, 4).End().End();
        _output.Int64(2, start - 4).Int64(3, rows).End().End();
        int length = _output.Length - start;
        BinaryPrimitives.WriteInt32LittleEndian(_output.Append(4), length);
        _output.Bytes("PAR1"u8);
    }
}
