namespace LoadSpec.Signals;

/// <summary>Removes samples that a channel could not have reached from the last one kept.</summary>
public static class RateLimit
{
    /// <summary>A value that a channel jumps to and holds for longer than this is taken as real.</summary>
    internal const double LongestBurstS = 5;

    /// <summary>The samples that are kept. A new level that is held for over 5 s is taken as real.</summary>
    /// <param name="series">The channel.</param>
    /// <param name="maxPerS">Its fastest true change.</param>
    /// <param name="stepS">Its usual step, which is allowed for where two samples share a time.</param>
    public static Series Apply(Series series, double maxPerS, double stepS)
    {
        ArgumentNullException.ThrowIfNull(series);
        SampleChecks.NotNegative(maxPerS);
        SampleChecks.NotNegative(stepS);
        double keptS = double.NaN, kept = 0, removed = double.NaN, burstS = 0;
        return series.Where((timeS, value) =>
        {
            double change = Math.Abs(value - kept);

            // Waiting widens the reach, which must not let in the rest of a burst.
            bool inBurst = Math.Abs(value - removed) < change && timeS - burstS <= LongestBurstS;
            if (inBurst || change > maxPerS * Math.Max(timeS - keptS, stepS))
            {
                burstS = double.IsNaN(removed) ? timeS : burstS;
                removed = value;
                return false;
            }

            (keptS, kept, removed) = (timeS, value, double.NaN);
            return true;
        });
    }
}
