using System.Buffers.Binary;
using System.Net;
using System.Text;
using LoadSpec.Logs.Binary;

namespace LoadSpec.Logs.Mdf;

/// <summary>One block of an MDF 4 file: its links, which are addresses in the file or 0, and its own fields.</summary>
internal sealed record MdfBlock(long Address, string Id, long[] Links, byte[] Data)
{
    public long Link(int index) => index < Links.Length ? Links[index] : 0;

    public int UInt16(int at) => BinaryPrimitives.ReadUInt16LittleEndian(Data.AsSpan(at));

    public long UInt32(int at) => BinaryPrimitives.ReadUInt32LittleEndian(Data.AsSpan(at));

    public long Int64(int at) => BinaryPrimitives.ReadInt64LittleEndian(Data.AsSpan(at));
}

/// <summary>Follows the links of an MDF 4 file, for one pass over it, and refuses those that cannot be true.</summary>
internal sealed class MdfBlocks(string file, Stream stream)
{
    public const int HeaderBytes = 24;

    private const int LargestBlock = 16 << 20;

    private readonly Dictionary<long, string?> _texts = [];
    private long _bytesRead, _bytesOfRecords;

    public string File => file;

    public Stream Stream => stream;

    public long Length { get; } = stream.Length;

    public static string Place(long address) => FormattableString.Invariant($"byte {address}");

    public LogException Damaged(long address, string cause) =>
        new(file, Place(address), $"this MDF file is damaged or cut off: {cause}. Copy or export it again.");

    public void Read(long address, Span<byte> bytes)
    {
        if (address < 0 || address > Length - bytes.Length)
        {
            throw Damaged(address, "a link or a length leads outside the file");
        }

        stream.Position = address;
        if (stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) < bytes.Length)
        {
            throw Damaged(address, "it became shorter while it was read");
        }
    }

    public (string Id, long Bytes, long Links) Header(long address)
    {
        Span<byte> header = stackalloc byte[HeaderBytes];
        Read(address, header);
        Spend(address, HeaderBytes);
        if (!IsHeader(header))
        {
            throw Damaged(address, "a link leads to no block");
        }

        return (
            Encoding.ASCII.GetString(header[2..4]),
            BinaryPrimitives.ReadInt64LittleEndian(header[8..]),
            BinaryPrimitives.ReadInt64LittleEndian(header[16..]));
    }

    /// <summary>The block, which must be of that kind and have at least so many bytes of fields.</summary>
    public MdfBlock Block(long address, string id, int leastData)
    {
        (string found, long bytes, long linkCount) = Header(address);
        if (found != id)
        {
            throw Damaged(address, $"a {found} block stands where a {id} block belongs");
        }

        if (linkCount is < 0 or > LargestBlock || bytes > Math.Min(Length, LargestBlock)
            || bytes < HeaderBytes + (8 * linkCount) + leastData)
        {
            throw Damaged(address, $"the length of a {id} block cannot be true");
        }

        Spend(address, bytes);
        byte[] body = new byte[bytes - HeaderBytes];
        Read(address + HeaderBytes, body);
        long[] links = new long[linkCount];
        for (int i = 0; i < links.Length; i++)
        {
            links[i] = BinaryPrimitives.ReadInt64LittleEndian(body.AsSpan(8 * i));
        }

        return new MdfBlock(address, id, links, body[(8 * links.Length)..]);
    }

    /// <summary>A list of blocks in which the first link of each leads to the next.</summary>
    public IEnumerable<MdfBlock> Chain(long first, string id, int leastData)
    {
        HashSet<long> seen = [];
        for (long address = first; address != 0;)
        {
            MdfBlock block = seen.Add(address) ? Block(address, id, leastData) : throw Damaged(address, "its links lead round in a circle");
            yield return block;
            address = block.Link(0);
        }
    }

    /// <summary>A TX block, or the TX element of the XML in an MD block. Null where there is none, or it is blank.</summary>
    public string? Text(long address)
    {
        if (address == 0 || _texts.TryGetValue(address, out _))
        {
            return _texts.GetValueOrDefault(address);
        }

        bool isXml = Header(address).Id == "MD";
        ReadOnlySpan<byte> bytes = Block(address, isXml ? "MD" : "TX", 0).Data;
        bytes = Before(bytes, "\0"u8);
        if (isXml)
        {
            bytes = bytes.IndexOf("<TX>"u8) is >= 0 and int start ? Before(bytes[(start + 4)..], "</TX>"u8) : [];
        }

        string text = Encoding.UTF8.GetString(bytes[..Math.Min(bytes.Length, BinaryLimits.NameLength)]);
        text = TypedText.Tidy(isXml ? WebUtility.HtmlDecode(text) : text);
        return _texts[address] = text.Length > 0 ? text : null;

        static ReadOnlySpan<byte> Before(ReadOnlySpan<byte> all, ReadOnlySpan<byte> end) =>
            all.IndexOf(end) is >= 0 and int at ? all[..at] : all;
    }

    /// <summary>Where the next block starts, or else the file ends. Blocks start at multiples of 8.</summary>
    public long NextBlock(long from)
    {
        using var buffer = new PooledBuffer<byte>();
        for (long start = (from + 7) & ~7L; start < Length; start += 1 << 16)
        {
            Span<byte> bytes = buffer.Take((int)Math.Min(1 << 16, Length - start)).Span;
            Read(start, bytes);
            for (int at = 0; at + 8 <= bytes.Length; at += 8)
            {
                if (bytes[at] == '#' && IsHeader(bytes[at..]))
                {
                    return start + at;
                }
            }
        }

        return Length;
    }

    public void CountRecordBytes(long bytes)
    {
        _bytesOfRecords += bytes;
        if (_bytesOfRecords > BinaryLimits.UnpackedBytes(Length))
        {
            throw BinaryLimits.UnpacksTooFar(file);
        }
    }

    private static bool IsHeader(ReadOnlySpan<byte> bytes) =>
        bytes is [(byte)'#', (byte)'#', >= (byte)'A' and <= (byte)'Z', >= (byte)'A' and <= (byte)'Z', 0, 0, 0, 0, ..];

    /// <summary>A sound file has each block read once, and its header a few times.</summary>
    private void Spend(long address, long bytes)
    {
        _bytesRead += bytes;
        if (_bytesRead > (1 << 20) + (4 * Length))
        {
            throw Damaged(address, "its links lead to the same blocks again and again");
        }
    }
}
