using System.Globalization;
using LoadSpec.Logs.Clocks;

namespace LoadSpec.Logs.Tables;

/// <summary>Times that are written as numbers.</summary>
internal sealed class NumberCells(TableLog log, Body body, Channel time, Dictionary<string, long> counts)
    : TimeCells(log, body, time, counts)
{
    /// <summary>From here up, a double's rounding would show in the difference of two times, so they are subtracted as decimals.</summary>
    private const double Epoch = 1e8;

    private readonly NumberColumn _numbers = new(log, body, time);
    private readonly int _column = time.Index;
    private decimal? _exactFirst;
    private double _last;

    public override double Next()
    {
        if (!PlainNumber.TryParse(Body.Rows[_column], _numbers.PlainMark, out double logged) && !TryParseSlowly(out logged))
        {
            return SkipOrRefuse(Time, "time");
        }

        Clock clock = Clock ?? StartAt(logged);
        return clock.Next(_exactFirst is { } first ? Since(first, logged) : logged, Body.Rows.Position);
    }

    public override int ReadPlainRows(SampleBlock block, int most)
    {
        if (Clock?.Plain is not var (zero, last) || _exactFirst is not null || Body.PlainCount < 0)
        {
            return 0;
        }

        var run = new PlainRun { CellsInRow = Body.PlainCount, TimeColumn = _column, TimeMark = _numbers.PlainMark };
        (run.First, run.Last) = (zero, last);
        int rows = Body.Rows.ReadPlain(ref run, block, most);
        Clock.TookPlainRows(rows, run.Last);
        return rows;
    }

    private Clock StartAt(double logged)
    {
        _exactFirst = Math.Abs(logged) >= Epoch ? Exact() : null;
        return Start(TimeKind.Number, origin: _exactFirst is null ? 0 : logged);
    }

    private bool TryParseSlowly(out double logged)
    {
        ReadOnlySpan<byte> cell = Cells.Trim(Body.Rows[_column]);
        if (_numbers.TryParse(cell, out logged) && Math.Abs(logged) < 1e20)
        {
            return true;
        }

        if (NumberText.PossibleMarks(cell) is var marks and not Marks.None && (marks & _numbers.Mark) == 0 && NumberText.HasMark(cell))
        {
            throw Body.Error(Time, MarkEvidence.Conflict(cell, _numbers.Mark));
        }

        return false;
    }

    /// <summary>The same double as if the log had counted from 0.</summary>
    private double Since(decimal first, double logged)
    {
        if (logged == _last && Cells.Trim(Body.Rows[_column]) is { Length: <= 11 } cell && cell.IndexOf("E+"u8) > 0)
        {
            throw Body.Error(
                Time,
                $"{Cells.Quote(cell)} has lost its last digits, as when a spreadsheet saves a long number as it shows it. "
                + "Use the original file, or time the rows with channels.rate_hz in place of channels.time.");
        }

        _last = logged;
        Span<int> bits = stackalloc int[4];
        decimal difference = Exact() - first;
        decimal.GetBits(difference, bits);
        if (bits[2] != 0 || bits[1] >>> 21 != 0 || difference.Scale >= PlainNumber.PowersOfTen.Length)
        {
            Span<char> text = stackalloc char[32];
            difference.TryFormat(text, out int length, provider: CultureInfo.InvariantCulture);
            return double.Parse(text[..length], CultureInfo.InvariantCulture);
        }

        long digits = ((long)bits[1] << 32) | (uint)bits[0];
        return (bits[3] < 0 ? -digits : digits) / PlainNumber.PowersOfTen[difference.Scale];
    }

    private decimal Exact()
    {
        ReadOnlySpan<byte> cell = Cells.Trim(Body.Rows[_column]);
        if (PlainNumber.TryDigits(cell, _numbers.PlainMark, out long digits, out int decimals))
        {
            return new decimal((int)digits, (int)(digits >> 32), 0, false, (byte)decimals);
        }

        return NumberText.TryParse(cell, _numbers.MarkFor(cell), out decimal exact)
            ? exact
            : throw Body.Error(Time, $"{Cells.Quote(cell)} is not a time. Correct or remove the row.");
    }
}
