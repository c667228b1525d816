namespace LoadSpec.Phases;

/// <summary>
/// Finds flights from an airspeed or a ground speed. Altitude, where there is one, times lift-off and touchdown within the run along
/// the runway, and shows the flight that is too slow for the speed to show.
/// </summary>
/// <param name="speed">The speed.</param>
/// <param name="isOverGround">It is a ground speed.</param>
/// <param name="altitude">The altitude, if any.</param>
/// <param name="byAltitude">The flights by the altitude alone.</param>
internal sealed class SpeedFlights(Trace speed, bool isOverGround, Trace? altitude, List<AirborneSpan> byAltitude)
{
    /// <summary>Air data computers show up to 50 kt at rest. A channel that never falls to this never saw the ground.</summary>
    private const double HighestAtRestMps = 27;

    /// <summary>A smaller rise is wind or taxiing.</summary>
    private const double SmallestRiseMps = 12;

    /// <summary>The longest run along a runway at flying speed.</summary>
    private const double LongestRollS = 90;

    /// <summary>With no climb to show for it, less time at speed is a rejected take-off.</summary>
    private const double ShortestFlightS = 30;

    /// <summary>A satellite receiver at rest shows less.</summary>
    private const double WalkingMps = 2;

    private readonly List<AirborneSpan> fastSpans = [];

    /// <summary>The flights, and where there is an altitude, the times at which the two channels disagree.</summary>
    public (List<AirborneSpan> Flights, Disagreements? Disagreements) Find()
    {
        List<AirborneSpan> bySpeed = FindFast();
        List<AirborneSpan> flights =
            AirborneSpan.Join([.. bySpeed, .. byAltitude.Where(span => !span.Overlapping(bySpeed).Any() && IsFlownSlowly(span))]);

        // It is normal for a ground speed to be low in part of a flight.
        List<AirborneSpan> shown = isOverGround ? bySpeed : fastSpans;
        return (flights, altitude is null ? null : new Disagreements(flights, shown, byAltitude, speed, altitude));
    }

    /// <summary>The speed's own flights, before those that only the altitude shows are added.</summary>
    private List<AirborneSpan> FindFast()
    {
        List<AirborneSpan> spans = [];
        foreach ((int first, int last) in FastStretches())
        {
            Points timesS = speed.TimesS;
            bool openStart = first == 0 || speed.HasGapBefore(first), openEnd = last == speed.Last || speed.HasGapBefore(last + 1);
            var fast = new AirborneSpan(timesS[first], timesS[last], openStart, openEnd);
            fastSpans.Add(fast);
            int liftOff = fast.OpenStart ? first : EndOfRoll(first, last);
            int touchdown = fast.OpenEnd ? last : EndOfRoll(last, first);
            AirborneSpan span = fast with { StartS = timesS[liftOff], EndS = timesS[Math.Max(liftOff, touchdown)] };
            if (altitude is not null && altitude.IndexAt(fast.StartS) < altitude.IndexAt(fast.EndS))
            {
                spans.AddRange(WithAltitude(fast, span, altitude));
            }
            else if (span.DurationS >= ShortestFlightS || span.OpenStart || span.OpenEnd)
            {
                spans.Add(span);
            }
        }

        return AirborneSpan.Join(spans);
    }

    /// <summary>A hover or a dead probe hides a flight from the speed. A rise that may be straying needs a second witness.</summary>
    private bool IsFlownSlowly(AirborneSpan span) => !AltitudeFlights.IsLow(altitude!, span)
        || (isOverGround && speed.Median(speed.IndexAt(span.StartS), speed.IndexAt(span.EndS)) > WalkingMps);

    /// <summary>Where the speed is a quarter of the way from rest to the aircraft's top speed, and at some time half of the way.</summary>
    private IEnumerable<(int First, int Last)> FastStretches()
    {
        (double lowMps, double highMps) = speed.Extremes(0, speed.Last);

        // A drone flies slower than a jet shows at rest, but never at one exact speed.
        bool neverRests = lowMps > HighestAtRestMps
            || (lowMps > SmallestRiseMps && highMps < 3 * lowMps && speed.Values.CountAtMost(lowMps + 1e-6) < 5);
        lowMps = isOverGround ? 0 : Math.Max(lowMps, 0);
        double riseMps = highMps - lowMps;
        double fastMps = neverRests ? 0 : lowMps + Math.Clamp(riseMps / 4, SmallestRiseMps / 2, 30);
        double flyingMps = neverRests ? 0 : lowMps + Math.Clamp(riseMps / 2, SmallestRiseMps, 40);
        for (int first = 0, i = 0; i <= speed.Last + 1; i++)
        {
            bool isSlow = i > speed.Last || speed.Values[i] < fastMps;
            if (isSlow || speed.HasGapBefore(i))
            {
                if (i > first + 1 && speed.Extremes(first, i - 1).Max >= flyingMps)
                {
                    yield return (first, i - 1);
                }

                first = isSlow ? i + 1 : i;
            }
        }
    }

    /// <summary>Going from the slow end of a run, the point after which the speed gains at less than half its best rate so far.</summary>
    private int EndOfRoll(int slowEnd, int otherEnd)
    {
        int direction = Math.Sign(otherEnd - slowEnd), window = speed.PointsIn(5);
        int reach = Math.Min(speed.PointsIn(LongestRollS), Math.Abs(otherEnd - slowEnd) - window);

        // The roll may start with a long fast taxi, so the search starts at its steepest part.
        double Gain(int n) => speed.Values[slowEnd + (direction * (n + window))] - speed.Values[slowEnd + (direction * n)];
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

    private IEnumerable<AirborneSpan> WithAltitude(AirborneSpan fast, AirborneSpan span, Trace altitude)
    {
        int first = altitude.IndexAt(fast.StartS), last = altitude.IndexAt(fast.EndS);
        var profile = new AltitudeProfile(altitude.Slice(first, last));
        (Level start, Level end) = (profile.Levels[0], profile.Levels[^1]);
        if (profile.Levels.Count == 1 && span.DurationS < LongestRollS && !(span.OpenStart && span.OpenEnd)
            && profile.LowestM <= Valley.HighestM)
        {
            yield break;
        }

        // A ground speed falls away in flight too, in a turn into the wind, so the altitude must be at rest for longer.
        Points timesS = profile.Altitude.TimesS;
        int rest = altitude.PointsIn(isOverGround ? 60 : 20);
        bool RestsAt(int from, int to) =>
            altitude.Extremes(from, to) is var (low, high) && high - low < profile.SmallestMoveM && low <= Valley.HighestM;

        List<AirborneSpan> seen = [.. fast.Overlapping(byAltitude)];
        if (start.After.Direction > 0 && profile.DurationS(start) <= LongestRollS && !span.OpenStart && RestsAt(first - rest, first))
        {
            span = span with { StartS = timesS[profile.Foot(start.After)] };
        }
        else if (seen is [var earliest, ..] && FollowsAltitude(altitude, earliest, fast, -1))
        {
            span = span with { StartS = earliest.StartS, OpenStart = earliest.OpenStart };
        }

        if (end.Before.Direction < 0 && profile.DurationS(end) <= LongestRollS && !span.OpenEnd && RestsAt(last, last + rest))
        {
            span = span with { EndS = timesS[profile.Foot(end.Before)] };
        }
        else if (seen is [.., var latest] && FollowsAltitude(altitude, latest, fast, 1))
        {
            span = span with { EndS = latest.EndS, OpenEnd = latest.OpenEnd };
        }

        if (span.DurationS > 0)
        {
            yield return span;
        }
    }

    /// <summary>Whether the altitude's own start (outwards −1) or end (1) of the flight is better than that of the fast stretch.</summary>
    private bool FollowsAltitude(Trace altitude, AirborneSpan seen, AirborneSpan fast, int outwards)
    {
        (double seenS, bool isSeenOpen) = seen.Edge(outwards);
        (double fastS, bool isFastOpen) = fast.Edge(outwards);
        double beyondS = outwards * (seenS - fastS);
        if (beyondS < -LongestRollS)
        {
            // A receiver that has lost the aircraft repeats its last speed.
            (double lowMps, double highMps) = speed.ExtremesBetween(seenS + (outwards * 30), fastS - (outwards * 30));
            return highMps - lowMps < 1e-6;
        }

        if (isFastOpen)
        {
            // Either the speed alone breaks off in flight, or the log begins or ends on the roll.
            bool Rolls(double flyingS) => speed.Values[speed.IndexAt(fastS)] < 0.85 * speed.Values[speed.IndexAt(flyingS)];
            return beyondS > AirborneSpan.ShortestStopS ? !Rolls(fastS - (outwards * 15)) : !isSeenOpen && Rolls(seenS);
        }

        if (isOverGround && !isSeenOpen && Math.Abs(beyondS) <= AirborneSpan.ShortestStopS)
        {
            // A turn into the wind looks like a roll.
            return true;
        }

        // Slow flight is higher than the altitude can stray. So is a vertical take-off, or well above what the ground beside it shows.
        double fieldM = altitude.ExtremesBetween(seenS, fastS).Min;
        double slowM = altitude.ExtremesBetween(fastS, fastS + (outwards * AirborneSpan.ShortestStopS)).Max;
        (double lowM, double highM) = altitude.ExtremesBetween(seenS, seenS + (outwards * LongestRollS));
        bool isVertical = !isSeenOpen && slowM - highM > 2 * (highM - lowM);
        return beyondS > 0 && (slowM - fieldM >= AltitudeFlights.StrayM || isVertical || slowM > Valley.HighestM);
    }
}
