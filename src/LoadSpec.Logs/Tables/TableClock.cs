namespace LoadSpec.Logs.Tables;

/// <summary>Gives each row its time, in seconds from the first row.</summary>
internal abstract class TableClock(Body body)
{
    private long _repeats;

    /// <summary>The time of the current row; negative before the first.</summary>
    public double NowS { get; protected set; } = -1;

    protected Body Body => body;

    public static TableClock For(TableLog log, Body body)
    {
        if (log.TimeChannels is [.., Channel time])
        {
            bool stamps = log.TimeChannels.Count == 2 || log.Layout.Kind(time.Index) is CellKind.Clock or CellKind.Date;
            return stamps ? new StampClock(log, body) : new NumberClock(log, body, time);
        }

        return new RateClock(body, log.Options.RateHz ?? throw TimeColumn.Missing(log.Name, log.Channels));
    }

    /// <summary>Takes the time of the body's current row. False where the row is no data, and has been counted.</summary>
    public abstract bool Advance();

    /// <summary>Reads up to <paramref name="most"/> rows by a quicker way, where there is one, and returns how many.</summary>
    public virtual int ReadPlainRows(SampleBlock block, int most) => 0;

    public void Finish() => body.Count("repeated times", _repeats);

    /// <summary>False where <paramref name="timeS"/> is earlier than the row before.</summary>
    protected bool TryMoveTo(double timeS)
    {
        if (timeS < NowS || timeS < 0)
        {
            return false;
        }

        _repeats += timeS == NowS ? 1 : 0;
        NowS = timeS;
        return true;
    }

    protected LogException Backwards(Channel time, double timeS) => body.Error(
        time,
        $"time runs backwards: {Cells.Quote(body.Rows[time.Index])} is {Figures.Round(NowS - timeS)} s before the row above. "
        + "Sort the rows by time, split the file where the clock restarts, or name another column with channels.time in the study.");

    /// <summary>For a row whose time cannot be read: passes over it if it is no data, and else refuses it.</summary>
    protected bool SkipOrRefuse(Channel column, string what)
    {
        if (body.SkipsFiller())
        {
            return false;
        }

        ReadOnlySpan<byte> cell = Cells.Trim(body.Rows[column.Index]);
        throw body.Error(column, cell.IsEmpty || Cells.IsNaN(cell)
            ? $"the row has values but no {what}. Remove the row, or time the rows with channels.rate_hz in place of channels.time."
            : $"{Cells.Quote(cell)} is not a {what}. Correct or remove the row, or name another column with channels.{what} in the study.");
    }

    private sealed class RateClock(Body body, double rateHz) : TableClock(body)
    {
        private long _rows;

        public override bool Advance()
        {
            if (Body.SkipsFiller())
            {
                return false;
            }

            NowS = _rows++ / rateHz;
            return true;
        }
    }
}
