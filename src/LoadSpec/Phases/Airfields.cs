namespace LoadSpec.Phases;

/// <summary>
/// Decides which valleys of an altitude profile are the ground. The ground is stiller than level flight, and lies low; the higher a
/// valley lies between the fields and the peaks on either side, the stiller and longer it must be.
/// </summary>
internal sealed class Airfields
{
    /// <summary>15,000 ft. No airfield is higher.</summary>
    public const double HighestM = 4_572;

    /// <summary>Aircraft seldom fly level within this of a field's height, unless all their flying is low.</summary>
    private const double NearFieldM = 250;

    /// <summary>A landing, a taxi and a take-off take this long.</summary>
    private const double TurnaroundS = 90;

    /// <summary>Recorded altitude wanders by 0.1 to 0.5 m on the ground, and by more under an autopilot.</summary>
    private const double GroundWanderM = 0.55;

    private const int LevelsLookedAt = 200;

    private readonly AltitudeProfile profile;
    private readonly Trace altitude;
    private readonly double[] altitudesM;
    private readonly bool[] isGround;
    private readonly List<Valley> valleys = [];
    private readonly double lowestM;
    private readonly double quietestM;

    private Airfields(AltitudeProfile profile)
    {
        (this.profile, altitude) = (profile, profile.Altitude);
        altitudesM = [.. profile.Levels.Select(profile.AltitudeM)];
        lowestM = altitudesM.Min();
        isGround = new bool[altitudesM.Length];

        // Sparse or coarse samples blur the ends of a touch-and-go: a step of altitude takes up to half a second a metre.
        double shortestStopS = AirborneSpan.ShortestStopS + altitude.IntervalS - 1 + (altitude.Resolution / 2);
        foreach ((int index, Level level) in profile.Levels.Index().Where(item => item.Item.IsValley && altitudesM[item.Index] <= HighestM))
        {
            int first = level.Before.Direction == 0 ? level.First : profile.Foot(level.Before);
            int last = level.After.Direction == 0 ? level.Last : profile.Foot(level.After);
            double durationS = altitude.TimesS[last] - altitude.TimesS[first];
            if (durationS >= (level.IsAtAnEnd ? 3 : shortestStopS))
            {
                valleys.Add(new Valley(index, altitudesM[index], durationS, WanderM(first, last)));
            }
        }

        quietestM = valleys.Where(valley => valley.DurationS >= TurnaroundS).Min(valley => valley.WanderM) ?? double.PositiveInfinity;
    }

    /// <summary>In time order. Levels that could be either are counted in <paramref name="doubts"/>.</summary>
    public static IEnumerable<Level> Find(AltitudeProfile profile, LevelDoubts doubts)
    {
        var airfields = new Airfields(profile);
        double highestFieldM = double.NegativeInfinity;
        foreach (Valley valley in airfields.valleys.OrderBy(valley => valley.AltitudeM))
        {
            (bool isGround, bool isSure) = airfields.Judge(valley, highestFieldM);
            airfields.isGround[valley.Index] = isGround;
            highestFieldM = isGround ? valley.AltitudeM : highestFieldM;
            if (!isSure)
            {
                Level level = profile.Levels[valley.Index];
                (isGround ? doubts.TakenAsGround : doubts.TakenAsFlight)
                    .Add(profile.Altitude.TimesS[level.First], profile.Altitude.TimesS[level.Last], 1);
            }
        }

        return profile.Levels.Where((_, index) => airfields.isGround[index]);
    }

    /// <summary>Whether a trace with no climb or descent wanders too much for the ground.</summary>
    public static bool MayBeLevelFlight(AltitudeProfile profile) =>
        new Airfields(profile) is { valleys: [var valley, ..] } airfields && airfields.AgainstGround(valley) > 1.5;

    /// <summary>Flicker between two steps of a coarse altitude is no sign of flight.</summary>
    private double TrueWanderM(Valley valley) =>
        Math.Max(0, (valley.WanderM ?? 0) - (altitude.Resolution > 1 ? altitude.Resolution / 2 : 0));

    private double AgainstGround(Valley valley) => TrueWanderM(valley) / (GroundWanderM + (1.5 * altitude.Noise));

    /// <summary><paramref name="fieldBelowM"/> is the highest field found so far, as the valleys are judged from the lowest up.</summary>
    private (bool IsGround, bool IsSure) Judge(Valley valley, double fieldBelowM)
    {
        bool isAtAnEnd = profile.Levels[valley.Index].IsAtAnEnd;
        double nearM = Math.Max(profile.SmallestMoveM, Math.Min(0.1 * (profile.HighestM - profile.LowestM), NearFieldM));
        double againstGround = AgainstGround(valley);
        double unseenM = Math.Max(0.1, altitude.Resolution / 4);
        double againstQuietest = double.IsFinite(quietestM) ? (TrueWanderM(valley) + unseenM) / (quietestM + unseenM) : againstGround;
        double share = Share(valley);

        // The bottom of a go-around is near the field too, but brief.
        double sameFieldM = isAtAnEnd || valley.DurationS >= TurnaroundS ? nearM : profile.SmallestMoveM / 2;
        if (valley.AltitudeM <= fieldBelowM + sameFieldM && (isAtAnEnd || share < 0.5))
        {
            return (againstGround <= 4, againstGround <= 2);
        }

        if (valley.AltitudeM <= lowestM + sameFieldM)
        {
            bool isPaired = valleys.Exists(other => other != valley && Math.Abs(other.AltitudeM - valley.AltitudeM) <= nearM);
            bool isSupported = (valley.DurationS >= TurnaroundS || valley.Index == 0) && againstQuietest <= 3;
            bool isLowest = againstGround <= (isPaired ? 4 : isSupported ? 2.5 : 1);
            return (isLowest, againstGround <= (isPaired ? 1.5 : 1));
        }

        // Only a drone is off again within a minute and a half.
        double briefS = isAtAnEnd || profile.HighestM - lowestM < 300 ? AirborneSpan.ShortestStopS : TurnaroundS;
        (double mostWander, double shortestS) = share switch
        {
            < 0.3 => (valley.DurationS >= 2 * TurnaroundS ? 3 : 2.2, briefS),
            < 0.5 => (2, briefS),
            < 0.75 when isAtAnEnd => (1.6, briefS),
            < 0.75 => (1.3, 2 * TurnaroundS),
            _ => (0, 0),
        };

        // An autopilot can hold a level nearly as still as the ground, but does so at whole thousands of feet.
        bool isAssigned = IsMultiple(valley, 1_000);
        mostWander = isAssigned ? Math.Min(mostWander, share < 0.5 ? 1.8 : 1.3) : mostWander;
        bool isStill = valley.WanderM is not null && againstQuietest <= mostWander && againstGround <= 1.5 && valley.DurationS >= shortestS;
        if (isStill && (isAtAnEnd || share < 0.5 || !MayBeExcursion(valley)))
        {
            bool isLong = valley.DurationS >= 2 * TurnaroundS && !isAssigned;
            bool isAsStill = againstQuietest <= 1.3 && valley.DurationS >= (isAssigned ? TurnaroundS : 60);
            return (true, share < 0.5 && (isLong || isAsStill));
        }

        return (false, !isAtAnEnd && (share >= 0.75 || valley.DurationS < TurnaroundS || againstGround > 1.5));
    }

    private bool IsMultiple(Valley valley, double feet) =>
        Math.Abs(Math.IEEERemainder(valley.AltitudeM, feet * 0.3048)) <= 12 + (altitude.Resolution / 2);

    /// <summary>A dip to a cruising level, or back to the level before, or in an altitude too coarse to show any wander.</summary>
    private bool MayBeExcursion(Valley valley) =>
        IsMultiple(valley, 500) || altitude.Resolution > 2
        || Math.Abs(altitudesM[valley.Index - 1] - altitudesM[valley.Index + 1]) <= profile.SmallestMoveM;

    /// <summary>How far up the valley lies from the higher of the next fields on either side to the lower of the peaks between.</summary>
    private double Share(Valley valley)
    {
        double fieldM = double.NegativeInfinity, lowerPeakM = double.PositiveInfinity;
        foreach (int direction in (ReadOnlySpan<int>)[-1, 1])
        {
            double peakM = double.NaN;
            for (int i = valley.Index + direction, n = 0; i >= 0 && i < isGround.Length && n < LevelsLookedAt; i += direction, n++)
            {
                peakM = double.MaxNumber(peakM, altitudesM[i]);
                if (isGround[i])
                {
                    fieldM = Math.Max(fieldM, altitudesM[i]);
                    break;
                }
            }

            lowerPeakM = double.MinNumber(lowerPeakM, peakM);
        }

        // With no field in sight, it may be as low as the sea.
        fieldM = double.IsFinite(fieldM) ? fieldM : Math.Min(0, lowestM);
        return (valley.AltitudeM - fieldM) / Math.Max(1, lowerPeakM - fieldM);
    }

    /// <summary>
    /// The median, over half-minutes, of the RMS distance from a straight line. Null where the level is too short to tell.
    /// </summary>
    private double? WanderM(int first, int last)
    {
        // The runs along the runway disturb the static pressure.
        int margin = Math.Min(altitude.PointsIn(20), (last - first) / 6);
        int n = Math.Max(5, altitude.PointsIn(30));
        List<double> wandersM = [];
        for (int start = first + margin; start + n - 1 <= last - margin; start += n / 3)
        {
            Points x = altitude.Values.Slice(start, n);
            double sum = 0, squares = 0, moment = 0;
            for (int i = 0; i < n; i++)
            {
                double offsetM = x[i] - x[0];
                (sum, squares, moment) = (sum + offsetM, squares + (offsetM * offsetM), moment + (offsetM * (i - ((n - 1) / 2.0))));
            }

            double residual = squares - (sum * sum / n) - (12 * moment * moment / (n * ((n * n) - 1.0)));
            wandersM.Add(Math.Sqrt(Math.Max(0, residual) / (n - 2)));
        }

        return wandersM.Count == 0 ? null : Trace.Quantile(wandersM.Count, i => wandersM[i], 0.5, 255);
    }

    private sealed record Valley(int Index, double AltitudeM, double DurationS, double? WanderM);
}

/// <summary>What altitude alone cannot tell for sure, by how it was taken.</summary>
internal sealed class LevelDoubts
{
    public Occurrences TakenAsGround { get; } = new();

    public Occurrences TakenAsFlight { get; } = new();

    /// <summary>Flights no higher than a satellite altitude can stray on the ground.</summary>
    public Occurrences LowFlights { get; } = new();
}
