using LoadSpec.Logs.Clocks;
using LoadSpec.Logs.Sources;

namespace LoadSpec.Logs.Binary;

/// <summary>A log of timed records. It has no index, so opening it takes one pass, for its channels and its earliest time.</summary>
internal sealed class RecordLog : FormatReader
{
    private const int HeldSamples = 1 << 20;

    private readonly LogSource _source;
    private readonly Func<RecordScanner> _scan;
    private readonly List<Channel> _channels = [];
    private readonly List<(int Series, RecordField Field)> _places = [];
    private readonly string[] _seriesNames;
    private readonly RecordSpan _span;

    public RecordLog(LogSource source, string format, Func<RecordScanner> scan)
        : base(source.Name)
    {
        _source = source;
        _scan = scan;
        Format = format;
        using RecordScanner scanner = scan();
        _span = new RecordSpan(scanner);
        _seriesNames = [.. scanner.Series.Select(series => series.Name)];
        Dictionary<string, int> uses = [];
        foreach ((int index, RecordSeries series) in scanner.Series.Index())
        {
            foreach (RecordField field in series.Fields)
            {
                string name = $"{series.Name}.{field.Name}";
                int use = uses[name] = uses.GetValueOrDefault(name) + 1;
                _places.Add((index, field));
                _channels.Add(new Channel(_channels.Count, use == 1 ? name : FormattableString.Invariant($"{name} #{use}"))
                {
                    Heading = series.Alias is null || use > 1 ? null : $"{series.Alias}.{field.Name}",
                    Unit = field.Unit,
                    Description = field.Description,
                });
            }
        }

        if (_channels.Count == 0)
        {
            throw new LogException(Name, null, $"this {format} log holds no timed records. It may be cut off: copy it again.");
        }
    }

    private enum Progress : byte
    {
        Unseen,
        Stale,
        Running,
    }

    public override string Format { get; }

    public override IReadOnlyList<Channel> Channels => _channels;

    public override bool HasOwnClock => true;

    public override ReadSummary Read(IReadOnlyList<ChannelRequest> requests, SampleHandler handler)
    {
        using var sink = new SampleSink(Name, requests, handler);
        int length = Math.Clamp(HeldSamples / (requests.Count + 1), 16, SampleSink.BlockLength);
        var blocks = new Block?[_seriesNames.Length];
        using var held = new PooledBuffer<double>();
        Memory<double> free = held.Take(2 * requests.Count * length);
        foreach (IGrouping<int, int> asked in Enumerable.Range(0, requests.Count).GroupBy(i => _places[requests[i].Channel.Index].Series))
        {
            int[] members = [.. asked];
            int size = (members.Length + 1) * length;
            Clock clock = ClockOf(asked.Key, isLenient: Array.TrueForAll(members, i => requests[i].Lenient), sink);
            blocks[asked.Key] = new Block(
                clock, members, [.. members.Select(i => _places[requests[i].Channel.Index].Field)], free[..size], length);
            free = free[size..];
        }

        using RecordScanner scanner = _scan();
        long lastUs = _span.FirstUs;
        var progress = new Progress[blocks.Length];
        while (scanner.Next(out int series, out long timeUs, out ReadOnlySpan<byte> record))
        {
            if (series < blocks.Length && (progress[series] == Progress.Running || Admits(series, ref progress[series], ref timeUs, sink)))
            {
                lastUs = Math.Max(lastUs, timeUs);
                blocks[series]?.Add(timeUs - _span.FirstUs, record, sink);
            }
        }

        foreach (Block? block in blocks)
        {
            block?.Finish(sink);
        }

        foreach ((string what, long count) in scanner.Skipped)
        {
            sink.Skipped.Count(what, count);
        }

        sink.Skipped.Count(Clock.RollOvers, scanner.RollOvers);
        return sink.Finish((lastUs - _span.FirstUs) / 1e6);
    }

    public override void Dispose() => _source.Dispose();

    private Clock ClockOf(int series, bool isLenient, SampleSink sink)
    {
        var source = new TimeSource(Name, record => FormattableString.Invariant($"record {record + 1} of \"{_seriesNames[series]}\""))
        {
            Kind = TimeKind.Instant,
            TicksPerSecond = 1e6,
            IsLenient = isLenient,
        };
        var clock = new Clock(source, sink.Skipped);
        clock.Begin(0, 0);
        return clock;
    }

    /// <summary>For a series with no record yet from within the log. One from before it gives the value at the start.</summary>
    private bool Admits(int series, ref Progress progress, ref long timeUs, SampleSink sink)
    {
        if (_span.IsStray(series))
        {
            sink.Skipped.Count("records dated after the end");
            return false;
        }

        if (timeUs >= _span.StaleBeforeUs)
        {
            progress = Progress.Running;
            return true;
        }

        bool isFirst = progress == Progress.Unseen;
        sink.Skipped.Count(isFirst ? "earlier records moved to the start" : "records dated before the start");
        (progress, timeUs) = (Progress.Stale, _span.FirstUs);
        return isFirst;
    }

    /// <summary>The waiting samples of one series: a row of times, and then a row for each request.</summary>
    private sealed class Block(Clock clock, int[] requests, RecordField[] fields, Memory<double> rows, int length)
    {
        private int _count;
        private long _flushed;

        public void Add(long sinceFirstUs, ReadOnlySpan<byte> record, SampleSink sink)
        {
            Span<double> cells = rows.Span;
            cells[_count] = sinceFirstUs;
            for (int i = 0; i < fields.Length; i++)
            {
                RecordField field = fields[i];
                cells[((i + 1) * length) + _count] = field.Type.Read(record[field.Offset..]) * field.Factor / field.Divisor;
            }

            if (++_count == length)
            {
                Flush(sink);
            }
        }

        public void Finish(SampleSink sink)
        {
            Flush(sink);
            clock.Finish();
        }

        private void Flush(SampleSink sink)
        {
            clock.Convert(rows.Span[.._count], _flushed);
            _flushed += _count;
            for (int i = 0; i < requests.Length; i++)
            {
                sink.Send(requests[i], rows.Span[.._count], rows.Span.Slice((i + 1) * length, _count), null);
            }

            _count = 0;
        }
    }
}
