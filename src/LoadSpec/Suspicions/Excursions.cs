using LoadSpec.Signals;

namespace LoadSpec.Suspicions;

/// <summary>Samples that a channel jumps to from a quiet level, and jumps back from. It may be true motion.</summary>
internal readonly record struct Excursion
{
    public long Start { get; init; }

    public int Length { get; init; }

    public double StartS { get; init; }

    /// <summary>The value that it left.</summary>
    public double Level { get; init; }

    public Extremes Values { get; init; }

    /// <summary>The lesser of the steps in and out.</summary>
    public double Jump { get; init; }

    /// <summary>The slower of those steps.</summary>
    public double RatePerS { get; init; }

    /// <summary>The samples around it vary, as those of a live sensor do.</summary>
    public bool IsAmidLife { get; init; }

    /// <summary>The signal swings on after it, by less than it did, as a true one does after a jolt.</summary>
    public bool Rings { get; init; }

    public bool IsFlat => Values.Min == Values.Max;

    public double Reach => Math.Max(Values.Max - Level, Level - Values.Min);
}

/// <summary>Finds the excursions of a channel, in time order.</summary>
internal static class Excursions
{
    private const int Context = 6;
    private const int LongestUneven = 256;
    private const int LongestAtAnEnd = 2;

    /// <summary>The share of a jump within which a sample is back at the level.</summary>
    private const double Near = 0.3;

    public static IEnumerable<Excursion> Of(Series series, double leastJump)
    {
        using var x = new SampleWindow(series);
        for (long i = x.NextSuddenStep(1, leastJump); i < x.Count;)
        {
            if ((From(x, i, leastJump) ?? (i <= LongestAtAnEnd ? Describe(x, 0, i) : null)) is not { } found)
            {
                i = x.NextSuddenStep(i + 1, leastJump);
                continue;
            }

            yield return found;

            // In a burst the next jump follows the step back at once, and so is not sudden.
            i = found.Start + found.Length + 1;
            i = i < x.Count && Math.Abs(x[i] - x[i - 1]) >= leastJump ? i : x.NextSuddenStep(i, leastJump);
        }
    }

    private static Excursion? From(SampleWindow x, long start, double leastJump)
    {
        double level = x[start - 1], jump = Math.Abs(x[start] - level);
        bool isFlat = true;
        for (long end = start + 1; end < x.Count; end++)
        {
            double away = Math.Abs(x[end] - level);
            if (away <= Near * Math.Min(jump, Math.Abs(x[end - 1] - level)))
            {
                return Describe(x, start, end);
            }

            isFlat &= x[end] == x[start];
            long length = end - start + 1;
            bool tooLong = isFlat
                ? length > Series.BlockLength
                : length > LongestUneven || (length > 3 && x.TimeS(end) - x.TimeS(start) > RateLimit.LongestBurstS);
            if (tooLong || away < leastJump)
            {
                return null;
            }
        }

        return x.Count - start <= LongestAtAnEnd && start > Context ? Describe(x, start, x.Count) : null;
    }

    /// <summary>Null unless the channel is quiet on both sides, or on the one side that the log has.</summary>
    private static Excursion? Describe(SampleWindow x, long start, long end)
    {
        Extremes values = Extremes.None;
        for (long i = start; i < end; i++)
        {
            values = values.With(new Extremes(x[i], x[i]));
        }

        double jump = double.PositiveInfinity, ratePerS = double.PositiveInfinity;
        bool isAmidLife = false, rings = false;
        bool IsQuiet(long edge, int outward)
        {
            long outside = edge + outward;
            if (outside < 0 || outside >= x.Count)
            {
                return true;
            }

            double step = Math.Abs(x[edge] - x[outside]);
            (jump, ratePerS) = (Math.Min(jump, step), Math.Min(ratePerS, step / Math.Abs(x.TimeS(edge) - x.TimeS(outside))));
            int near = 0, far = 0;
            for (long i = outside + outward, seen = 0; seen < Context && i >= 0 && i < x.Count; i += outward, seen++)
            {
                double away = Math.Abs(x[i] - x[outside]);
                bool isNear = away <= Near * step;
                isAmidLife |= isNear && away > 0;
                rings |= outward > 0 && !isNear && away <= 2 * Near * step;
                (near, far) = (near + (isNear ? 1 : 0), far + (isNear || x[i] == x[edge] ? 0 : 1));
            }

            return near >= far && (start > 0 || near >= Context / 2);
        }

        return !IsQuiet(start, -1) || !IsQuiet(end - 1, 1) ? null : new Excursion
        {
            Start = start,
            Length = (int)(end - start),
            StartS = x.TimeS(start),
            Level = x[start > 0 ? start - 1 : end],
            Values = values,
            Jump = jump,
            RatePerS = ratePerS,
            IsAmidLife = isAmidLife,
            Rings = rings,
        };
    }
}
