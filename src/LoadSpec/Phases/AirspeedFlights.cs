namespace LoadSpec.Phases;

/// <summary>
/// Finds flights from airspeed. Altitude, where there is one, times lift-off and touchdown within the run along the runway.
/// </summary>
internal static class AirspeedFlights
{
    /// <summary>Air data computers show up to 50 kt at rest. A channel that never falls to this never saw the ground.</summary>
    private const double HighestAtRestMps = 27;

    /// <summary>A smaller rise is wind or taxiing.</summary>
    private const double SmallestRiseMps = 12;

    /// <summary>The longest run along a runway at flying speed.</summary>
    private const double LongestRollS = 90;

    /// <summary>With no climb to show for it, less time at speed is a rejected take-off.</summary>
    private const double ShortestFlightS = 30;

    /// <summary>Flights that only altitude shows, such as a hover, are kept and counted in <paramref name="slow"/>.</summary>
    public static List<AirborneSpan> Find(Trace airspeed, Trace? altitude, List<AirborneSpan> byAltitude, Occurrences slow)
    {
        List<AirborneSpan> spans = [];
        foreach ((int first, int last) in FastStretches(airspeed))
        {
            Points timesS = airspeed.TimesS;
            bool openStart = first == 0 || airspeed.HasGapBefore(first), openEnd = last == airspeed.Last || airspeed.HasGapBefore(last + 1);
            var fast = new AirborneSpan(timesS[first], timesS[last], openStart, openEnd);
            int liftOff = fast.OpenStart ? first : EndOfRoll(airspeed, first, last);
            int touchdown = fast.OpenEnd ? last : EndOfRoll(airspeed, last, first);
            AirborneSpan span = fast with { StartS = timesS[liftOff], EndS = timesS[Math.Max(liftOff, touchdown)] };
            if (altitude is not null && altitude.IndexAt(fast.StartS) < altitude.IndexAt(fast.EndS))
            {
                spans.AddRange(WithAltitude(fast, span, airspeed, altitude, byAltitude));
            }
            else if (span.DurationS >= ShortestFlightS || span.OpenStart || span.OpenEnd)
            {
                spans.Add(span);
            }
        }

        spans = AirborneSpan.Join(spans);
        List<AirborneSpan> unseen = [.. byAltitude.Where(span => !span.Overlapping(spans).Any())];
        unseen.ForEach(span => slow.Add(span.StartS, span.EndS, 1));
        return AirborneSpan.Join([.. spans, .. unseen]);
    }

    /// <summary>Where the speed is a quarter of the way from rest to the aircraft's top speed, and at some time half of the way.</summary>
    private static IEnumerable<(int First, int Last)> FastStretches(Trace airspeed)
    {
        (double lowMps, double highMps) = airspeed.Extremes(0, airspeed.Last);

        // A drone flies slower than a jet shows at rest, but never at one exact speed.
        bool neverRests = lowMps > HighestAtRestMps
            || (lowMps > SmallestRiseMps && highMps < 3 * lowMps && airspeed.Values.CountAtMost(lowMps + 1e-6) < 5);
        lowMps = Math.Max(lowMps, 0);
        double riseMps = highMps - lowMps;
        double fastMps = neverRests ? 0 : lowMps + Math.Clamp(riseMps / 4, SmallestRiseMps / 2, 30);
        double flyingMps = neverRests ? 0 : lowMps + Math.Clamp(riseMps / 2, SmallestRiseMps, 40);
        for (int first = 0, i = 0; i <= airspeed.Last + 1; i++)
        {
            bool isSlow = i > airspeed.Last || airspeed.Values[i] < fastMps;
            if (isSlow || airspeed.HasGapBefore(i))
            {
                if (i > first + 1 && airspeed.Extremes(first, i - 1).Max >= flyingMps)
                {
                    yield return (first, i - 1);
                }

                first = isSlow ? i + 1 : i;
            }
        }
    }

    /// <summary>Going from the slow end of a run, the point after which the speed gains at less than half its best rate so far.</summary>
    private static int EndOfRoll(Trace airspeed, int slowEnd, int otherEnd)
    {
        int direction = Math.Sign(otherEnd - slowEnd), window = airspeed.PointsIn(5);
        int reach = Math.Min(airspeed.PointsIn(LongestRollS), Math.Abs(otherEnd - slowEnd) - window);

        // The roll may start with a long fast taxi, so the search starts at its steepest part.
        double Gain(int n) => airspeed.Values[slowEnd + (direction * (n + window))] - airspeed.Values[slowEnd + (direction * n)];
        double steepest = 0;
        for (int n = 0; n <= reach; n++)
        {
            steepest = Math.Max(steepest, Gain(n));
        }

        int at = 0;
        while (at < reach && Gain(at) < 0.7 * steepest)
        {
            at++;
        }

        while (at < reach && Gain(at) > steepest / 2)
        {
            at++;
        }

        return slowEnd + (direction * (at + (at < reach ? window / 2 : 0)));
    }

    private static IEnumerable<AirborneSpan> WithAltitude(
        AirborneSpan fast, AirborneSpan span, Trace airspeed, Trace altitude, List<AirborneSpan> byAltitude)
    {
        int first = altitude.IndexAt(fast.StartS), last = altitude.IndexAt(fast.EndS);
        var profile = new AltitudeProfile(altitude.Slice(first, last));
        (Level start, Level end) = (profile.Levels[0], profile.Levels[^1]);
        if (profile.Levels.Count == 1 && span.DurationS < LongestRollS && !(span.OpenStart && span.OpenEnd)
            && profile.LowestM <= Airfields.HighestM)
        {
            yield break;
        }

        Points timesS = profile.Altitude.TimesS;
        bool Rolls(double slowS, double flyingS) =>
            airspeed.Values[airspeed.IndexAt(slowS)] < 0.85 * airspeed.Values[airspeed.IndexAt(flyingS)];
        bool RestsAt(int from, int to) =>
            altitude.Extremes(from, to) is var (low, high) && high - low < profile.SmallestMoveM && low <= Airfields.HighestM;

        if (start.After.Direction > 0 && profile.DurationS(start) <= LongestRollS && !span.OpenStart
            && RestsAt(first - altitude.PointsIn(20), first))
        {
            span = span with { StartS = timesS[profile.Foot(start.After)] };
        }
        else if ((fast with { EndS = fast.StartS + LongestRollS }).Overlapping(byAltitude).Take(1).ToList() is [var seen]
            && (span.OpenStart ? !seen.OpenStart && Rolls(fast.StartS, seen.StartS) : seen.StartS < fast.StartS))
        {
            // A log that begins on the roll, a vertical take-off, or slow flight.
            span = span with { StartS = seen.StartS, OpenStart = seen.OpenStart };
        }

        if (end.Before.Direction < 0 && profile.DurationS(end) <= LongestRollS && !span.OpenEnd
            && RestsAt(last, last + altitude.PointsIn(20)))
        {
            span = span with { EndS = timesS[profile.Foot(end.Before)] };
        }
        else if ((fast with { StartS = fast.EndS - LongestRollS }).Overlapping(byAltitude).TakeLast(1).ToList() is [var seen]
            && (span.OpenEnd ? !seen.OpenEnd && Rolls(fast.EndS, seen.EndS) : seen.EndS > fast.EndS))
        {
            span = span with { EndS = seen.EndS, OpenEnd = seen.OpenEnd };
        }

        if (span.DurationS > 0)
        {
            yield return span;
        }
    }
}
