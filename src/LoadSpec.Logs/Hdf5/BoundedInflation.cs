using System.IO.Compression;
using System.Runtime.InteropServices;
using PureHDF.Filters;

namespace LoadSpec.Logs.Hdf5;

/// <summary>Stands in for PureHDF's deflate filter, which goes on past the size of a chunk for as long as the data does.</summary>
internal sealed class BoundedInflation : IH5Filter
{
    private const int ChecksumBytes = 4;

    /// <summary>From the range for private use, so that other users of PureHDF in the process keep their filter.</summary>
    public ushort FilterId => 60_001;

    public string Name => "bounded inflation";

    /// <summary>Returns the number by which to ask for it.</summary>
    public static ushort Register()
    {
        var filter = new BoundedInflation();
        H5Filter.Register(filter);
        return filter.FilterId;
    }

    public Memory<byte> Filter(FilterInfo info)
    {
        ArraySegment<byte> packed = MemoryMarshal.TryGetArray<byte>(info.Buffer, out var segment) ? segment : info.Buffer.ToArray();
        using var stream = new ZLibStream(new MemoryStream(packed.Array!, packed.Offset, packed.Count), CompressionMode.Decompress);

        // Asking for more than is due makes zlib reach its own checksum, and shows a chunk that is too long.
        byte[] chunk = GC.AllocateUninitializedArray<byte>(info.ChunkSize + ChecksumBytes + 1);
        return chunk.AsMemory(0, stream.ReadAtLeast(chunk, chunk.Length, throwOnEndOfStream: false));
    }

    public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) => [];
}
