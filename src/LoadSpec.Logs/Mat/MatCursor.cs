using System.Buffers.Binary;
using System.IO.Compression;
using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Sources;

namespace LoadSpec.Logs.Mat;

/// <summary>A top-level element, which holds one variable. <paramref name="Start"/> is where its content begins in the file.</summary>
internal sealed record MatElement(long Start, bool Compressed, bool BigEndian);

/// <summary>The header of a data element. <paramref name="End"/> is where the next one begins, after any padding.</summary>
internal readonly record struct MatTag(int Type, long Bytes, long End);

/// <summary>Reads forward through one variable, inflating no more than is asked for. Every fault is a <see cref="LogException"/>.</summary>
internal sealed class MatCursor : IDisposable
{
    public const int Matrix = 14, CompressedMatrix = 15;

    private readonly string _file;
    private readonly Stream _stream;
    private readonly PooledBuffer<byte> _buffer = new();

    public MatCursor(LogSource source, MatElement element)
    {
        _file = source.Name;
        Element = element;
        Stream bytes = source.OpenSeekable();
        bytes.Position = element.Start;
        _stream = element.Compressed ? new ZLibStream(bytes, CompressionMode.Decompress) : bytes;
    }

    public MatElement Element { get; }

    /// <summary>From the variable's own tag, in inflated bytes.</summary>
    public long Position { get; private set; }

    public LogException Damaged(string cause, Exception? fault = null) => new(
        _file,
        FormattableString.Invariant($"the variable at byte {Element.Start - (Element.Compressed ? 8 : 0)}"),
        $"this MAT file is damaged: {cause}. Copy or save it again.",
        fault);

    /// <summary>A tag whose content must end by <paramref name="limit"/>.</summary>
    public MatTag ReadTag(long limit)
    {
        // Up to four bytes of content share eight with the tag, which then has its size in the upper half of its first word.
        uint first = ReadWord();
        bool small = first >> 16 != 0;
        long bytes = small ? first >> 16 : ReadWord();
        return Position + bytes <= limit && !(small && bytes > 4)
            ? new MatTag((int)(first & 0xFFFF), bytes, Position + (small ? 4 : (bytes + 7) / 8 * 8))
            : throw Damaged("a part is larger than what holds it");
    }

    public uint ReadWord() => BinaryPrimitives.ReadUInt32LittleEndian(Read(1, sizeof(uint)));

    /// <summary>Items of <paramref name="size"/> bytes each, made little-endian. They are valid until the next call.</summary>
    public Span<byte> Read(int count, int size)
    {
        Span<byte> bytes = _buffer.Take(count * size).Span;
        if (Fill(bytes) < bytes.Length)
        {
            throw Damaged("it ends early");
        }

        for (int at = 0; Element.BigEndian && at < bytes.Length; at += size)
        {
            bytes.Slice(at, size).Reverse();
        }

        return bytes;
    }

    public void SkipTo(long position)
    {
        if (!Element.Compressed && position > Position)
        {
            _stream.Position = Element.Start + (Position = position);
        }

        // A writer may leave out the last padding.
        while (Position < position && Fill(_buffer.Take((int)Math.Min(position - Position, 1 << 16)).Span) > 0)
        {
        }
    }

    /// <summary>Inflates the rest of the variable, as zlib's checksum comes last.</summary>
    public void Verify(long end)
    {
        SkipTo(end);
        if (Element.Compressed && Fill(_buffer.Take(1).Span) > 0)
        {
            throw Damaged("it is longer than it states");
        }
    }

    public void Dispose()
    {
        _stream.Dispose();
        _buffer.Dispose();
    }

    private int Fill(Span<byte> bytes)
    {
        try
        {
            int count = _stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            Position += count;
            return count;
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException)
        {
            throw Damaged("it does not inflate, or fails its checksum", fault);
        }
    }
}
