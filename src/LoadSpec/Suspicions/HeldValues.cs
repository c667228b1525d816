using LoadSpec.Signals;

namespace LoadSpec.Suspicions;

/// <summary>Finds where a channel holds one value as no live sensor would: stuck, or cut off at the end of its range.</summary>
internal static class HeldValues
{
    private const double ShortestStuckS = 60;
    private const int FewestStuckSamples = 60;
    private const int Context = 32;
    private const int FewestFlatTops = 3;

    /// <summary>The runs, with their time in service, and the values of the first few. Null where there is none.</summary>
    public static (Sightings Runs, double[] Values)? Stuck(SignalSurvey survey, ServiceTime service)
    {
        bool isFine = survey.Resolution <= survey.Limits.FineResolution;
        if (survey.LongestFlatS < 0.7 * (isFine ? ShortestStuckS : ServiceTime.ShortestWholeFlightS))
        {
            return null;
        }

        var runs = new Sightings();
        SortedSet<double> values = [];
        using var x = new SampleWindow(survey.Series);
        for (long start = NextLongRun(x, 0), end; start < x.Count; start = NextLongRun(x, end))
        {
            // The window forgets the start of a long run, so it is judged before moving on.
            (double value, double startS) = (x[start], x.TimeS(start));
            end = x.EndOfRun(start, Series.BlockLength);
            if (end - start < Series.BlockLength && x.TimeS(end - 1) - startS < ShortestStuckS)
            {
                continue;
            }

            bool? livedBefore = IsLive(x, start - Context, survey);
            end = x.EndOfRun(start, x.Count);
            double endS = x.TimeS(end - 1), heldS = service.SecondsWithin(startS, endS);
            bool? livesAfter = IsLive(x, end, survey);
            bool stopsDead = (livedBefore ?? livesAfter ?? false) && (livesAfter ?? true) && isFine;
            if ((stopsDead && heldS >= ShortestStuckS) || service.SpansWholeFlight(startS, endS))
            {
                runs.Add(startS, heldS);
                values.UnionWith(values.Count < Dropouts.MostValues ? [value] : []);
            }
        }

        return runs.Count > 0 ? (runs, [.. values]) : null;
    }

    /// <summary>
    /// The flat tops in service at <paramref name="limit"/>, the channel's least or greatest value; null where they are few.
    /// </summary>
    public static Sightings? Saturated(SignalSurvey survey, ServiceTime service, double limit)
    {
        if (survey.Held.Min != limit && survey.Held.Max != limit)
        {
            return null;
        }

        var tops = new Sightings();
        using var x = new SampleWindow(survey.Series);
        for (long start = x.NextHeld(0, limit), end; start < x.Count; start = x.NextHeld(end, limit))
        {
            double startS = x.TimeS(start);
            bool runsIn = start >= 2 && IsCutOff(x[start - 1], x[start - 2]);
            end = x.EndOfRun(start, x.Count);
            if (runsIn && end + 1 < x.Count && IsCutOff(x[end], x[end + 1]) && service.Contains(startS))
            {
                tops.Add(startS, x.TimeS(end - 1) - startS);
            }
        }

        return tops.Count >= FewestFlatTops ? tops : null;

        // A round peak flattens a step at a time, and a square wave has no flank at all.
        bool IsCutOff(double beside, double next) =>
            Math.Abs(next - limit) > 5 * survey.Resolution && Math.Abs(next - limit) > Math.Abs(beside - limit)
            && Math.Abs(beside - limit) < (survey.Range.Max - survey.Range.Min) / 2;
    }

    /// <summary>The start of the next run of <see cref="FewestStuckSamples"/> equal samples; else the end of the log.</summary>
    private static long NextLongRun(SampleWindow x, long from)
    {
        // Any such run holds three probes.
        const int Stride = FewestStuckSamples / 3;
        for (long probe = from; probe + (2 * Stride) < x.Count; probe += Stride)
        {
            double value = x[probe];
            if (x[probe + Stride] != value || x[probe + (2 * Stride)] != value)
            {
                continue;
            }

            long start = probe;
            while (start > from && x[start - 1] == value)
            {
                start--;
            }

            if (x.EndOfRun(start, FewestStuckSamples) - start == FewestStuckSamples)
            {
                return start;
            }
        }

        return x.Count;
    }

    /// <summary>More than the flicker between two neighbouring values. Null where the log does not reach.</summary>
    private static bool? IsLive(SampleWindow x, long from, SignalSurvey survey)
    {
        if (from < 0 || from + Context > x.Count)
        {
            return null;
        }

        (double low, double high, int changes) = (x[from], x[from], 0);
        for (long i = from + 1; i < from + Context; i++)
        {
            (low, high, changes) = (Math.Min(low, x[i]), Math.Max(high, x[i]), changes + (x[i] == x[i - 1] ? 0 : 1));
        }

        return changes >= Context / 3 && high - low > 1.5 * survey.Resolution;
    }
}
