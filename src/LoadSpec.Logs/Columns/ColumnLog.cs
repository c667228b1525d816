using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Clocks;
using LoadSpec.Logs.Sources;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Columns;

/// <summary>A table of typed columns, as in Parquet and Arrow. It holds the times and one other column of one group of rows.</summary>
internal sealed class ColumnLog : FormatReader
{
    private readonly LogSource _source;
    private readonly LogOptions _options;
    private readonly IReadOnlyList<(string Name, ColumnKind Kind, string? Unit)> _columns;
    private readonly Func<Stream, RowGroups> _openGroups;
    private readonly Channel[] _channels;
    private readonly Channel? _time, _date, _rivalOfRate;

    public ColumnLog(
        LogSource source,
        LogOptions options,
        string format,
        IReadOnlyList<(string Name, ColumnKind Kind, string? Unit)> columns,
        Func<Stream, RowGroups> openGroups)
        : base(source.Name)
    {
        (_source, _options, Format, _columns, _openGroups) = (source, options, format, columns, openGroups);
        _channels =
        [
            .. Headings.ToChannels([.. columns.Select(column => column.Name)]).Zip(columns, (named, column) =>
                new Channel(named.Index, named.Name)
                {
                    Heading = named.Heading,
                    Unit = IsClock(column.Kind) ? "s" : column.Unit ?? named.Unit,
                    IsClock = IsClock(column.Kind),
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

    public override string Format { get; }

    public override IReadOnlyList<Channel> Channels => _channels;

    public override bool HasOwnClock => false;

    public override IReadOnlyList<Channel> TimeChannels => _time is null ? [] : _date is null ? [_time] : [_date, _time];

    public override ReadSummary Read(IReadOnlyList<ChannelRequest> requests, SampleHandler handler)
    {
        SteadyClock steady = _time is not null ? default : SteadyClock.Stated(Name, _options) ?? throw TimeColumn.Missing(Name, _channels);
        using Stream stream = _source.OpenSeekable();
        using RowGroups groups = _openGroups(stream);
        using var sink = new SampleSink(Name, requests, handler);
        using PooledBuffer<double> timeBuffer = new(), valueBuffer = new();
        ColumnReader[] readers = [.. requests.Select((request, i) => ReaderOf(request.Channel, i))];
        ColumnTimes? logged = TimesOf(_time, sink.Skipped), rival = TimesOf(_rivalOfRate, []);
        RateCheck? check = _rivalOfRate is null ? null : new RateCheck(Name, _rivalOfRate, steady.RateHz);

        long firstRow = 0;
        foreach (int rows in groups.Walk(requests.Count, sink.Skipped).Where(rows => rows > 0))
        {
            Memory<double> times = timeBuffer.Take(rows), values = valueBuffer.Take(rows);
            if (rival is not null && !TryRead(rival, times, firstRow))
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
                logged.Read(times, values, firstRow);
            }

            for (int i = 0; i < readers.Length; i++)
            {
                readers[i].Read(values, firstRow);
                sink.Send(i, times.Span, values.Span, firstRow);
            }

            firstRow += rows;
        }

        check?.Finish();
        logged?.Clock?.Finish();
        return sink.Finish(logged is null ? steady.At(Math.Max(0, firstRow - 1)) : logged.Clock?.NowS ?? 0);

        ColumnTimes? TimesOf(Channel? time, Dictionary<string, long> counts) =>
            time is null ? null : new(Name, ReaderOf(time, null), _date is null ? null : ReaderOf(_date, null), _options.TimeUnit, counts);

        ColumnReader ReaderOf(Channel channel, int? request) => groups.ReaderOf(channel, sink, request);
    }

    public override void Dispose() => _source.Dispose();

    private static bool IsClock(ColumnKind kind) => kind is ColumnKind.Timestamp or ColumnKind.TimeOfDay or ColumnKind.Date;

    private static bool TryRead(ColumnTimes column, Memory<double> timesS, long firstRow)
    {
        try
        {
            column.Read(timesS, Memory<double>.Empty, firstRow);
            return true;
        }
        catch (LogException)
        {
            return false;
        }
    }

    private ColumnKind KindOf(Channel channel) => _columns[channel.Index].Kind;
}
