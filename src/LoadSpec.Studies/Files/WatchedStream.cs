namespace LoadSpec.Studies.Files;

/// <summary>One of several readers of an open file, on one thread. It shows each block that it reads, with its position.</summary>
internal sealed class WatchedStream(Stream file, Action<long, ReadOnlySpan<byte>> onRead) : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => file.Length;

    public override long Position { get; set; }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        file.Position = Position;
        int count = file.Read(buffer);
        onRead(Position, buffer[..count]);
        Position += count;
        return count;
    }

    public override long Seek(long offset, SeekOrigin origin)
    {
        file.Position = Position;
        return Position = file.Seek(offset, origin);
    }

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
