using System.Numerics;
using System.Runtime.CompilerServices;
using LoadSpec.Signals;
using LoadSpec.Vectors;

namespace LoadSpec.Suspicions;

/// <summary>
/// One quick pass over a channel, which tells whether any closer look is needed. It holds only counts and extremes, which are the
/// same at every vector width.
/// </summary>
internal sealed class SignalSurvey
{
    /// <summary>A step is sudden where it is more than this many times the step before.</summary>
    public const double Suddenness = 3;

    private const int FlatProbe = 8;

    private readonly double _leastJump;
    private double _last, _lastStep, _flatValue = double.NaN, _flatSinceS;

    public SignalSurvey(Series series, SignalLimits limits)
    {
        (Series, Limits, _leastJump) = (series, limits, limits.LeastJump);
        foreach (SampleBlock block in series)
        {
            _last = Range.IsEmpty ? First = block.Values[0] : _last;
            Range = Range.With(Extremes.Of(block.Values));
            AddSteps(block.Values);
            AddFlats(block);
        }
    }

    public Series Series { get; }

    public SignalLimits Limits { get; }

    public Extremes Range { get; } = Extremes.None;

    public double First { get; }

    public double Last => _last;

    /// <summary>The least step other than 0; infinite where the value never changes.</summary>
    public double Resolution { get; private set; } = double.PositiveInfinity;

    public double LargestSuddenStep { get; private set; }

    /// <summary>Steps of half of <see cref="SignalLimits.LeastJump"/> or more.</summary>
    public long LargeSteps { get; private set; }

    /// <summary>Samples that are reached by one such step and left by another, the other way.</summary>
    public long SharpPeaks { get; private set; }

    /// <summary>The greatest value that three samples in a row share, and the least.</summary>
    public Extremes Held { get; private set; } = Extremes.None;

    /// <summary>The longest time over which every eighth sample has the same value.</summary>
    public double LongestFlatS { get; private set; }

    /// <summary>Of the samples in service, thinned evenly in a long log; null where there is none.</summary>
    public double? Mean(ServiceTime service)
    {
        int stride = (int)Math.Min(Series.BlockLength / 4, Series.Count >> 12) | 1;
        double sum = 0, count = 0;
        foreach (SampleBlock block in Series)
        {
            foreach ((_, double startS, double endS) in service.Within(block.TimesS[0], block.TimesS[^1]))
            {
                for (int i = block.CountBefore(startS), end = block.CountBefore(Math.BitIncrement(endS)); i < end; i += stride)
                {
                    (sum, count) = (sum + block.Values[i], count + 1);
                }
            }
        }

        return count > 0 ? sum / count : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSteps(ReadOnlySpan<double> values)
    {
        int i = 0, width = Vector<double>.Count;
        for (; i < Math.Min(2, values.Length); i++)
        {
            AddStep(values[i], isThird: false);
        }

        Vector<double> large = new(_leastJump / 2), infinite = new(double.PositiveInfinity), zero = Vector<double>.Zero;
        Vector<double> least = infinite, sudden = zero, heldLow = infinite, heldHigh = -infinite;
        Vector<long> steps = Vector<long>.Zero, peaks = Vector<long>.Zero;
        for (; i <= values.Length - width; i += width)
        {
            Vector<double> now = values.VectorAt(i), before = values.VectorAt(i - 1);
            Vector<double> step = now - before, previous = before - values.VectorAt(i - 2);
            Vector<double> size = Vector.Abs(step), previousSize = Vector.Abs(previous);
            Vector<long> isLarge = Vector.GreaterThanOrEqual(size, large), isHeld = Vector.Equals(size + previousSize, zero);
            least = Vector.MinNative(least, Vector.ConditionalSelect(Vector.Equals(size, zero), infinite, size));
            sudden = Vector.MaxNative(sudden, Vector.ConditionalSelect(Vector.GreaterThan(size, previousSize * Suddenness), size, zero));
            heldLow = Vector.MinNative(heldLow, Vector.ConditionalSelect(isHeld, now, infinite));
            heldHigh = Vector.MaxNative(heldHigh, Vector.ConditionalSelect(isHeld, now, -infinite));
            steps -= isLarge;
            peaks -= isLarge & Vector.GreaterThanOrEqual(previousSize, large) & Vector.LessThan(step * previous, zero);
        }

        for (int lane = 0; lane < width; lane++)
        {
            (Resolution, LargestSuddenStep) = (Math.Min(Resolution, least[lane]), Math.Max(LargestSuddenStep, sudden[lane]));
            Held = Held.With(new Extremes(heldLow[lane] + 0.0, heldHigh[lane] + 0.0));
        }

        (LargeSteps, SharpPeaks) = (LargeSteps + Vector.Sum(steps), SharpPeaks + Vector.Sum(peaks));
        if (i > 2)
        {
            (_last, _lastStep) = (values[i - 1], values[i - 1] - values[i - 2]);
        }

        for (; i < values.Length; i++)
        {
            AddStep(values[i], isThird: true);
        }
    }

    private void AddStep(double value, bool isThird)
    {
        double step = value - _last, size = Math.Abs(step), previousSize = Math.Abs(_lastStep), large = _leastJump / 2;
        Resolution = size > 0 ? Math.Min(Resolution, size) : Resolution;
        LargestSuddenStep = size > previousSize * Suddenness ? Math.Max(LargestSuddenStep, size) : LargestSuddenStep;
        Held = isThird && size + previousSize == 0 ? Held.With(new Extremes(value + 0.0, value + 0.0)) : Held;
        LargeSteps += size >= large ? 1 : 0;
        SharpPeaks += size >= large && previousSize >= large && step * _lastStep < 0 ? 1 : 0;
        (_last, _lastStep) = (value, step);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddFlats(SampleBlock block)
    {
        (double value, double sinceS, double longestS) = (_flatValue, _flatSinceS, LongestFlatS);
        ReadOnlySpan<double> timesS = block.TimesS, values = block.Values;
        for (int i = 0; i < values.Length; i += FlatProbe)
        {
            // Noise meets its last value at random, which would defeat a branch.
            long keeps = -(values[i] == value ? 1 : 0), time = BitConverter.DoubleToInt64Bits(timesS[i]);
            sinceS = BitConverter.Int64BitsToDouble(time ^ ((time ^ BitConverter.DoubleToInt64Bits(sinceS)) & keeps));
            value = values[i];
            longestS = double.MaxNative(longestS, timesS[i] - sinceS);
        }

        (_flatValue, _flatSinceS, LongestFlatS) = (value, sinceS, longestS);
    }
}
