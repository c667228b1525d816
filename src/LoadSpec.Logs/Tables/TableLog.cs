using System.Buffers;
using System.Runtime.CompilerServices;

namespace LoadSpec.Logs.Tables;

/// <summary>A log whose rows are instants and whose columns are channels, in text or in a worksheet.</summary>
internal sealed class TableLog : FlightLog
{
    /// <summary>Not a power of two, so that the columns of a block do not share cache sets.</summary>
    private const int BlockRows = 2_040;

    private const int BlockSamples = 1 << 18;

    private MarkEvidence? _wholeEvidence;

    public TableLog(Layout layout, LogOptions options)
        : base(layout.Grid.Name)
    {
        Layout = layout;
        Options = options;
        StatedMark = MarkEvidence.Stated(Name, options);
        StatedDateOrders = DayCounter.Stated(Name, options);
        if (options.RateHz is not (null or (>= 1e-9 and <= 1e12)))
        {
            throw new LogException(Name, null, "channels.rate_hz must be a positive number of rows per second.");
        }

        Channel? time = TimeColumn.Find(Name, Channels, options);
        TimeChannels = time is null ? [] : DateOf(time) is { } date ? [date, time] : [time];
    }

    public override string Format => Layout.Grid.Format;

    public override IReadOnlyList<Channel> Channels => Layout.Channels;

    public override bool HasOwnClock => false;

    public Layout Layout { get; }

    public LogOptions Options { get; }

    public Marks StatedMark { get; }

    public DateOrders StatedDateOrders { get; }

    /// <summary>Costs a pass over the file, so it is asked for only when a cell has two readings.</summary>
    public MarkEvidence WholeEvidence => _wholeEvidence ??= SurveyMarks();

    internal override IReadOnlyList<Channel> TimeChannels { get; }

    public override ReadSummary Read(IReadOnlyList<ChannelRequest> requests, SampleHandler handler)
    {
        using var body = new Body(Layout);
        TableClock clock = TableClock.For(this, body);
        var columns = new ValueColumn[requests.Count];
        for (int i = 0; i < columns.Length; i++)
        {
            columns[i] = new ValueColumn(this, body, requests[i]);
        }

        int rows = Math.Clamp(BlockSamples / Math.Max(1, columns.Length), 16, BlockRows);
        double[] block = ArrayPool<double>.Shared.Rent(2 * rows * columns.Length);
        try
        {
            for (bool more = true; more;)
            {
                more = Fill(body, clock, columns, block, rows);
                for (int i = 0; i < columns.Length; i++)
                {
                    int count = columns[i].Filled;
                    columns[i].Filled = 0;
                    if (count > 0)
                    {
                        handler(i, block.AsSpan(2 * i * rows, count), block.AsSpan(((2 * i) + 1) * rows, count));
                    }
                }
            }
        }
        finally
        {
            ArrayPool<double>.Shared.Return(block);
        }

        clock.Finish();
        return clock.NowS >= 0
            ? new ReadSummary { EndS = clock.NowS, Skipped = body.Skipped, Channels = Array.ConvertAll(columns, column => column.Tally) }
            : throw new LogException(Name, null, "there are no rows of data below the names.");
    }

    private protected override void Close() => Layout.Grid.Dispose();

    /// <summary>Each column has room for <paramref name="rows"/> times and then as many values. False at the end of the data.</summary>
    private static bool Fill(Body body, TableClock clock, ValueColumn[] columns, double[] block, int rows)
    {
        for (int row = 0; row < rows; row++)
        {
            if (!ReadRow(body, clock, columns, block, rows))
            {
                return false;
            }
        }

        return true;
    }

    // A method of its own, so that the runtime optimises it within the first file rather than after thirty blocks.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool ReadRow(Body body, TableClock clock, ValueColumn[] columns, double[] block, int rows)
    {
        if (!body.Next())
        {
            return false;
        }

        if (!clock.Advance())
        {
            return true;
        }

        Rows cells = body.Rows;
        double timeS = clock.NowS;
        for (int i = 0; i < columns.Length; i++)
        {
            ValueColumn column = columns[i];
            ReadOnlySpan<byte> cell = cells[column.Index];
            if (cell.IsEmpty)
            {
                continue;
            }

            if ((PlainNumber.TryParse(cell, column.Numbers.PlainMark, out double value) && !column.HasNumericMissing)
                || !double.IsNaN(value = column.Read(cell)))
            {
                int at = (2 * i * rows) + column.Filled++;
                block[at] = timeS;
                block[at + rows] = value;
            }
        }

        return true;
    }

    /// <summary>The named column of dates, or the only one beside a clock that has no date of its own.</summary>
    private Channel? DateOf(Channel time)
    {
        if (Options.Date is not null)
        {
            Channel date = Find(Options.Date);
            return Layout.Kind(time.Index) != CellKind.Number
                ? date
                : throw new LogException(Name, null, $"channels.date goes with clock times, but \"{time.Name}\" holds numbers. Remove it from the study.");
        }

        Channel[] dates = Array.FindAll(Layout.Channels, channel => Layout.Kind(channel.Index) == CellKind.Date);
        return time.IsClock && dates.Length == 1 && !Layout.HasDate(time.Index) ? dates[0] : null;
    }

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
