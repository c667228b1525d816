using LoadSpec.Logs.Clocks;

namespace LoadSpec.Logs.Tables;

/// <summary>Parses the time in each row of a grid, and hands it to a <see cref="Clocks.Clock"/>.</summary>
internal abstract class TimeCells(TableLog log, Body body, Channel time, Dictionary<string, long> counts)
{
    /// <summary>Null until the first time, which shows of what kind they are.</summary>
    public Clock? Clock { get; private set; }

    protected Body Body => body;

    protected Channel Time => time;

    protected string? Unit { get; } = log.Options.TimeUnit ?? time.Unit;

    public static TimeCells Of(TableLog log, Body body, Channel time, Dictionary<string, long> counts)
    {
        if (log.Layout.PartsBefore(time) is var (hours, minutes))
        {
            return new PartCells(log, body, [hours, minutes, time], counts);
        }

        Channel? date = log.DateOf(time);
        return date is not null || log.Layout.Kind(time.Index) is CellKind.Clock or CellKind.Date
            ? new StampCells(log, body, time, date, counts)
            : new NumberCells(log, body, time, counts);
    }

    /// <summary>The time of the current row. NaN where it is no data; <see cref="Clock.PassedOver"/> where it is early.</summary>
    public abstract double Next();

    /// <summary>Reads up to <paramref name="most"/> rows by a quicker way, where there is one, and returns how many.</summary>
    public virtual int ReadPlainRows(SampleBlock block, int most) => 0;

    protected Clock Start(TimeKind kind, double origin = 0, double ticksPerSecond = 1)
    {
        var source = new TimeSource(log.Name, position => log.Layout.Grid.Place(body.Rows.LineAt(position), time))
        {
            Name = time.Name,
            Kind = kind,
            Unit = Unit,
            Origin = origin,
            TicksPerSecond = ticksPerSecond,
        };
        return Clock = new Clock(source, counts);
    }

    /// <summary>For a row whose time cannot be read: passes over it if it is no data, and else refuses it.</summary>
    protected double SkipOrRefuse(Channel column, string what)
    {
        if (body.SkipsFiller())
        {
            return double.NaN;
        }

        ReadOnlySpan<byte> cell = Cells.Trim(body.Rows[column.Index]);
        throw body.Error(column, cell.IsEmpty || Cells.IsNaN(cell)
            ? $"the row has values but no {what}. Remove the row, or time the rows with channels.rate_hz in place of channels.time."
            : $"{Cells.Quote(cell)} is not a {what}. Correct or remove the row, or name another column with channels.{what} in the study.");
    }
}
