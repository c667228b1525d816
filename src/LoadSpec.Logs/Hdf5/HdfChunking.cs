using LoadSpec.Logs.Binary;

namespace LoadSpec.Logs.Hdf5;

/// <summary>How a vector or matrix is cut into chunks, and how those are packed.</summary>
internal sealed class HdfChunking
{
    public const string NeverWritten = "its values were never written. Use another channel.";
    public const int Deflate = 1, Shuffle = 2, Fletcher32 = 3;

    private const int SingleChunk = 1, ExtensibleArray = 4, SizesAt = 5, BestDeflateRatio = 1032;

    /// <summary>Beyond these, an extensible array keeps its entries in pages, which PureHDF looks for in the wrong place.</summary>
    private const int MostUnpagedChunks = 131_060;

    public HdfChunking(HdfFile file, HdfShape shape, int elementBytes, HdfBytes layout, HdfBytes? filters)
    {
        (Shape, ElementBytes, Layout) = (shape, elementBytes, layout.Rest.ToArray());
        bool isOld = layout.Byte() == 3;
        layout.Skip(1);
        int flags = isOld ? 0 : layout.Byte(), rank = layout.Byte() - 1;
        Address = isOld ? layout.Long() : 0;
        int sizeBytes = isOld ? 4 : layout.Byte();
        Sizes = [layout.Number(sizeBytes), rank == 2 ? layout.Number(sizeBytes) : 1];
        double bytes = (double)Sizes[0] * Sizes[1] * elementBytes;
        if (rank != shape.Sizes.Length || Sizes.Min() < 1 || layout.Number(sizeBytes) != elementBytes)
        {
            throw layout.Damaged("a dataset's chunks do not fit it");
        }

        Bytes = (int)Math.Min(bytes, BinaryLimits.HdfChunkBytes);
        int index = isOld ? 0 : layout.Byte();
        if (!isOld)
        {
            if (index == SingleChunk && (flags & 2) != 0 && (ulong)layout.Take(12).Long() > (ulong)MostStoredBytes)
            {
                throw layout.Damaged("a chunk has an impossible size");
            }

            IsTransposed = index == ExtensibleArray && shape.Limits is [_, HdfFile.Undefined];
            if (IsTransposed)
            {
                int second = SizesAt + sizeBytes, end = second + sizeBytes;
                Layout = [.. Layout[..SizesAt], .. Layout[second..end], .. Layout[SizesAt..second], .. Layout[end..]];
            }

            // The parameters of a fixed array, an extensible array and a version 2 B-tree.
            Address = layout.Skip(index switch { 3 => 1, ExtensibleArray => 5, 5 => 6, _ => 0 }).Long();
        }

        Filters = filters is null ? [] : ReadFilters(filters);
        double chunks = Count(shape.Sizes), indexed = Count(shape.Sizes.Zip(shape.Limits, Math.Max));
        Problem = Filters.Where(filter => filter is not (Deflate or Shuffle or Fletcher32)).ToArray() switch
        {
            [int filter, ..] => $"it is packed with {FilterName(filter)}, which cannot be read. Save it with gzip, or uncompressed.",
            _ when Address == HdfFile.Undefined => NeverWritten,
            _ when (flags & 1) != 0 => "its last chunk is packed unlike the others. Save it again with the default settings.",
            _ when bytes > Math.Min(BinaryLimits.HdfChunkBytes, BestDeflateRatio * file.Length) =>
                "its chunks are larger than 256 MiB, or than the file can hold. Save it in smaller chunks.",
            _ when chunks > file.Length || chunks * bytes > BestDeflateRatio * file.Length =>
                "it declares far more values than the file can hold. Trim it to those that were written.",
            _ when index == ExtensibleArray && indexed > MostUnpagedChunks =>
                "it may grow, and has more than 131,060 chunks, which is the limit. Save it in larger chunks, as h5repack can.",
            _ => null,
        };

        double Count(IEnumerable<long> sizes) =>
            sizes.Select((size, axis) => Math.Ceiling((double)size / Sizes[axis])).Aggregate((a, b) => a * b);
    }

    public HdfShape Shape { get; }

    public int ElementBytes { get; }

    /// <summary>PureHDF fails on an index that grows along the second axis. The same chunks are found with the axes exchanged.</summary>
    public bool IsTransposed { get; }

    /// <summary>The message, as PureHDF is to see it.</summary>
    public byte[] Layout { get; }

    /// <summary>Of the index of chunks.</summary>
    public long Address { get; }

    /// <summary>The rows and columns of a chunk.</summary>
    public long[] Sizes { get; }

    public int Bytes { get; }

    /// <summary>Deflate adds a little to what it cannot shrink.</summary>
    public long MostStoredBytes => Bytes + (Bytes / 4) + 1024L;

    public int[] Filters { get; }

    public string? Problem { get; }

    private static string FilterName(int filter) => filter switch
    {
        4 => "SZIP",
        5 => "the N-bit filter",
        6 => "the scale-offset filter",
        307 => "bzip2",
        32000 => "LZF",
        32001 or 32026 => "Blosc",
        32004 => "LZ4",
        32015 => "Zstandard",
        _ => $"filter {filter}",
    };

    private int[] ReadFilters(HdfBytes message)
    {
        bool isOld = message.Byte() == 1;
        int[] filters = new int[message.Byte()];
        message.Skip(isOld ? 6 : 0);
        for (int i = 0; i < filters.Length; i++)
        {
            filters[i] = message.Short();
            int nameBytes = isOld || filters[i] >= 256 ? message.Short() : 0, values = message.Skip(2).Short();
            HdfBytes settings = message.Skip(nameBytes).Take(4 * (isOld ? values + (values & 1) : values));
            if (filters.AsSpan(0, i).Contains(filters[i]) || (filters[i] == Shuffle && settings.Number(4) != ElementBytes))
            {
                throw message.Damaged("a dataset's filters do not fit it");
            }
        }

        return filters;
    }
}
