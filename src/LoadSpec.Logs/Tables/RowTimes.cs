using LoadSpec.Logs.Clocks;

namespace LoadSpec.Logs.Tables;

/// <summary>Gives each row of a grid its time, from a column or from a stated rate.</summary>
internal sealed class RowTimes
{
    private readonly Body _body;
    private readonly TimeCells? _cells;
    private readonly SteadyClock _steady;
    private (TimeCells Cells, RateCheck Check)? _rival;
    private long _rows;

    public RowTimes(TableLog log, Body body)
    {
        _body = body;
        if (log.TimeChannels is [.., Channel time])
        {
            _cells = TimeCells.Of(log, body, time, body.Skipped);
            return;
        }

        _steady = log.StatedClock ?? throw TimeColumn.Missing(log.Name, log.Channels);
        if (log.RivalOfRate is { } rival)
        {
            _rival = (TimeCells.Of(log, body, rival, []), new RateCheck(log.Name, rival, _steady.RateHz));
        }
    }

    /// <summary>The time of the body's current row. Not finite where the row is to be left out, and has been counted.</summary>
    public double Next() => _cells?.Next() ?? NextByRate();

    /// <inheritdoc cref="TimeCells.ReadPlainRows"/>
    public int ReadPlainRows(SampleBlock block, int most) => _cells?.ReadPlainRows(block, most) ?? 0;

    /// <summary>The time of the last row; null where there was none.</summary>
    public double? Finish()
    {
        _rival?.Check.Finish();
        _cells?.Clock?.Finish();
        return _rows > 0 ? _steady.At(_rows - 1) : _cells?.Clock?.NowS;
    }

    private double NextByRate()
    {
        if (_body.SkipsFiller())
        {
            return double.NaN;
        }

        if (_rival is var (cells, check) && RivalTime(cells) is { } timeS)
        {
            check.Add([timeS], cells.Clock!);
        }

        return _steady.At(_rows++);
    }

    private double? RivalTime(TimeCells cells)
    {
        try
        {
            return cells.Next();
        }
        catch (LogException)
        {
            _rival = null;
            return null;
        }
    }
}
