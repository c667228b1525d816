namespace LoadSpec.Phases;

/// <summary>Finds flights from altitude alone, by deciding which of the valleys between climbs and descents are the ground.</summary>
internal static class AltitudeFlights
{
    /// <summary>15,000 ft. No airfield is higher.</summary>
    public const double HighestFieldM = 4_572;

    /// <summary>Aircraft seldom fly level within this of a field's height, unless all their flying is low.</summary>
    private const double NearFieldM = 250;

    /// <summary>A landing, a taxi and a take-off take this long.</summary>
    private const double TurnaroundS = 90;

    private const double WanderWindowS = 30;

    /// <summary>Levels that could be either ground or flight are counted in <paramref name="doubts"/>.</summary>
    public static List<AirborneSpan> Find(Trace altitude, LevelDoubts doubts) =>
        AirborneSpan.Join(altitude.SplitAtGaps(AirborneSpan.LongGapS).SelectMany(piece => Find(new AltitudeProfile(piece), doubts)));

    /// <summary>The span between two points. An end that falls into a gap is open, and stays on the side where it was seen.</summary>
    public static AirborneSpan Span(Trace trace, int first, int last, bool openStart, bool openEnd)
    {
        bool gapAtStart = !openStart && first < last && trace.HasGapBefore(first + 1);
        bool gapAtEnd = !openEnd && first + 1 < last && trace.HasGapBefore(last);
        return new AirborneSpan(
            trace.TimesS[gapAtStart ? first + 1 : first], trace.TimesS[gapAtEnd ? last - 1 : last], openStart || gapAtStart, openEnd || gapAtEnd);
    }

    private static List<AirborneSpan> Find(AltitudeProfile profile, LevelDoubts doubts)
    {
        Trace altitude = profile.Altitude;
        List<Valley> valleys = Valleys(profile);
        if (profile.Levels.Count == 1 || IsOnlyASlope(profile))
        {
            return profile.AltitudeM(profile.Levels[0]) > HighestFieldM ? [Span(altitude, 0, altitude.Last, true, true)] : [];
        }

        List<AirborneSpan> spans = [];
        int first = 0;
        bool openStart = true;
        foreach (Level ground in Grounds(profile, valleys, doubts))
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
        && Math.Min(profile.DurationS(before), profile.DurationS(after)) >= WanderWindowS;

    private static List<Valley> Valleys(AltitudeProfile profile)
    {
        List<Valley> valleys = [];
        foreach (Level level in profile.Levels.Where(level => level.IsValley))
        {
            int first = level.Before.Direction == 0 ? level.First : profile.Foot(level.Before);
            int last = level.After.Direction == 0 ? level.Last : profile.Foot(level.After);
            double durationS = profile.Altitude.TimesS[last] - profile.Altitude.TimesS[first];
            double altitudeM = profile.AltitudeM(level);
            if (altitudeM <= HighestFieldM && durationS >= (level.IsAtAnEnd ? 3 : AirborneSpan.ShortestStopS))
            {
                valleys.Add(new Valley(level, altitudeM, durationS, WanderM(profile.Altitude, first, last)));
            }
        }

        return valleys;
    }

    private static IEnumerable<Level> Grounds(AltitudeProfile profile, List<Valley> valleys, LevelDoubts doubts)
    {
        Trace altitude = profile.Altitude;
        double heightM = profile.HighestM - profile.LowestM;
        double nearM = Math.Max(profile.SmallestMoveM, Math.Min(0.1 * heightM, NearFieldM));
        double quietestM = valleys.Min(valley => valley.WanderM) ?? 0;
        double stillM = Math.Min((1.5 * quietestM) + 0.3, 1 + altitude.Noise) + (altitude.Resolution / 2);

        bool IsLowest(Valley valley) => valley.AltitudeM <= profile.LowestM + nearM;
        bool IsField(Valley valley) => IsLowest(valley)
            ? valley.WanderM is null || valley.WanderM <= 2 * stillM
            : valley.WanderM <= stillM && (valley.Level.IsAtAnEnd || valley.DurationS >= TurnaroundS) && !IsAssigned(valley, altitude);

        double[] fieldsM = [.. valleys.Where(IsField).Select(valley => valley.AltitudeM).Order()];
        foreach (Valley valley in valleys)
        {
            int above = Array.BinarySearch(fieldsM, valley.AltitudeM - nearM);
            above = above < 0 ? ~above : above;
            bool isGround = above < fieldsM.Length && fieldsM[above] <= valley.AltitudeM + nearM
                && (valley.WanderM is null || valley.WanderM <= 4 * stillM);
            bool isSure = isGround
                ? IsLowest(valley) || (valley.DurationS >= TurnaroundS && valley.AltitudeM - profile.LowestM < heightM / 2)
                : !valley.Level.IsAtAnEnd && !(valley.DurationS >= TurnaroundS && valley.WanderM <= 2 * stillM);
            if (!isSure)
            {
                (isGround ? doubts.TakenAsGround : doubts.TakenAsFlight)
                    .Add(altitude.TimesS[valley.Level.First], altitude.TimesS[valley.Level.Last], 1);
            }

            if (isGround)
            {
                yield return valley.Level;
            }
        }
    }

    /// <summary>An autopilot can hold a level as still as the ground, but does so at whole thousands of feet.</summary>
    private static bool IsAssigned(Valley valley, Trace altitude) =>
        altitude.Resolution < 10 && Math.Abs(Math.IEEERemainder(valley.AltitudeM, 304.8)) <= 6;

    /// <summary>The median, over half-minutes, of the RMS distance from a straight line. Null where the level is too short to tell.</summary>
    private static double? WanderM(Trace altitude, int first, int last)
    {
        // The runs along the runway disturb the static pressure.
        int margin = Math.Min(altitude.Points(20), (last - first) / 6);
        int n = Math.Max(5, altitude.Points(WanderWindowS));
        List<double> wandersM = [];
        for (int start = first + margin; start + n - 1 <= last - margin; start += n / 2)
        {
            ReadOnlySpan<double> x = altitude.Between(start, start + n - 1);
            double sum = 0, squares = 0, moment = 0;
            for (int i = 0; i < n; i++)
            {
                double offsetM = x[i] - x[0];
                (sum, squares, moment) = (sum + offsetM, squares + (offsetM * offsetM), moment + (offsetM * (i - ((n - 1) / 2.0))));
            }

            double residual = squares - (sum * sum / n) - (12 * moment * moment / (n * ((n * n) - 1.0)));
            wandersM.Add(Math.Sqrt(Math.Max(0, residual) / (n - 2)));
        }

        return wandersM.Count == 0 ? null : Trace.Quantile(wandersM.ToArray(), 0.5);
    }

    private sealed record Valley(Level Level, double AltitudeM, double DurationS, double? WanderM);
}

/// <summary>Levels that altitude alone cannot place for sure, by how they were taken.</summary>
internal sealed class LevelDoubts
{
    public Occurrences TakenAsGround { get; } = new();

    public Occurrences TakenAsFlight { get; } = new();
}
