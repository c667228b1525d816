using LoadSpec.Logs.Sources;

namespace LoadSpec.Logs.Binary;

/// <summary>Bytes at any place in a file. Small reads near each other share one call to the system.</summary>
internal sealed class FileWindow : IDisposable
{
    private const int ReadAhead = 4096;

    private readonly Stream _stream;
    private readonly PooledBuffer<byte> _buffer = new();
    private long _start;
    private int _held;

    public FileWindow(LogSource source)
    {
        Name = source.Name;
        _stream = source.OpenSeekable();
        Length = _stream.Length;
    }

    public string Name { get; }

    public long Length { get; }

    /// <summary>Valid until the next call.</summary>
    public ReadOnlySpan<byte> At(long position, int length)
    {
        if (position < _start || position + length > _start + _held)
        {
            _stream.Position = _start = position;
            _held = _stream.ReadAtLeast(_buffer.Take(Math.Max(length, ReadAhead)).Span, length, throwOnEndOfStream: false);
            if (_held < length)
            {
                throw Refusal(position, "the file became shorter while it was read. Read it again once it is closed.");
            }
        }

        return _buffer.Items.AsSpan((int)(position - _start), length);
    }

    public LogException Refusal(long position, string problem) => new(Name, FormattableString.Invariant($"byte {position}"), problem);

    public void Dispose()
    {
        _stream.Dispose();
        _buffer.Dispose();
    }
}
