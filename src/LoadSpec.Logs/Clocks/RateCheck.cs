namespace LoadSpec.Logs.Clocks;

/// <summary>
/// Holds a stated rate against the log's own column of times, a stretch of rows at a time. A reader feeds it for as long as that column
/// can be read: one that cannot, or that stands still, contradicts nothing.
/// </summary>
internal sealed class RateCheck(string file, Channel time, double rateHz)
{
    private const int StretchRows = 4096, FewestSteps = 3;
    private const double Tolerance = 0.03, GapSteps = 5;

    private readonly List<(double Seconds, int Rows)> _steps = [];
    private double _lastS = double.NaN;
    private int _rows, _rowsAtLast;
    private bool _hasMoved, _isUnitAssumed;

    /// <param name="timesS">The next times from <paramref name="clock"/>. Those that are not finite count as rows only.</param>
    /// <param name="clock">The clock of the column.</param>
    public void Add(ReadOnlySpan<double> timesS, Clock clock)
    {
        _isUnitAssumed = clock.IsUnitAssumed;
        foreach (double timeS in timesS)
        {
            if (double.IsFinite(timeS) && timeS != _lastS)
            {
                // A clock of whole seconds may start in the middle of one.
                if (_hasMoved)
                {
                    _steps.Add((timeS - _lastS, _rowsAtLast));
                }

                (_hasMoved, _lastS, _rowsAtLast) = (!double.IsNaN(_lastS), timeS, 0);
            }

            _rowsAtLast++;
            if (++_rows >= StretchRows && _steps.Count >= FewestSteps)
            {
                Finish();
            }
        }
    }

    /// <summary>Judges the rows since the last stretch.</summary>
    public void Finish()
    {
        if (_steps.Count < FewestSteps)
        {
            return;
        }

        // Long steps are either gaps or the pauses between bursts of rows, so the rate lies between these two.
        _steps.Sort();
        double gapS = GapSteps * _steps[_steps.Count / 2].Seconds;
        double overallHz = Rate(double.PositiveInfinity), gaplessHz = Rate(gapS);
        double slack = 1 + Tolerance + (1.0 / _steps.Sum(step => step.Rows));
        double lowestHz = Math.Min(overallHz, gaplessHz) / slack, highestHz = Math.Max(overallHz, gaplessHz) * slack;
        double[] unitsS = _isUnitAssumed ? [1, 1e-3, 1e-6, 1e-9, 60, 3_600, 86_400] : [1];
        if (!Array.Exists(unitsS, unitS => rateHz * unitS >= lowestHz && rateHz * unitS <= highestHz))
        {
            throw Contradiction(gaplessHz);
        }

        _steps.Clear();
        _rows = 0;
    }

    private double Rate(double longestStepS)
    {
        double rows = 0, seconds = 0;
        foreach ((double stepS, int stepRows) in _steps)
        {
            if (stepS <= longestStepS)
            {
                (rows, seconds) = (rows + stepRows, seconds + stepS);
            }
        }

        return rows / seconds;
    }

    private LogException Contradiction(double loggedHz) => new(
        file,
        $"column \"{time.Name}\"",
        $"channels.rate_hz is {Figures.Exact(rateHz)}, but by this column the log has {Figures.Round(loggedHz)} rows a second"
        + (_isUnitAssumed ? ", if it counts seconds" : "")
        + ". Remove rate_hz from the study to use the column. If the column is wrong, add ignore_time = true beside rate_hz.");
}
