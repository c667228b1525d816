namespace LoadSpec.Signals;

/// <summary>Looks up a series of one sample or more at times that never fall, such as those of another channel.</summary>
public sealed class SeriesCursor
{
    private readonly Series.Enumerator _blocks;
    private int _next;
    private bool _ended;
    private double _beforeS, _before, _afterS, _after;
    private double _askedS = double.NegativeInfinity;

    public SeriesCursor(Series series)
    {
        ArgumentNullException.ThrowIfNull(series);
        ArgumentOutOfRangeException.ThrowIfZero(series.Count);
        _blocks = series.GetEnumerator();
        Step();
        (_beforeS, _before) = (_afterS, _after);
    }

    /// <summary>The samples on either side. On a sample, and beyond either end, both are the same one.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The time is before the last one asked for.</exception>
    public (double Before, double After) Around(double timeS)
    {
        if (!(timeS >= _askedS))
        {
            throw new ArgumentOutOfRangeException(nameof(timeS), "Times must never fall. Use a new cursor to start again.");
        }

        _askedS = timeS;
        MoveTo(timeS);
        return timeS >= _afterS ? (_after, _after) : (_before, _after);
    }

    /// <summary>Linear between samples, and held beyond the ends.</summary>
    /// <exception cref="ArgumentException">The times begin before the last one asked for.</exception>
    public void Interpolate(ReadOnlySpan<double> timesS, Span<double> values)
    {
        if (!timesS.IsEmpty)
        {
            SampleChecks.Follows(timesS, _askedS);
            _askedS = timesS[^1];
        }

        for (int i = 0; i < timesS.Length; i++)
        {
            double timeS = timesS[i];
            MoveTo(timeS);
            values[i] = timeS >= _afterS || _afterS == _beforeS
                ? _after
                : _before + ((_after - _before) * ((timeS - _beforeS) / (_afterS - _beforeS)));
        }
    }

    private void MoveTo(double timeS)
    {
        while (_afterS < timeS && !_ended)
        {
            (_beforeS, _before) = (_afterS, _after);
            Step();
        }
    }

    private void Step()
    {
        if (_next == _blocks.Current.Length)
        {
            _next = 0;
            if (_ended = !_blocks.MoveNext())
            {
                return;
            }
        }

        SampleBlock block = _blocks.Current;
        (_afterS, _after) = (block.TimesS[_next], block.Values[_next++]);
    }
}
