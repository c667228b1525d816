using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using LoadSpec.Logs.Sources;
using PureHDF;

namespace LoadSpec.Logs.Hdf5;

/// <summary>
/// The file as PureHDF sees it: with a superblock that leads to one checked dataset and no more. PureHDF opens other files as it
/// lists a group, and allocates whatever a header declares, so it is shown no group or header of the file itself.
/// </summary>
internal sealed class HdfChunkView(HdfFile file, HdfChunking chunking) : ForwardStream(Null), IDatasetStream
{
    public const string DatasetName = "d";

    private const int MostIndexBytes = 16 << 20;

    /// <summary>Past the end of any file.</summary>
    private const long HeadersAt = 1L << 60;

    private static readonly byte[] Superblock =
        [.. HdfFile.Signature, 2, 8, 8, 0, .. Numbers(8, 0, HdfFile.Undefined, HeadersAt, HeadersAt), 0, 0, 0, 0];

    private readonly byte[] _headers = Headers(chunking);
    private long _indexBytes;

    public override bool CanSeek => true;

    public override long Length => HeadersAt + _headers.Length;

    public override long Position { get; set; }

    public long ChunksRead { get; private set; }

    public void BeginRequest() => _indexBytes = 0;

    public override long Seek(long offset, SeekOrigin origin) => Position = origin == SeekOrigin.Begin ? offset : Position + offset;

    public override int Read(Span<byte> buffer)
    {
        // A stack that overflows cannot be caught.
        _indexBytes += buffer.Length;
        if (_indexBytes > MostIndexBytes || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw file.Damaged(chunking.Address, "an index of chunks runs in a circle");
        }

        if (Position >= HeadersAt)
        {
            _headers.AsSpan(checked((int)(Position - HeadersAt)), buffer.Length).CopyTo(buffer);
        }
        else if (Position < Superblock.Length)
        {
            Superblock.AsSpan(checked((int)Position), buffer.Length).CopyTo(buffer);
        }
        else
        {
            file.Fill(Position, buffer);
            if (buffer.SequenceEqual("TREE"u8))
            {
                CheckNode();
            }
        }

        Position += buffer.Length;
        return buffer.Length;
    }

    public void ReadDataset(Span<byte> buffer)
    {
        CheckStoredBytes(buffer.Length);
        file.Fill(Position, buffer);
        Position += buffer.Length;
        ChunksRead++;
    }

    /// <summary>A root group, and then its one dataset.</summary>
    private static byte[] Headers(HdfChunking chunking)
    {
        long[] sizes = [.. chunking.Shape.Sizes], limits = [.. chunking.Shape.Limits];
        if (chunking.IsTransposed)
        {
            Array.Reverse(sizes);
            Array.Reverse(limits);
        }

        // PureHDF numbers chunks by the columns that there are, and the format by those that there may be.
        if (sizes.Length == 2)
        {
            sizes[1] = Math.Max(sizes[1], limits[1]);
        }

        byte[] filters = [2, (byte)chunking.Filters.Length, .. chunking.Filters.SelectMany(Filter)];
        byte[] dataset = Header(
            (HdfMessage.Dataspace, [2, (byte)sizes.Length, 1, 1, .. Numbers(8, [.. sizes, .. limits])]),
            (HdfMessage.Datatype, [0x13, 1, 0, 0, .. Numbers(4, chunking.ElementBytes)]),
            (HdfMessage.Layout, chunking.Layout),
            (chunking.Filters.Length > 0 ? HdfMessage.Filters : 0, filters));
        const int DatasetAt = 128;
        byte[] root = Header(
            (HdfMessage.LinkInfo, [0, 0, .. Numbers(8, HdfFile.Undefined, HdfFile.Undefined)]),
            (HdfMessage.Link, [1, 0, 1, (byte)DatasetName[0], .. Numbers(8, HeadersAt + DatasetAt)]));
        return [.. root, .. new byte[DatasetAt - root.Length], .. dataset];

        // Each has flags of 0 and one setting, which only the shuffle uses.
        byte[] Filter(int filter) => filter == HdfChunking.Deflate
            ? Numbers(2, BoundedInflation.Register(), 0, 0, 0)
            : [.. Numbers(2, filter, 0, 1), .. Numbers(4, chunking.ElementBytes)];
    }

    /// <summary>Of version 1, which has no checksum.</summary>
    private static byte[] Header(params (HdfMessage Kind, byte[] Content)[] messages)
    {
        byte[] body = [.. messages.SelectMany(one => Numbers(2, (int)one.Kind, one.Content.Length, 0, 0).Concat(one.Content))];
        return [.. Numbers(2, 1, messages.Length), .. Numbers(4, 1, body.Length, 0), .. body];
    }

    private static byte[] Numbers(int size, params long[] numbers) =>
        [.. numbers.SelectMany(number => BitConverter.GetBytes(number)[..size])];

    /// <summary>PureHDF takes memory for a chunk by the size in a leaf of the tree, before it reads any of it.</summary>
    private void CheckNode()
    {
        ReadOnlySpan<byte> node = file.Window(Position, 8);
        int entryBytes = 24 + (8 * chunking.Shape.Sizes.Length);
        int leaves = node[5] == 0 ? BinaryPrimitives.ReadUInt16LittleEndian(node[6..]) : 0;
        ReadOnlySpan<byte> entries = file.Window(Position + 24, leaves * entryBytes);
        for (int at = 0; at < entries.Length; at += entryBytes)
        {
            CheckStoredBytes(BinaryPrimitives.ReadUInt32LittleEndian(entries[at..]));
        }
    }

    private void CheckStoredBytes(long count)
    {
        if (count > chunking.MostStoredBytes)
        {
            throw file.Damaged(Position, "a chunk has an impossible size");
        }
    }
}
