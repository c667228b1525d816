using System.Buffers;

namespace LoadSpec.Logs.Text;

/// <summary>
/// Text on its way to the parser: without NUL padding, with single spaces where spaces part the cells, and with its end kept.
/// </summary>
internal sealed class TextStream(Stream inner, bool spaced) : Stream
{
    private const int TailSize = 16 << 10;

    private byte[]? _tail = ArrayPool<byte>.Shared.Rent(TailSize);
    private int _tailLength;
    private long _length;

    /// <summary>The last byte that was let through.</summary>
    private byte _last = (byte)'\n';

    public bool HasEnded { get; private set; }

    /// <summary>The text has ended, and not with a line end.</summary>
    public bool EndsWithinLine { get; private set; }

    /// <summary>NUL bytes were met that are no padding at the end.</summary>
    public bool HasInnerNuls { get; private set; }

    /// <summary>The last bytes so far.</summary>
    public ReadOnlyMemory<byte> Tail => _tail.AsMemory(0, _tailLength);

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    /// <summary>The bytes let through so far.</summary>
    public override long Position { get => _length; set => throw new NotSupportedException(); }

    public override long Length => throw new NotSupportedException();

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        int count = 0;
        while (count == 0 && !HasEnded && !buffer.IsEmpty)
        {
            count = inner.Read(buffer);
            HasEnded = count == 0;
            EndsWithinLine = HasEnded && _last is not ((byte)'\n' or (byte)'\r');
            bool hasNuls = buffer[..count].Contains((byte)0);
            HasInnerNuls |= hasNuls && buffer[..count].TrimEnd((byte)0).Contains((byte)0);
            count = spaced || hasNuls ? Compact(buffer[..count]) : count;
        }

        if (count > 0)
        {
            Keep(buffer[..count]);
        }

        return count;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing && _tail is not null)
        {
            ArrayPool<byte>.Shared.Return(_tail);
            _tail = null;
            inner.Dispose();
        }

        base.Dispose(disposing);
    }

    /// <summary>
    /// Within a line one NUL of a run stays, so that the digits on either side of a lost stretch never join into a number.
    /// </summary>
    private int Compact(Span<byte> bytes)
    {
        int count = 0;
        byte last = _last;

        // A recorder may reserve gigabytes and never fill them.
        if (last is 0 or (byte)'\n' or (byte)'\r' && !bytes.ContainsAnyExcept((byte)0))
        {
            return 0;
        }

        foreach (byte read in bytes)
        {
            byte next = spaced && read == '\t' ? (byte)' ' : read;
            bool isPadding = next == 0 || (spaced && next == ' ');
            if (!isPadding || (last != next && last is not ((byte)'\n' or (byte)'\r')))
            {
                bytes[count++] = last = next;
            }
        }

        return count;
    }

    private void Keep(ReadOnlySpan<byte> bytes)
    {
        _length += bytes.Length;
        _last = bytes[^1];
        bytes = bytes[Math.Max(0, bytes.Length - TailSize)..];
        int kept = Math.Min(_tailLength, TailSize - bytes.Length);
        _tail.AsSpan(_tailLength - kept, kept).CopyTo(_tail);
        bytes.CopyTo(_tail.AsSpan(kept));
        _tailLength = kept + bytes.Length;
    }
}
