using LoadSpec.Logs.Clocks;

namespace LoadSpec.Logs.Tables;

/// <summary>A log whose rows are instants and whose columns are channels, in text or in a worksheet.</summary>
internal sealed class TableLog : FormatReader
{
    private const int ShortFileRows = 200;

    private MarkEvidence? _wholeEvidence;

    public TableLog(Layout layout, LogOptions options)
        : base(layout.Grid.Name)
    {
        Layout = layout;
        Options = options;
        StatedMark = MarkEvidence.Stated(Name, options);
        StatedDateOrders = DayCounter.Stated(Name, options);
        StatedClock = SteadyClock.Stated(Name, options);
        Channel? time = TimeColumn.Find(Name, Channels, options) ?? (options.RateHz is null ? SecondsOfParts() : null);
        RivalOfRate = time is null && options.ChecksRate ? TimeColumn.RivalOfRate(Name, Channels, options) ?? SecondsOfParts() : null;
        TimeChannels = time is null ? [] : DateOf(time) is { } date ? [date, time] : [time];
    }

    public override string Format => Layout.Grid.Format;

    public override IReadOnlyList<Channel> Channels => Layout.Channels;

    public override bool HasOwnClock => false;

    public Layout Layout { get; }

    public LogOptions Options { get; }

    public Marks StatedMark { get; }

    public DateOrders StatedDateOrders { get; }

    public SteadyClock? StatedClock { get; }

    /// <inheritdoc cref="TimeColumn.RivalOfRate"/>
    public Channel? RivalOfRate { get; }

    /// <summary>Costs a pass over the file, so it is asked for only when a cell has two readings.</summary>
    public MarkEvidence WholeEvidence => _wholeEvidence ??= SurveyMarks();

    public override IReadOnlyList<Channel> TimeChannels { get; }

    public override ReadSummary Read(IReadOnlyList<ChannelRequest> requests, SampleHandler handler)
    {
        using var body = new Body(Layout);
        var times = new RowTimes(this, body);
        var columns = new ValueColumn[requests.Count];
        for (int i = 0; i < columns.Length; i++)
        {
            columns[i] = new ValueColumn(this, body, requests[i]);
        }

        using var block = new SampleBlock(columns);
        for (bool more = true, isLong = false; more; isLong = true)
        {
            for (int rows = 0; more && rows < block.Rows; rows++)
            {
                // A short file is read before the quick loop could be compiled.
                rows += isLong || rows >= ShortFileRows ? times.ReadPlainRows(block, block.Rows - rows) : 0;
                more = rows == block.Rows || ReadRow(body, times, block);
            }

            block.Flush(handler);
        }

        return times.Finish() is { } endS
            ? new ReadSummary { EndS = endS, Skipped = body.Skipped, Channels = Array.ConvertAll(columns, column => column.Tally) }
            : throw new LogException(Name, null, "there are no rows of data below the names.");
    }

    /// <summary>The named column of dates, or the only one beside a clock that has no date of its own.</summary>
    public Channel? DateOf(Channel time)
    {
        if (Options.Date is not null)
        {
            Channel date = Find(Options.Date);
            return Layout.Kind(time.Index) != CellKind.Number
                ? date
                : throw new LogException(
                    Name, null, $"channels.date goes with clock times, but \"{time.Name}\" holds numbers. Remove it from the study.");
        }

        Channel[] dates = Array.FindAll(Layout.Channels, channel => Layout.Kind(channel.Index) == CellKind.Date);
        return time.IsClock && dates.Length == 1 && !Layout.HasDate(time.Index) ? dates[0] : null;
    }

    public override void Dispose() => Layout.Grid.Dispose();

    /// <summary>False at the end of the data.</summary>
    private static bool ReadRow(Body body, RowTimes times, SampleBlock block)
    {
        if (!body.Next())
        {
            return false;
        }

        double timeS = times.Next();
        if (!double.IsFinite(timeS))
        {
            return true;
        }

        foreach (ValueColumn column in block.Columns)
        {
            ReadOnlySpan<byte> cell = body.Rows[column.Index];
            if (!cell.IsEmpty
                && ((PlainNumber.TryParse(cell, column.Numbers.PlainMark, out double value) && !column.HasNumericMissing)
                    || !double.IsNaN(value = column.Read(cell))))
            {
                block.Add(column, timeS, value);
            }
        }

        return true;
    }

    private Channel? SecondsOfParts() => Array.FindAll(Layout.Channels, c => Layout.PartsBefore(c) is not null) is [var only] ? only : null;

    private MarkEvidence SurveyMarks()
    {
        var evidence = new MarkEvidence(Channels.Count);
        using var body = new Body(Layout);
        while (body.Next())
        {
            for (int column = 0; column < Math.Min(body.Rows.Count, Layout.Channels.Length); column++)
            {
                ReadOnlySpan<byte> cell = body.Rows[column];
                if (NumberText.HasMark(cell) && !body.Rows.IsTyped(column) && Layout.Kind(column) != CellKind.Text)
                {
                    evidence.Add(column, NumberText.PossibleMarks(Cells.Trim(cell)));
                }
            }
        }

        return evidence;
    }
}
