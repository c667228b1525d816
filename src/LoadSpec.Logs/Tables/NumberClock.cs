using System.Globalization;

namespace LoadSpec.Logs.Tables;

/// <summary>Times that are numbers: seconds or another unit, from any origin.</summary>
internal sealed class NumberClock : TableClock
{
    private const double DayS = 86_400;

    /// <summary>From here up, a double's rounding would show in the difference of two times.</summary>
    private const double EpochS = 1e8;

    private readonly Channel _time;
    private readonly NumberColumn _numbers;
    private readonly string? _unit;
    private readonly bool _isZone, _isPacked;
    private readonly int _column;

    private double _unitS = 1, _first, _last, _midnightsS;
    private bool _isPlain;

    /// <summary>A unit is 10^-this seconds, where times are subtracted as decimals; else -1.</summary>
    private int _unitDecimals = -1;
    private decimal _exactFirst;

    public NumberClock(TableLog log, Body body, Channel time)
        : base(body)
    {
        _time = time;
        _column = time.Index;
        _numbers = new NumberColumn(log, body, time);
        _unit = log.Options.TimeUnit ?? time.Unit ?? TimeUnits.UnitInName(time.Name);
        _isZone = _unit is not null && TimeUnits.IsZone(_unit);
        _isPacked = "hhmmss".Equals(_unit, StringComparison.OrdinalIgnoreCase);
        _unit = _isZone ? null : _unit;
        if (_unit is not null && !_isPacked && !TimeUnits.TryFactor(_unit, out _unitS))
        {
            throw new LogException(log.Name, $"column \"{time.Name}\"", $"\"{_unit}\" is not a unit of time. {Fix("s")}");
        }
    }

    public override bool Advance()
    {
        if (!PlainNumber.TryParse(Body.Rows[_column], _numbers.PlainMark, out double logged) && !TryParseSlowly(out logged))
        {
            return false;
        }

        double timeS = logged - _first;
        if (_isPlain && timeS > NowS && timeS < NowS + PlainRun.LongestStepS)
        {
            NowS = timeS;
        }
        else
        {
            MoveTo(logged);
        }

        _last = logged;
        return true;
    }

    public override int ReadPlainRows(SampleBlock block, int most)
    {
        if (!_isPlain || Body.PlainCount < 0)
        {
            return 0;
        }

        var run =
            new PlainRun
            {
                CellsInRow = Body.PlainCount,
                TimeColumn = _column,
                TimeMark = _numbers.PlainMark,
                First = _first,
                Last = _last
            };
        int rows = Body.Rows.ReadPlain(ref run, block, most);
        (_last, NowS) = (run.Last, run.Last - _first);
        return rows;
    }

    private bool TryParseSlowly(out double logged)
    {
        ReadOnlySpan<byte> cell = Cells.Trim(Body.Rows[_column]);
        if (_numbers.TryParse(cell, out logged) && Math.Abs(logged) < 1e20)
        {
            return true;
        }

        return NumberText.PossibleMarks(cell) is var marks and not Marks.None && (marks & _numbers.Mark) == 0 && NumberText.HasMark(cell)
            ? throw Body.Error(_time, MarkEvidence.Conflict(cell, _numbers.Mark))
            : SkipOrRefuse(_time, "time");
    }

    private void MoveTo(double logged)
    {
        if (NowS < 0)
        {
            Start(logged);
        }
        else if (_unit is null)
        {
            CheckSeconds(logged);
        }

        if (NowS >= 0 && logged == _last && logged >= EpochS && Cells.Trim(Body.Rows[_column]) is { Length: <= 11 } cell
            && cell.IndexOf("E+"u8) > 0)
        {
            throw Body.Error(
                _time,
                $"{Cells.Quote(cell)} has lost its last digits, as when a spreadsheet saves a long number as it shows it. "
                + "Use the original file, or time the rows with channels.rate_hz in place of channels.time.");
        }

        double sinceFirstS = _unitDecimals >= 0 ? ExactlySinceFirst()
            : _isPacked ? Unpack(logged) - Unpack(_first)
            : (logged - _first) * _unitS;
        if (NowS > 0 && logged < _last && SecondOfDay(_last) is > DayS - 60 and <= DayS + 1 && SecondOfDay(logged) is >= 0 and < 60)
        {
            _midnightsS += DayS;
            _isPlain = false;
        }

        if (!TryMoveTo(sinceFirstS + _midnightsS))
        {
            throw Backwards(_time, sinceFirstS + _midnightsS);
        }
    }

    private void Start(double logged)
    {
        _first = logged;
        if (_unit is null && _isZone && logged < 24)
        {
            throw Unclear("seconds or hours", "h");
        }

        if (_unit is null && Math.Abs(logged) >= 1e11)
        {
            _unitS = TimeUnits.OfEpoch(logged) ?? throw Unclear("milliseconds, microseconds or nanoseconds, but hardly seconds", "us");
        }

        _unitDecimals = _isPacked ? -1 : _unitS switch { 1 when Math.Abs(logged) >= EpochS => 0, 1e-3 => 3, 1e-6 => 6, 1e-9 => 9, _ => -1 };
        _exactFirst = _unitDecimals >= 0 ? Exact() : 0;

        // The second row of what may be a spreadsheet's day number still has to be looked at.
        _isPlain = _unitDecimals < 0 && !_isPacked && _unitS == 1 && !MayBeDayNumber;
    }

    /// <summary>The years 1982 to 2064 as a spreadsheet or MATLAB counts days, or a time of day as a fraction of one.</summary>
    private bool MayBeDayNumber =>
        _unit is null && _first is (> 30_000 and < 60_000) or (> 723_960 and < 753_960) or (> 0.01 and < 1) && NowS <= 0;

    /// <summary>A time with no unit is in seconds, unless it moves as no count of seconds does.</summary>
    private void CheckSeconds(double logged)
    {
        if (MayBeDayNumber && logged > _first)
        {
            // Fast bench logs start below 1 s too, so there the step must be no more than a second's share of a day.
            _isPlain = logged - _first > (_first < 1 ? 1.2e-5 : 1.5e-4) ? true : throw Unclear("seconds or a spreadsheet's days", "days");
        }

        if (logged - _last is > 40 and < 43 && logged < 240_000 && _last % 100 is >= 58 and < 60 && logged % 100 < 2)
        {
            throw Unclear("seconds after a gap, or a clock without its colons", "hhmmss");
        }
    }

    private double SecondOfDay(double logged) => _isPacked ? Unpack(logged) : logged * _unitS;

    private double Unpack(double clock) => clock % 100 < 61 && clock % 10_000 < 6_000 && clock >= 0
        ? (Math.Floor(clock / 10_000) * 3_600) + (Math.Floor(clock / 100) % 100 * 60) + (clock % 100)
        : throw Body.Error(_time, $"{Cells.Quote(Body.Rows[_column])} is not a time of the form hhmmss. {Fix("s")}");

    /// <summary>The same double as if the log had counted seconds from 0.</summary>
    private double ExactlySinceFirst()
    {
        Span<int> bits = stackalloc int[4];
        decimal difference = Exact() - _exactFirst;
        decimal.GetBits(difference, bits);
        int decimals = difference.Scale + _unitDecimals;
        if (bits[2] != 0 || bits[1] >>> 21 != 0 || decimals >= PlainNumber.PowersOfTen.Length)
        {
            decimal seconds = difference / (decimal)PlainNumber.PowersOfTen[_unitDecimals];
            return double.Parse(seconds.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        }

        long digits = ((long)bits[1] << 32) | (uint)bits[0];
        return (bits[3] < 0 ? -digits : digits) / PlainNumber.PowersOfTen[decimals];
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
            : throw Body.Error(_time, $"{Cells.Quote(cell)} is not a time. Correct or remove the row.");
    }

    private LogException Unclear(string readings, string example) =>
        Body.Error(_time, $"{Cells.Quote(Body.Rows[_column])} has no unit and could be {readings}. {Fix(example)}");

    private string Fix(string example) =>
        $"Set channels.time.unit in the study, as in time = {{ name = \"{_time.Name}\", unit = \"{example}\" }}.";
}
