namespace LoadSpec.Phases;

/// <summary>Finds flights from altitude alone: they are what lies between the airfields.</summary>
internal static class AltitudeFlights
{
    /// <summary>A satellite altitude can stray this far on the ground.</summary>
    public const double StrayM = 40;

    /// <summary>Levels that could be either ground or flight are counted in <paramref name="doubts"/>.</summary>
    public static List<AirborneSpan> Find(Trace altitude, LevelDoubts doubts)
    {
        double floorM = altitude.Values.Extremes().Min;
        List<Trace> pieces = [.. altitude.SplitAtGaps(AirborneSpan.LongGapS)];
        bool MayBeOneFlight(int before, int after) => before >= 0 && after < pieces.Count
            && pieces[after].TimesS[0] - pieces[before].TimesS[^1] < AirborneSpan.LongestGapInFlightS;
        List<AirborneSpan> spans = AirborneSpan.Join(pieces.SelectMany((piece, i) =>
            Find(new AltitudeProfile(piece), new Surroundings(floorM, MayBeOneFlight(i - 1, i), MayBeOneFlight(i, i + 1)), doubts)));
        foreach (AirborneSpan span in spans.Where(span => IsLow(altitude, span)))
        {
            doubts.LowFlights.Add(span.StartS, span.EndS, 1);
        }

        return spans;
    }

    /// <summary>Whether the altitude changes by no more than it can stray, at a height where there may be a field.</summary>
    public static bool IsLow(Trace altitude, AirborneSpan span)
    {
        (double lowM, double highM) = altitude.ExtremesBetween(span.StartS, span.EndS);
        return highM - lowM < StrayM && lowM <= Valley.HighestM;
    }

    /// <summary>The span between two points. An end that falls into a gap is open, and stays on the side where it was seen.</summary>
    private static AirborneSpan Span(Trace trace, int first, int last, bool openStart, bool openEnd)
    {
        bool gapAtStart = !openStart && first < last && trace.HasGapBefore(first + 1);
        bool gapAtEnd = !openEnd && first + 1 < last && trace.HasGapBefore(last);
        return new AirborneSpan(
            trace.TimesS[gapAtStart ? first + 1 : first],
            trace.TimesS[gapAtEnd ? last - 1 : last],
            openStart || gapAtStart,
            openEnd || gapAtEnd);
    }

    private static List<AirborneSpan> Find(AltitudeProfile profile, Surroundings around, LevelDoubts doubts)
    {
        Trace altitude = profile.Altitude;
        if (profile.Levels.Count == 1 || IsOnlyASlope(profile))
        {
            if (Airfields.MayBeLevelFlight(profile))
            {
                doubts.TakenAsGround.Add(altitude.TimesS[0], altitude.TimesS[^1], 1);
            }

            return profile.AltitudeM(profile.Levels[0]) > Valley.HighestM ? [Span(altitude, 0, altitude.Last, true, true)] : [];
        }

        List<AirborneSpan> spans = [];
        int first = 0;
        bool openStart = true;
        foreach (Level ground in Airfields.Find(profile, around, doubts))
        {
            if (ground.Before.Direction != 0)
            {
                spans.Add(Span(altitude, first, profile.Foot(ground.Before), openStart, false));
            }

            if (ground.After.Direction == 0)
            {
                return spans;
            }

            (first, openStart) = (profile.Foot(ground.After), false);
        }

        spans.Add(Span(altitude, first, altitude.Last, openStart, true));
        return spans;
    }

    /// <summary>One small move between two long levels: a run along a sloping runway.</summary>
    private static bool IsOnlyASlope(AltitudeProfile profile) =>
        profile.Levels is [var before, var after]
        && Math.Abs(profile.Altitude.Values[after.First] - profile.Altitude.Values[before.Last]) < 30 + profile.Altitude.Scatter
        && Math.Min(profile.DurationS(before), profile.DurationS(after)) >= AirborneSpan.ShortestStopS;
}
