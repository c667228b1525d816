using LoadSpec.Logs.Clocks;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Lvm;

/// <summary>Where a channel's times come from.</summary>
/// <param name="Described">The column under which the header gives their start and step.</param>
/// <param name="Written">The column that holds them; null where they are implied.</param>
internal readonly record struct LvmAxis(int Described, Channel? Written);

/// <summary>The times of one axis, row by row, through all segments.</summary>
internal sealed class LvmTimes
{
    private readonly LvmRows _rows;
    private readonly LvmAxis _axis;
    private readonly Dictionary<string, long> _counts;
    private readonly double _unitS;
    private double _start, _step, _shift, _segmentFirst, _last = double.NaN;
    private decimal? _began;
    private long _sample;
    private bool _isNewSegment, _isPadded;

    /// <summary>Begins the clock at the row that <paramref name="rows"/> stands on, which is the first.</summary>
    public LvmTimes(LvmRows rows, LvmAxis axis, TimeSource source, Dictionary<string, long> counts)
    {
        (_rows, _axis, _counts) = (rows, axis, counts);
        _unitS = Units.TimeFactor(source.Name ?? "", source.Unit) ?? 1;
        Clock = new Clock(source, counts);
        StartSegment();
        double first = Logged();
        Clock.Begin(double.IsNaN(first) ? _start : first, rows.Rows.Position);
    }

    public Clock Clock { get; }

    /// <summary>NaN for a row without a time.</summary>
    public double Next()
    {
        if (_rows.StartsSegment)
        {
            StartSegment();
        }

        double logged = Logged();
        if (double.IsNaN(logged))
        {
            return logged;
        }

        if (_isNewSegment)
        {
            Join(logged);
        }

        _sample++;
        _last = logged + _shift;
        return Clock.Next(_last, _rows.Rows.Position);
    }

    private void StartSegment()
    {
        int column = _axis.Described;
        (_start, _step) = (_rows.Number("X0", column) ?? 0, _rows.Number(LvmRows.Step, column) ?? 0);
        (_sample, _isNewSegment) = (0, true);
        if (_axis.Written is null && !SteadyClock.IsRate(1 / _step))
        {
            throw _rows.Refusal(null, "its header has no Delta_X over 0. Name the times with channels.time, or give channels.rate_hz.");
        }

        // A channel with fewer samples than another is filled up with empty cells, which take no time.
        double? most = Enumerable.Range(1, _rows[LvmRows.Samples].Length).Max(other => _rows.Number(LvmRows.Samples, other));
        _isPadded = _rows.Number(LvmRows.Samples, column) < most;
    }

    private double Logged()
    {
        if (_axis.Written is not { } written)
        {
            return _isPadded && Cells.Trim(_rows.Rows[_axis.Described]).IsEmpty ? double.NaN : _start + (_sample * _step);
        }

        ReadOnlySpan<byte> cell = Cells.Trim(_rows.Rows[written.Index]);
        if (cell.IsEmpty || Cells.IsNaN(cell))
        {
            return double.NaN;
        }

        return LvmRows.TryParse(cell, out double logged)
            ? logged
            : throw _rows.Refusal(written, $"{Cells.Quote(cell)} is not a time. Correct or remove the row.");
    }

    /// <summary>A segment whose times start again is placed by its date and time of day, or else directly after the one before.</summary>
    private void Join(double first)
    {
        decimal? began = _rows.Began(_axis.Described);
        if (first + _shift <= _last)
        {
            double dated = _segmentFirst + ((double)(began - _began ?? 0) / _unitS);
            _counts.Count("segments joined end to end", dated > _last ? 0 : 1);
            _shift = (dated > _last ? dated : _last + _step) - first;
        }

        (_began, _segmentFirst, _isNewSegment) = (began, first + _shift, false);
    }
}
