using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Parquet;

/// <summary>Apache Parquet. It holds the times and one other column of one row group at once.</summary>
internal sealed class ParquetLog : FlightLog
{
    private readonly LogSource source;
    private readonly LogOptions options;
    private readonly ParquetFooter footer;
    private readonly Channel[] channels;
    private readonly Channel? time, date;

    private ParquetLog(LogSource source, LogOptions options)
        : base(source.Name)
    {
        this.source = source;
        this.options = options;
        using Stream stream = source.OpenSeekable();
        footer = new ParquetFooter(Name, stream);
        Dictionary<string, string> durationUnits = footer.DurationUnits();
        channels =
        [
            .. Headings.ToChannels([.. footer.Columns.Select(column => column.Name)]).Zip(footer.Columns, (named, column) =>
                new Channel(named.Index, named.Name)
                {
                    Heading = named.Heading,
                    Unit = column.IsClock ? "s" : durationUnits.GetValueOrDefault(column.Name) ?? named.Unit,
                    IsClock = column.IsClock,
                }),
        ];

        Channel[] dates = [.. channels.Where(channel => KindOf(channel) == ColumnKind.Date)];
        time = TimeColumn.Find(Name, options.Time is null ? [.. channels.Except(dates)] : channels, options);
        if (time is not null && KindOf(time) != ColumnKind.Timestamp)
        {
            date = options.Date is not null ? Find(options.Date) : dates.Length == 1 && KindOf(time) == ColumnKind.TimeOfDay ? dates[0] : null;
        }
    }

    public override string Format => "Parquet";

    public override IReadOnlyList<Channel> Channels => channels;

    public override bool HasOwnClock => false;

    internal override IReadOnlyList<Channel> TimeChannels => time is null ? [] : date is null ? [time] : [date, time];

    public static FlightLog Open(LogSource source, LogOptions options)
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
        var clock = new RowClock(Name, channels, time, options);
        using Stream stream = source.OpenSeekable();
        if (footer.Rows * requests.Count > BinaryLimits.UnpackedBytes(stream.Length))
        {
            throw BinaryLimits.UnpacksTooFar(Name);
        }

        using var decoder = new ChunkDecoder(Name, stream);
        using var sink = new SampleSink(Name, requests, handler);
        using PooledBuffer<double> timeBuffer = new(), valueBuffer = new();
        ColumnReader[] readers = [.. requests.Select((request, i) => ReaderOf(request.Channel, i))];
        ColumnReader? timeReader = time is null ? null : ReaderOf(time, null), dateReader = date is null ? null : ReaderOf(date, null);

        long firstRow = 0;
        foreach (ThriftStruct group in footer.RowGroups)
        {
            int rows = (int)group.Required(3);
            if (rows == 0)
            {
                continue;
            }

            ThriftStruct[] chunks = group.Children(1);
            Memory<double> times = timeBuffer.Take(rows), values = valueBuffer.Take(rows);
            if (timeReader is null)
            {
                clock.FromRate(times.Span, firstRow);
            }
            else
            {
                timeReader.Read(decoder, chunks[time!.Index], times, firstRow);
                if (dateReader is not null)
                {
                    dateReader.Read(decoder, chunks[date!.Index], values, firstRow);
                    AddDates(dateReader.Kind, values.Span, timeReader.Kind, times.Span);
                }

                bool inSeconds = timeReader.Kind is ColumnKind.Timestamp or ColumnKind.Date or ColumnKind.TimeOfDay;
                clock.FromColumn(times.Span, timeReader.Offset + (dateReader?.Offset ?? 0), firstRow, sink, inSeconds);
            }

            for (int i = 0; i < readers.Length; i++)
            {
                readers[i].Read(decoder, chunks[requests[i].Channel.Index], values, firstRow);
                sink.Send(i, times.Span, values.Span, firstRow);
            }

            firstRow += rows;
        }

        return sink.Finish(clock.EndS);

        ColumnReader ReaderOf(Channel channel, int? request) => new(Name, channel, footer.Columns[channel.Index], sink, request);
    }

    private protected override void Close() => source.Dispose();

    private ColumnKind KindOf(Channel channel) => footer.Columns[channel.Index].Kind;

    private void AddDates(ColumnKind dateKind, ReadOnlySpan<double> datesS, ColumnKind timeKind, Span<double> timesS)
    {
        if (dateKind is not (ColumnKind.Date or ColumnKind.Timestamp) || timeKind != ColumnKind.TimeOfDay)
        {
            throw new LogException(
                Name, null, $"\"{date!.Name}\" and \"{time!.Name}\" are not a date and a time of day. Name two that are, or leave out channels.date.");
        }

        for (int i = 0; i < timesS.Length; i++)
        {
            timesS[i] += datesS[i];
        }
    }
}
