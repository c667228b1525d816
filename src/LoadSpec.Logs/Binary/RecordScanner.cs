using LoadSpec.Logs.Clocks;
using LoadSpec.Logs.Sources;

namespace LoadSpec.Logs.Binary;

/// <summary>A number at a fixed place in a record. Its value is the stored one × <see cref="Factor"/> / <see cref="Divisor"/>.</summary>
internal sealed record RecordField(string Name, StoredType Type, int Offset)
{
    public double Factor { get; init; } = 1;

    public double Divisor { get; init; } = 1;

    public string? Unit { get; init; }

    public string? Description { get; init; }
}

/// <summary>The records of one source, such as the second barometer. A study may write <paramref name="Alias"/> for the name.</summary>
internal sealed record RecordSeries(string Name, string? Alias, IReadOnlyList<RecordField> Fields);

/// <summary>One pass over an autopilot's log, in which timed records of many kinds are interleaved.</summary>
internal abstract class RecordScanner(LogSource source) : IDisposable
{
    protected const string CutOff = "cut-off last record";
    protected const string Corrupt = "corrupt bytes";

    private const int BufferBytes = 1 << 18;

    private readonly Stream _stream = source.OpenForward();
    private readonly PooledBuffer<byte> _buffer = new();

    // One for all series, since a slow or late one cannot show the roll-over by itself.
    private readonly RollOver _rollOver = RollOver.OfMicroseconds();
    private long _lastUs;
    private int _start, _end, _channels;
    private bool _ended;

    /// <summary>Those met so far, in the order of their first records: the same in every pass.</summary>
    public List<RecordSeries> Series { get; } = [];

    public Dictionary<string, long> Skipped { get; } = [];

    /// <summary>The offset in the log of the next byte.</summary>
    public long Position { get; private set; }

    /// <summary>When the logging began, where the log says so; else 0.</summary>
    public long StartUs { get; protected set; }

    public long RollOvers => _rollOver.Overflows;

    protected string File => source.Name;

    /// <summary>The record is valid until the next call. Its time has been through <see cref="Unwrap"/>.</summary>
    public abstract bool Next(out int series, out long timeUs, out ReadOnlySpan<byte> record);

    public void Dispose()
    {
        _stream.Dispose();
        _buffer.Dispose();
    }

    /// <summary>What lies ahead: at least <paramref name="count"/> bytes, up to 128 KiB, unless the log ends first.</summary>
    protected ReadOnlySpan<byte> Peek(int count)
    {
        if (_end - _start < count && !_ended)
        {
            Span<byte> bytes = _buffer.Take(BufferBytes).Span;
            bytes[_start.._end].CopyTo(bytes);
            (_start, _end) = (0, _end - _start);
            _end += _stream.ReadAtLeast(bytes[_end..], BufferBytes - _end, throwOnEndOfStream: false);
            _ended = _end < BufferBytes;
        }

        return _buffer.Items.AsSpan(_start, _end - _start);
    }

    protected void Advance(int count)
    {
        _start += count;
        Position += count;
    }

    protected void Count(string what, long count = 1) => Skipped.Count(what, count);

    /// <summary>The next record's time, as if the clock had never rolled over.</summary>
    protected long Unwrap(long loggedUs)
    {
        _rollOver.Step(_lastUs, loggedUs);
        _lastUs = loggedUs;
        return loggedUs + (long)_rollOver.Added;
    }

    protected int AddSeries(RecordSeries series)
    {
        _channels += Math.Max(1, series.Fields.Count);
        BinaryLimits.Check(File, _channels, BinaryLimits.Channels, "channels");
        Series.Add(series);
        return Series.Count - 1;
    }
}
