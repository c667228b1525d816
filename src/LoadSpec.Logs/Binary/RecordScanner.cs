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

    private readonly Stream stream = source.OpenForward();
    private readonly PooledBuffer<byte> buffer = new();
    private int start, end, channels;
    private bool ended;

    /// <summary>Those met so far, in the order of their first records: the same in every pass.</summary>
    public List<RecordSeries> Series { get; } = [];

    public Dictionary<string, long> Skipped { get; } = [];

    /// <summary>The offset in the log of the next byte.</summary>
    public long Position { get; private set; }

    protected string File => source.Name;

    /// <summary>The record is valid until the next call. A negative time stands for the log's start.</summary>
    public abstract bool Next(out int series, out long timeUs, out ReadOnlySpan<byte> record);

    public void Dispose()
    {
        stream.Dispose();
        buffer.Dispose();
    }

    /// <summary>What lies ahead: at least <paramref name="count"/> bytes, up to 128 KiB, unless the log ends first.</summary>
    protected ReadOnlySpan<byte> Peek(int count)
    {
        if (end - start < count && !ended)
        {
            Span<byte> bytes = buffer.Take(BufferBytes).Span;
            bytes[start..end].CopyTo(bytes);
            (start, end) = (0, end - start);
            end += stream.ReadAtLeast(bytes[end..], BufferBytes - end, throwOnEndOfStream: false);
            ended = end < BufferBytes;
        }

        return buffer.Items.AsSpan(start, end - start);
    }

    protected void Advance(int count)
    {
        start += count;
        Position += count;
    }

    protected void Count(string what, long count = 1) => Skipped[what] = Skipped.GetValueOrDefault(what) + count;

    protected int AddSeries(RecordSeries series)
    {
        channels += Math.Max(1, series.Fields.Count);
        BinaryLimits.Check(File, channels, BinaryLimits.Channels, "channels");
        Series.Add(series);
        return Series.Count - 1;
    }
}
