using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Clocks;
using LoadSpec.Logs.Sources;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Parquet;

/// <summary>Apache Parquet. It holds the times and one other column of one row group at once.</summary>
internal sealed class ParquetLog : FormatReader
{
    private readonly LogSource _source;
    private readonly LogOptions _options;
    private readonly ParquetFooter _footer;
    private readonly Channel[] _channels;
    private readonly Channel? _time, _date, _rivalOfRate;

    private ParquetLog(LogSource source, LogOptions options)
        : base(source.Name)
    {
        _source = source;
        _options = options;
        using Stream stream = source.OpenSeekable();
        _footer = new ParquetFooter(Name, stream);
        Dictionary<string, string> durationUnits = _footer.DurationUnits();
        _channels =
        [
            .. Headings.ToChannels([.. _footer.Columns.Select(column => column.Name)]).Zip(_footer.Columns, (named, column) =>
                new Channel(named.Index, named.Name)
                {
                    Heading = named.Heading,
                    Unit = column.IsClock ? "s" : durationUnits.GetValueOrDefault(column.Name) ?? named.Unit,
                    IsClock = column.IsClock,
                }),
        ];

        Channel[] dates = [.. _channels.Where(channel => KindOf(channel) == ColumnKind.Date)];
        _time = TimeColumn.Find(Name, options.Time is null ? [.. _channels.Except(dates)] : _channels, options);
        _rivalOfRate = TimeColumn.RivalOfRate(Name, [.. _channels.Except(dates)], options);
        if (_time is not null && KindOf(_time) != ColumnKind.Timestamp)
        {
            _date = options.Date is not null
                ? Find(options.Date)
                : dates.Length == 1 && KindOf(_time) == ColumnKind.TimeOfDay ? dates[0] : null;
        }
    }

    public override string Format => "Parquet";

    public override IReadOnlyList<Channel> Channels => _channels;

    public override bool HasOwnClock => false;

    public override IReadOnlyList<Channel> TimeChannels => _time is null ? [] : _date is null ? [_time] : [_date, _time];

    public static FormatReader Open(LogSource source, LogOptions options)
    {
        try
        {
            return new ParquetLog(source, options);
        }
        catch (InvalidDataException fault)
        {
            throw new LogException(source.Name, null, $"this Parquet file is damaged: {fault.Message}. Copy or export it again.", fault);
        }
    }

    public override ReadSummary Read(IReadOnlyList<ChannelRequest> requests, SampleHandler handler)
    {
        SteadyClock steady = _time is not null ? default : SteadyClock.Stated(Name, _options) ?? throw TimeColumn.Missing(Name, _channels);
        using Stream stream = _source.OpenSeekable();
        if (_footer.Rows * requests.Count > BinaryLimits.UnpackedBytes(stream.Length))
        {
            throw BinaryLimits.UnpacksTooFar(Name);
        }

        using var decoder = new ChunkDecoder(Name, stream);
        using var sink = new SampleSink(Name, requests, handler);
        using PooledBuffer<double> timeBuffer = new(), valueBuffer = new();
        ColumnReader[] readers = [.. requests.Select((request, i) => ReaderOf(request.Channel, i))];
        ParquetTimes? logged = TimesOf(_time, sink.Skipped), rival = TimesOf(_rivalOfRate, []);
        RateCheck? check = _rivalOfRate is null ? null : new RateCheck(Name, _rivalOfRate, steady.RateHz);

        long firstRow = 0;
        foreach (ThriftStruct group in _footer.RowGroups)
        {
            int rows = (int)group.Required(3);
            if (rows == 0)
            {
                continue;
            }

            ThriftStruct[] chunks = group.Children(1);
            Memory<double> times = timeBuffer.Take(rows), values = valueBuffer.Take(rows);
            if (rival is not null && !TryRead(rival, decoder, chunks, times, firstRow))
            {
                (rival, check) = (null, null);
            }

            if (rival?.Clock is { } clock)
            {
                check!.Add(times.Span, clock);
            }

            if (logged is null)
            {
                steady.Fill(times.Span, firstRow);
            }
            else
            {
                logged.Read(decoder, chunks, times, values, firstRow);
            }

            for (int i = 0; i < readers.Length; i++)
            {
                readers[i].Read(decoder, chunks[requests[i].Channel.Index], values, firstRow);
                sink.Send(i, times.Span, values.Span, firstRow);
            }

            firstRow += rows;
        }

        check?.Finish();
        logged?.Clock?.Finish();
        return sink.Finish(logged is null ? steady.At(Math.Max(0, firstRow - 1)) : logged.Clock?.NowS ?? 0);

        ParquetTimes? TimesOf(Channel? time, Dictionary<string, long> counts) =>
            time is null ? null : new(Name, ReaderOf(time, null), _date is null ? null : ReaderOf(_date, null), _options.TimeUnit, counts);

        ColumnReader ReaderOf(Channel channel, int? request) => new(Name, channel, _footer.Columns[channel.Index], sink, request);
    }

    public override void Dispose() => _source.Dispose();

    private static bool TryRead(ParquetTimes column, ChunkDecoder decoder, ThriftStruct[] chunks, Memory<double> timesS, long firstRow)
    {
        try
        {
            column.Read(decoder, chunks, timesS, Memory<double>.Empty, firstRow);
            return true;
        }
        catch (LogException)
        {
            return false;
        }
    }

    private ColumnKind KindOf(Channel channel) => _footer.Columns[channel.Index].Kind;
}
