using System.Buffers.Binary;
using System.IO.Compression;
using K4os.Compression.LZ4;

namespace LoadSpec.Logs.Parquet;

/// <summary>Unpacks a page to exactly its declared size.</summary>
internal sealed class PageCodec : IDisposable
{
    private ZstdSharp.Decompressor? _zstd;

    /// <param name="codec"><c>CompressionCodec</c> of parquet.thrift.</param>
    /// <param name="packed">The page as stored.</param>
    /// <param name="page">Takes the result.</param>
    public void Unpack(long codec, ArraySegment<byte> packed, Span<byte> page)
    {
        int length = page.IsEmpty ? 0 : codec switch
        {
            0 => packed.AsSpan().TryCopyTo(page) ? packed.Count : -1,
            1 => Snappy(packed, page),
            2 => Gzip(packed, page),
            4 => Brotli(packed, page),
            5 => IsHadoopLz4(packed, page) ? page.Length : Lz4(packed, page),
            6 => Zstd(packed, page),
            7 => Lz4(packed, page),
            _ => throw new NotSupportedException("it is compressed with LZO or an unknown codec"),
        };
        if (length != page.Length)
        {
            throw new InvalidDataException("a page does not unpack to its stated size");
        }
    }

    public void Dispose() => _zstd?.Dispose();

    private static int Snappy(ReadOnlySpan<byte> packed, Span<byte> page)
    {
        // The library allocates what the stream declares.
        int at = 0;
        return ThriftStruct.Varint(packed, ref at) == (ulong)page.Length ? Snappier.Snappy.Decompress(packed, page) : -1;
    }

    private static int Gzip(ArraySegment<byte> packed, Span<byte> page)
    {
        using var stream = new GZipStream(new MemoryStream(packed.Array!, packed.Offset, packed.Count), CompressionMode.Decompress);
        int length = stream.ReadAtLeast(page, page.Length, throwOnEndOfStream: false);
        return stream.ReadByte() < 0 ? length : -1;
    }

    private static int Brotli(ReadOnlySpan<byte> packed, Span<byte> page) =>
        BrotliDecoder.TryDecompress(packed, page, out int length) ? length : -1;

    private static int Lz4(ReadOnlySpan<byte> packed, Span<byte> page) => LZ4Codec.Decode(packed, page);

    /// <summary>Writers disagree on this codec: Hadoop puts two big-endian sizes before each block, others write one bare block.</summary>
    private static bool IsHadoopLz4(ReadOnlySpan<byte> packed, Span<byte> page)
    {
        while (packed.Length >= 8)
        {
            uint size = BinaryPrimitives.ReadUInt32BigEndian(packed), stored = BinaryPrimitives.ReadUInt32BigEndian(packed[4..]);
            if (size > page.Length || stored > packed.Length - 8 || Lz4(packed.Slice(8, (int)stored), page[..(int)size]) != size)
            {
                return false;
            }

            packed = packed[(8 + (int)stored)..];
            page = page[(int)size..];
        }

        return packed.IsEmpty && page.IsEmpty;
    }

    private int Zstd(ReadOnlySpan<byte> packed, Span<byte> page) => (_zstd ??= new()).Unwrap(packed, page);
}
