namespace LoadSpec.Phases;

/// <summary>Finds flights from airspeed. Altitude, where there is one, times lift-off and touchdown within the run along the runway.</summary>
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
        foreach (Trace piece in airspeed.SplitAtGaps(AirborneSpan.LongGapS))
        {
            foreach ((int first, int last) in FastStretches(piece))
            {
                var fast = new AirborneSpan(piece.TimesS[first], piece.TimesS[last], first == 0, last == piece.Last);
                int liftOff = fast.OpenStart ? first : EndOfRoll(piece, first, last);
                int touchdown = fast.OpenEnd ? last : EndOfRoll(piece, last, first);
                AirborneSpan span = AltitudeFlights.Span(piece, liftOff, Math.Max(liftOff, touchdown), fast.OpenStart, fast.OpenEnd);
                span = span with { OpenStart = span.OpenStart || piece.HasGapBefore(first), OpenEnd = span.OpenEnd || piece.HasGapBefore(last + 1) };
                if (altitude is not null && altitude.TimesS[0] < fast.EndS && altitude.TimesS[^1] > fast.StartS)
                {
                    spans.AddRange(WithAltitude(fast, span, altitude, byAltitude));
                }
                else if (span.DurationS >= ShortestFlightS || span.OpenStart || span.OpenEnd)
                {
                    spans.Add(span);
                }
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
        if (lowMps > HighestAtRestMps)
        {
            yield return (0, airspeed.Last);
            yield break;
        }

        lowMps = Math.Max(lowMps, 0);
        double riseMps = highMps - lowMps;
        double fastMps = lowMps + Math.Clamp(riseMps / 4, SmallestRiseMps / 2, 30);
        double flyingMps = lowMps + Math.Clamp(riseMps / 2, SmallestRiseMps, 40);
        for (int first = 0, i = 0; i <= airspeed.Last + 1; i++)
        {
            if (i > airspeed.Last || airspeed.Values[i] < fastMps)
            {
                if (i > first + 1 && airspeed.Extremes(first, i - 1).High >= flyingMps)
                {
                    yield return (first, i - 1);
                }

                first = i + 1;
            }
        }
    }

    /// <summary>Going from the slow end of a run, the point after which the speed gains at less than half its best rate so far.</summary>
    private static int EndOfRoll(Trace airspeed, int slowEnd, int otherEnd)
    {
        int direction = Math.Sign(otherEnd - slowEnd), window = airspeed.Points(5);
        int reach = Math.Min(airspeed.Points(LongestRollS), Math.Abs(otherEnd - slowEnd) - window);
        if (airspeed.HasGapBefore(direction > 0 ? slowEnd : slowEnd + 1))
        {
            return slowEnd;
        }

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

    private static IEnumerable<AirborneSpan> WithAltitude(AirborneSpan fast, AirborneSpan span, Trace altitude, List<AirborneSpan> byAltitude)
    {
        int first = altitude.IndexAt(fast.StartS), last = altitude.IndexAt(fast.EndS);
        var profile = new AltitudeProfile(altitude.Slice(first, last));
        (Level start, Level end) = (profile.Levels[0], profile.Levels[^1]);
        if (profile.Levels.Count == 1 && span.DurationS < LongestRollS && !(span.OpenStart && span.OpenEnd)
            && profile.LowestM <= AltitudeFlights.HighestFieldM)
        {
            yield break;
        }

        double[] timesS = profile.Altitude.TimesS;
        bool RestsAt(int from, int to) =>
            altitude.Extremes(from, to) is var (low, high) && high - low < profile.SmallestMoveM && low <= AltitudeFlights.HighestFieldM;

        if (start.After.Direction > 0 && profile.DurationS(start) <= LongestRollS && !span.OpenStart && RestsAt(first - altitude.Points(20), first))
        {
            span = span with { StartS = timesS[profile.Foot(start.After)] };
        }
        else if ((fast with { EndS = fast.StartS + LongestRollS }).Overlapping(byAltitude).Take(1).ToList() is [var seen]
            && (span.OpenStart ? !seen.OpenStart : seen.StartS < fast.StartS))
        {
            // A log that begins on the roll, a vertical take-off, or slow flight.
            span = span with { StartS = seen.StartS, OpenStart = seen.OpenStart };
        }

        if (end.Before.Direction < 0 && profile.DurationS(end) <= LongestRollS && !span.OpenEnd && RestsAt(last, last + altitude.Points(20)))
        {
            span = span with { EndS = timesS[profile.Foot(end.Before)] };
        }
        else if ((fast with { StartS = fast.EndS - LongestRollS }).Overlapping(byAltitude).TakeLast(1).ToList() is [var seen]
            && (span.OpenEnd ? !seen.OpenEnd : seen.EndS > fast.EndS))
        {
            span = span with { EndS = seen.EndS, OpenEnd = seen.OpenEnd };
        }

        if (span.DurationS > 0)
        {
            yield return span;
        }
    }
}
