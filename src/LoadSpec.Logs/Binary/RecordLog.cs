using LoadSpec.Logs.Sources;

namespace LoadSpec.Logs.Binary;

/// <summary>A log of timed records. It has no index, so opening it takes one pass, for its channels and its earliest time.</summary>
internal sealed class RecordLog : FormatReader
{
    private const int HeldSamples = 1 << 20;
    private const long StrayUs = 10_000_000;

    private readonly LogSource _source;
    private readonly Func<RecordScanner> _scan;
    private readonly List<Channel> _channels = [];
    private readonly List<(int Series, RecordField Field)> _places = [];
    private readonly int _seriesCount;
    private readonly long _firstUs = long.MaxValue;
    private readonly HashSet<int> _strays = [];

    public RecordLog(LogSource source, string format, Func<RecordScanner> scan)
        : base(source.Name)
    {
        _source = source;
        _scan = scan;
        Format = format;
        using RecordScanner scanner = scan();
        List<(long LastUs, bool Repeats)> ends = [];
        while (scanner.Next(out int series, out long timeUs, out _))
        {
            _firstUs = timeUs >= 0 ? Math.Min(_firstUs, timeUs) : _firstUs;
            if (series == ends.Count)
            {
                ends.Add((timeUs, false));
            }
            else
            {
                ends[series] = (timeUs, true);
            }
        }

        // A message that is logged once may carry its time from an earlier power-up, as PX4's stored mission does.
        if (ends.Where(end => end.Repeats).Max(end => (long?)end.LastUs) is { } endUs)
        {
            _strays.UnionWith(Enumerable.Range(0, ends.Count).Where(series => ends[series].LastUs - StrayUs > endUs));
        }

        Dictionary<string, int> uses = [];
        foreach (RecordSeries series in scanner.Series)
        {
            foreach (RecordField field in series.Fields)
            {
                string name = $"{series.Name}.{field.Name}";
                int use = uses[name] = uses.GetValueOrDefault(name) + 1;
                _places.Add((_seriesCount, field));
                _channels.Add(new Channel(_channels.Count, use == 1 ? name : FormattableString.Invariant($"{name} #{use}"))
                {
                    Heading = series.Alias is null || use > 1 ? null : $"{series.Alias}.{field.Name}",
                    Unit = field.Unit,
                    Description = field.Description,
                });
            }

            _seriesCount++;
        }

        if (_channels.Count == 0)
        {
            throw new LogException(Name, null, $"this {format} log holds no timed records. It may be cut off: copy it again.");
        }
    }

    public override string Format { get; }

    public override IReadOnlyList<Channel> Channels => _channels;

    public override bool HasOwnClock => true;

    public override ReadSummary Read(IReadOnlyList<ChannelRequest> requests, SampleHandler handler)
    {
        using var sink = new SampleSink(Name, requests, handler);
        int length = Math.Clamp(HeldSamples / (requests.Count + 1), 16, SampleSink.BlockLength);
        var blocks = new Block?[_seriesCount];
        using var held = new PooledBuffer<double>();
        Memory<double> free = held.Take(2 * requests.Count * length);
        foreach (IGrouping<int, int> asked in Enumerable.Range(0, requests.Count).GroupBy(i => _places[requests[i].Channel.Index].Series))
        {
            int[] members = [.. asked];
            int size = (members.Length + 1) * length;
            blocks[asked.Key] = new Block(
                members, [.. members.Select(i => _places[requests[i].Channel.Index].Field)], free[..size], length);
            free = free[size..];
        }

        using RecordScanner scanner = _scan();
        long lastUs = _firstUs;
        while (scanner.Next(out int series, out long timeUs, out ReadOnlySpan<byte> record))
        {
            if (_strays.Count > 0 && _strays.Contains(series))
            {
                sink.Skip("records dated after the end");
                continue;
            }

            timeUs = Math.Max(timeUs, _firstUs);
            lastUs = Math.Max(lastUs, timeUs);
            if (series < blocks.Length && blocks[series] is { } block)
            {
                double timeS = (timeUs - _firstUs) / 1e6;
                if (timeS < block.LastS)
                {
                    throw new LogException(
                        Name,
                        FormattableString.Invariant($"record {block.Records + 1} of \"{scanner.Series[series].Name}\""),
                        $"time runs backwards, by {Figures.Round(block.LastS - timeS)} s at {Figures.Round(block.LastS, 7)} s. "
                            + "The log is damaged or joined from two: split it there, or use another channel.");
                }

                block.Add(timeS, record, sink);
            }
        }

        foreach (Block? block in blocks)
        {
            block?.Flush(sink);
        }

        foreach ((string what, long count) in scanner.Skipped)
        {
            sink.Skip(what, count);
        }

        return sink.Finish((lastUs - _firstUs) / 1e6);
    }

    public override void Dispose() => _source.Dispose();

    /// <summary>The waiting samples of one series: a row of times, and then a row for each request.</summary>
    private sealed class Block(int[] requests, RecordField[] fields, Memory<double> rows, int length)
    {
        private int _count;

        public double LastS { get; private set; }

        public long Records { get; private set; }

        public void Add(double timeS, ReadOnlySpan<byte> record, SampleSink sink)
        {
            Span<double> cells = rows.Span;
            cells[_count] = LastS = timeS;
            for (int i = 0; i < fields.Length; i++)
            {
                RecordField field = fields[i];
                cells[((i + 1) * length) + _count] = field.Type.Read(record[field.Offset..]) * field.Factor / field.Divisor;
            }

            Records++;
            if (++_count == length)
            {
                Flush(sink);
            }
        }

        public void Flush(SampleSink sink)
        {
            for (int i = 0; i < requests.Length; i++)
            {
                sink.Send(requests[i], rows.Span[.._count], rows.Span.Slice((i + 1) * length, _count), null);
            }

            _count = 0;
        }
    }
}
