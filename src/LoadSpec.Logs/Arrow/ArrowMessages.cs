using System.Buffers.Binary;
using Apache.Arrow;
using Apache.Arrow.Compression;
using Apache.Arrow.Ipc;
using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Columns;

namespace LoadSpec.Logs.Arrow;

/// <summary>
/// The messages of an Arrow file or stream. Apache.Arrow's own readers load and unpack every column of a batch at once, at whatever
/// size the file states, so they are given the schema only. The field ids are those of Message.fbs and File.fbs.
/// </summary>
internal sealed class ArrowMessages(string file, Stream stream) : IDisposable
{
    public const int DictionaryBatch = 2, RecordBatch = 3;

    private const int SchemaMessage = 1, MessageType = 1, BodyLength = 3;
    private const int FooterSchema = 1, FooterDictionaries = 2, FooterBatches = 3, BlockBytes = 24, Trailer = 10;

    private readonly long _length = stream.Length;
    private readonly Dictionary<CompressionCodecType, ICompressionCodec> _codecs = [];
    private long _spent;

    public static ReadOnlySpan<byte> Signature => "ARROW1\0\0"u8;

    /// <summary>Where the latest message starts.</summary>
    public long Position { get; private set; }

    /// <summary>Null unless the file is cut off. It is 0 if that is not within the rows of a batch.</summary>
    public long? LostRows { get; private set; }

    public void Read(long at, Span<byte> bytes)
    {
        if (at < 0 || at > _length - bytes.Length)
        {
            throw new InvalidDataException("an offset or a length leads outside the file");
        }

        stream.Position = at;
        if (stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) < bytes.Length)
        {
            throw new InvalidDataException("it became shorter while it was read");
        }
    }

    /// <summary>Counts what has been read or unpacked against the limit.</summary>
    public void Spend(long bytes)
    {
        _spent += Math.Min(bytes, long.MaxValue / 2);
        if (_spent > BinaryLimits.UnpackedBytes(_length))
        {
            throw BinaryLimits.UnpacksTooFar(file);
        }
    }

    public ICompressionCodec Codec(CompressionCodecType type) =>
        _codecs.GetValueOrDefault(type) ?? (_codecs[type] = new CompressionCodecFactory().CreateCodec(type));

    public (Schema Schema, ArrowSchema Walked) ReadSchema()
    {
        byte[]? footer = Footer();
        byte[] bytes = footer ?? Header(IsFile() ? Signature.Length : 0) ?? throw new InvalidDataException("it ends within its schema");
        var root = FlatTable.Root(bytes);
        if (root.Child(footer is null ? ArrowSchema.MessageHeader : FooterSchema) is not { } schema
            || (footer is null && (root.Byte(MessageType) != SchemaMessage || root.Int64(BodyLength) != 0)))
        {
            throw new InvalidDataException("it has no schema");
        }

        if (schema.Int16(0) is not (null or 0))
        {
            throw new LogException(file, null, "it is a big-endian Arrow file, which cannot be read. Export it as Parquet.");
        }

        var walked = new ArrowSchema(schema);
        byte[] length = BitConverter.GetBytes(bytes.Length);
        if (footer is not null)
        {
            // The library makes room for as many batches as the footer states.
            _ = Listed(root);
            using var fileReader = new ArrowFileReader(new MemoryStream([.. Signature, .. footer, .. length, .. Signature[..6]]));
            return (fileReader.Schema, walked);
        }

        using var streamReader = new ArrowStreamReader(new MemoryStream([0xFF, 0xFF, 0xFF, 0xFF, .. length, .. bytes]));
        return (streamReader.Schema, walked);
    }

    /// <summary>In the order in which they apply. A file that has lost its footer is read as the stream that it holds.</summary>
    public IEnumerable<(int Type, FlatTable Header, long Body, long BodyBytes)> All()
    {
        Queue<long>? listed = Footer() is { } footer ? Listed(FlatTable.Root(footer)) : null;
        for (long next = IsFile() ? Signature.Length : 0; listed is null || listed.TryDequeue(out next);)
        {
            byte[]? bytes = Header(next);
            if (bytes is not { Length: > 0 })
            {
                // Only a stream may end without a mark.
                bool isWhole = bytes is not null || (next == _length && !IsFile());
                LostRows = isWhole ? null : 0;
                RefuseIfListed();
                break;
            }

            var message = FlatTable.Root(bytes);
            FlatTable header = message.Child(ArrowSchema.MessageHeader) ?? throw new InvalidDataException("a message is empty");
            long body = next + 8 + bytes.Length, bodyBytes = message.Int64(BodyLength);
            if (bodyBytes < 0 || message.Int16(0) is not >= 3)
            {
                throw new InvalidDataException("a message has an impossible length or version");
            }

            if (bodyBytes > _length - body)
            {
                LostRows = message.Byte(MessageType) == RecordBatch ? header.Int64(0) : 0;
                RefuseIfListed();
                break;
            }

            yield return (message.Byte(MessageType), header, body, bodyBytes);
            next = body + bodyBytes;
        }

        void RefuseIfListed()
        {
            if (listed is not null)
            {
                throw new InvalidDataException("its footer lists a batch that is not there");
            }
        }
    }

    public void Dispose()
    {
        foreach (ICompressionCodec codec in _codecs.Values)
        {
            codec.Dispose();
        }
    }

    private static Queue<long> Listed(FlatTable footer)
    {
        Queue<long> starts = [];
        HashSet<long> seen = [];
        foreach (int list in (int[])[FooterDictionaries, FooterBatches])
        {
            for (ReadOnlySpan<byte> blocks = footer.Items(list, BlockBytes); !blocks.IsEmpty; blocks = blocks[BlockBytes..])
            {
                long start = BinaryPrimitives.ReadInt64LittleEndian(blocks);
                starts.Enqueue(start > 0 && seen.Add(start) ? start : throw new InvalidDataException("its footer is malformed"));
            }
        }

        return starts;
    }

    private bool IsFile()
    {
        Span<byte> start = stackalloc byte[Signature.Length];
        Read(0, start);
        return start.SequenceEqual(Signature);
    }

    private byte[]? Footer()
    {
        Span<byte> trailer = stackalloc byte[Trailer];
        if (!IsFile() || _length < Signature.Length + Trailer)
        {
            return null;
        }

        Read(_length - Trailer, trailer);
        int bytes = BinaryPrimitives.ReadInt32LittleEndian(trailer);
        return trailer.EndsWith(Signature[..6]) ? Metadata(_length - Trailer - bytes, bytes) : null;
    }

    /// <summary>Empty at the mark of the end; null where the file ends first.</summary>
    private byte[]? Header(long at)
    {
        Position = at;
        Span<byte> prefix = stackalloc byte[8];
        if (at > _length - prefix.Length)
        {
            return null;
        }

        Read(at, prefix);
        int bytes = BinaryPrimitives.ReadInt32LittleEndian(prefix[4..]);
        if (BinaryPrimitives.ReadInt32LittleEndian(prefix) != -1)
        {
            throw new InvalidDataException("no message starts where one should");
        }

        return bytes > _length - at - prefix.Length && bytes <= BinaryLimits.ArrowHeaderBytes ? null : Metadata(at + prefix.Length, bytes);
    }

    private byte[] Metadata(long at, int length)
    {
        if (length < 0 || length > Math.Min(_length, BinaryLimits.ArrowHeaderBytes))
        {
            throw new InvalidDataException("the length of a header or footer cannot be true");
        }

        Spend(length);
        byte[] bytes = new byte[length];
        Read(at, bytes);
        return bytes;
    }
}
