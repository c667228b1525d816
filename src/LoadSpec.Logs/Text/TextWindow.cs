using System.Buffers;
using LoadSpec.Logs.Sources;

namespace LoadSpec.Logs.Text;

/// <summary>A stretch of the text in memory, which <see cref="PlainLines"/> and the parser of all other lines read in turns.</summary>
internal sealed class TextWindow(TextStream text) : ForwardStream(text)
{
    /// <summary>This many bytes may be loaded before and after the lines.</summary>
    public const int Margin = 64;

    private const int Size = 256 << 10;

    /// <summary>A refill keeps up to this much of what lies behind, or ahead.</summary>
    private const int Kept = 32 << 10;

    private byte[]? _bytes = ArrayPool<byte>.Shared.Rent(Size);
    private long _start, _end;

    /// <summary>Where <see cref="Read"/> goes on. It may be set to any place in the last <see cref="LinesFrom"/>.</summary>
    public override long Position { get; set; }

    public override int Read(Span<byte> buffer)
    {
        if (Position == _end)
        {
            Refill(Math.Max(_start, _end - Kept));
        }

        int count = (int)Math.Min(buffer.Length, _end - Position);
        From(Position)[..count].CopyTo(buffer);
        Position += count;
        return count;
    }

    /// <summary>From this place, which has been at hand, to the last line feed at hand. Empty if it is gone.</summary>
    public ReadOnlySpan<byte> LinesFrom(long position)
    {
        if (position < _start)
        {
            return [];
        }

        if (_end - position < Kept / 2 && !text.HasEnded)
        {
            Refill(position);
        }

        ReadOnlySpan<byte> rest = From(position);
        return rest[..(rest.LastIndexOf((byte)'\n') + 1)];
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing && _bytes is not null)
        {
            ArrayPool<byte>.Shared.Return(_bytes);
            _bytes = null;
        }

        base.Dispose(disposing);
    }

    private Span<byte> From(long position) => _bytes.AsSpan(Margin + (int)(position - _start), (int)(_end - position));

    private void Refill(long keptFrom)
    {
        From(keptFrom).CopyTo(_bytes.AsSpan(Margin));
        _start = keptFrom;
        _end += text.Read(_bytes.AsSpan((Margin + (int)(_end - _start))..(Size - Margin)));
    }
}
