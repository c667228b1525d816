using System.Runtime.CompilerServices;

namespace LoadSpec.Logs.Clocks;

/// <summary>
/// Turns one run of raw times, in any format, into seconds that start at 0 and never fall. It decides the unit, roll-over, repeats and
/// order. A raw value is the logged one less <see cref="TimeSource.Origin"/>; a position is whatever the reader can word as a place.
/// </summary>
/// <param name="source">What is said of the times.</param>
/// <param name="counts">Takes what was passed over or repaired.</param>
internal sealed class Clock(TimeSource source, Dictionary<string, long> counts)
{
    /// <summary>In place of the time of a row that is out of order. It has been counted, and its values are to be left out.</summary>
    public const double PassedOver = double.NegativeInfinity;

    /// <summary>A longer step gets a closer look: it may be a clock without its colons passing a minute, or a wild value.</summary>
    public const double LongestPlainStepS = 30;

    public const string RollOvers = "clock roll-overs", Untimed = "rows without a time";

    // Disorder is small if the clock is back within so many rows or falls by no more than this, and if it costs few of all rows.
    private const int MostEarlyRows = 8;
    private const double SlightFallS = 0.25, LargestShareEarly = 0.01;

    private TimeScale? _scale;
    private RollOver? _rollOver;
    private double _factor = 1, _divisor = 1, _zero, _added, _last;
    private double _leapToS = -1;
    private bool _isSteady;
    private long _firstPosition, _rows, _repeats, _untimed, _early, _earlyInRun;
    private Fall _firstFall, _runFall;

    /// <summary>The latest time so far.</summary>
    public double NowS { get; private set; }

    /// <summary>The first time, on the log's own scale.</summary>
    public double StartS { get; private set; }

    /// <summary>Nothing says what the unit is, so it is taken as seconds.</summary>
    public bool IsUnitAssumed => _scale?.IsAssumed == true;

    /// <summary>
    /// A reader may time rows itself as raw − <c>Zero</c>, for as long as they rise from <c>Last</c> by less than
    /// <see cref="LongestPlainStepS"/>, and report them with <see cref="TookPlainRows"/>. Null where that would not give the same.
    /// </summary>
    public (double Zero, double Last)? Plain => _isSteady && _factor == _divisor && _added == 0 ? (_zero, _last) : null;

    /// <summary>Makes the clocks of one log count from the earliest of them. Each has had <see cref="Begin"/>, and no more.</summary>
    public static void Align(IReadOnlyCollection<Clock> clocks)
    {
        double earliestS = clocks.Min(clock => (double?)clock.StartS) ?? 0;
        foreach (Clock clock in clocks)
        {
            clock._zero -= (clock.StartS - earliestS) * clock._divisor / clock._factor;
        }
    }

    /// <summary>Settles the unit, and makes <paramref name="raw"/> time 0. Without this call, the first time does both.</summary>
    public void Begin(double raw, long position)
    {
        _scale = new TimeScale(source, Finite(raw, position) + source.Origin, position);
        (_factor, _divisor) = (_scale.Factor, _scale.Divisor);
        _rollOver = RollOver.Of(source.Kind, _divisor / _factor);
        _firstPosition = position;
        _zero = _last = Ticks(raw, position);
        StartS = (_zero + Origin) * _factor / _divisor;
    }

    /// <summary>The time of the next row, or <see cref="PassedOver"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Next(double raw, long position)
    {
        double timeS = Seconds(raw);
        if (!(_isSteady && timeS > NowS && timeS < NowS + LongestPlainStepS))
        {
            return Judge(raw, position, double.NaN);
        }

        _rows++;
        _last = raw;
        return NowS = timeS;
    }

    /// <summary>As <see cref="Next"/>, beside a counter of seconds, whose step bridges a clock that is set back, as at a GPS fix.</summary>
    public double NextBesideCounter(double raw, long position, double counterStepS) =>
        raw < _last ? Judge(raw, position, counterStepS) : Next(raw, position);

    /// <summary>As <see cref="Next"/> for a block, in place. A NaN is a row without a time: it stays, and is counted.</summary>
    public void Convert(Span<double> times, long firstPosition)
    {
        for (int i = ConvertSteady(times, 0); i < times.Length; i = ConvertSteady(times, i + 1))
        {
            if (double.IsNaN(times[i]))
            {
                _untimed++;
            }
            else
            {
                times[i] = Judge(times[i], firstPosition + i, double.NaN);
            }
        }
    }

    public void TookPlainRows(int rows, double last)
    {
        _rows += rows;
        _last = last;
        NowS = last - _zero;
    }

    /// <summary>Refuses what only the end can show, and gives the counts. To be called once, after the last time.</summary>
    public void Finish()
    {
        _scale?.Settle(_firstPosition, isLast: true);
        bool areFew = _early <= LargestShareEarly * _rows;

        // Where the log ends before the clock is back, it may be the latest time that is wrong.
        if (_earlyInRun > 0 && (!areFew || NowS == _leapToS))
        {
            RefuseUnlessLenient(_runFall);
        }

        if (_early > MostEarlyRows && !areFew)
        {
            RefuseUnlessLenient(_firstFall);
        }

        counts.Count(Untimed, _untimed);
        counts.Count("repeated times", _repeats);
        counts.Count("times out of order", _early);
        counts.Count(RollOvers, _rollOver?.Overflows ?? 0);
    }

    private double Origin => _scale!.IsPacked ? 0 : source.Origin;

    /// <summary>A second is no exact fraction of a day, and a Julian date is good to 40 µs, so large units are read to 0.1 ms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Seconds(double ticks, double factor, double divisor) =>
        factor > 1 ? Math.Round(ticks * factor * 1e4) / 1e4 : ticks / divisor;

    private double Seconds(double ticks) => Seconds(ticks - _zero + _added, _factor, _divisor);

    private double Ticks(double raw, long position) => _scale!.IsPacked ? _scale.Unpack(raw + source.Origin, position) : raw;

    /// <summary>The common case. Returns the first row that needs a closer look.</summary>
    private int ConvertSteady(Span<double> times, int start)
    {
        if (!_isSteady)
        {
            return start;
        }

        double zero = _zero, added = _added, factor = _factor, divisor = _divisor, last = _last, nowS = NowS;
        int i = start;
        for (; i < times.Length; i++)
        {
            double raw = times[i], timeS = Seconds(raw - zero + added, factor, divisor);
            if (!(timeS > nowS && timeS < nowS + LongestPlainStepS))
            {
                break;
            }

            last = raw;
            times[i] = nowS = timeS;
        }

        (_last, NowS) = (last, nowS);
        _rows += i - start;
        return i;
    }

    private double Judge(double raw, long position, double counterStepS)
    {
        if (_scale is null)
        {
            Begin(raw, position);
        }

        double ticks = Ticks(Finite(raw, position), position);
        _scale!.CheckStep(_last + Origin, ticks + Origin, position);
        _scale.Settle(_firstPosition, isLast: false);
        _rollOver!.Step(_last + Origin, ticks + Origin);
        if (_rollOver.Added == _added && counterStepS is > 0 and <= 60)
        {
            _zero += ticks - _last - Math.Round(counterStepS * _divisor / _factor);
            counts.Count("clock resets");
        }

        (_last, _added) = (ticks, _rollOver.Added);
        double timeS = Finite(Seconds(ticks), position);
        _rows++;
        _isSteady = timeS >= NowS && !_scale.IsInDoubt && !_scale.IsPacked;
        if (timeS < NowS)
        {
            PassOver(new Fall(position, NowS, NowS - timeS));
            return PassedOver;
        }

        _earlyInRun = 0;
        _repeats += timeS == NowS && _rows > 1 ? 1 : 0;
        _leapToS = timeS >= NowS + LongestPlainStepS ? timeS : _leapToS;
        return NowS = timeS;
    }

    private void PassOver(Fall fall)
    {
        _firstFall = _early++ == 0 ? fall : _firstFall;
        _runFall = _earlyInRun++ == 0 ? fall : _runFall;
        if (_earlyInRun > MostEarlyRows && fall.ByS > SlightFallS)
        {
            RefuseUnlessLenient(_runFall);
        }
    }

    private void RefuseUnlessLenient(Fall fall)
    {
        if (source.IsLenient)
        {
            return;
        }

        // Days that pass midnight fall too.
        _scale!.Settle(_firstPosition, isLast: true);
        string fix = source.Name is null
            ? "The log is damaged or joined from two: split it there, or use another channel."
            : "If the clock restarts or is set back here, split the log there. If it does not, sort the rows by time, "
                + "or name another column with channels.time in the study.";
        throw source.Refusal(
            fall.Position, $"time runs backwards, by {Figures.Round(fall.ByS)} s at {Figures.Round(fall.AtS, 7)} s. {fix}");
    }

    private double Finite(double value, long position) =>
        double.IsFinite(value) ? value : throw source.Refusal(position, "the time is infinite. Remove the row.");

    private readonly record struct Fall(long Position, double AtS, double ByS);
}
