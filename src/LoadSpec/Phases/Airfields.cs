namespace LoadSpec.Phases;

/// <summary>
/// Decides which valleys of an altitude profile are the ground. A valley at the height of a known field, or at the floor of the log,
/// is the ground unless it wanders as flight does. Any other is flight, unless it is still, lies well below a whole flight on either
/// side, and is not at a height that the aircraft was told to hold.
/// </summary>
internal sealed class Airfields
{
    /// <summary>Aircraft seldom fly level within this of a field's height, unless all their flying is low.</summary>
    private const double NearFieldM = 250;

    /// <summary>1,200 ft/min, more than a stabilised approach allows, or a steep one needs.</summary>
    private const double SteepestLandingMps = 6;

    /// <summary>About 8,000 ft. Few airfields are higher.</summary>
    private const double HighFieldM = 2_500;

    /// <summary>Few low levels are flown for as long as an airliner stays at its gate.</summary>
    private const double LongStopS = 1_200;

    private const double FootM = 0.3048;
    private const int LevelsLookedAt = 200;

    private readonly AltitudeProfile profile;
    private readonly Surroundings around;
    private readonly double[] altitudesM;
    private readonly bool[] isGround;
    private readonly List<Valley> valleys;
    private readonly Stillness stillness;
    private readonly double lowestM;
    private readonly double nearM;
    private double highestFieldM = double.NegativeInfinity;
    private double steepestLandingMps, fastestTaxiMps;

    private Airfields(AltitudeProfile profile, Surroundings around)
    {
        (this.profile, this.around) = (profile, around);
        altitudesM = [.. profile.Levels.Select(profile.AltitudeM)];
        isGround = new bool[altitudesM.Length];
        valleys = [.. Valley.Of(profile, around.AdjoinsGap ? around.FloorM : profile.LowestM).Where(valley => !IsCutOffAloft(valley))];
        stillness = new Stillness(profile, valleys);
        lowestM = altitudesM.Min();
        nearM = Math.Max(profile.SmallestMoveM, Math.Min(0.1 * (profile.HighestM - profile.LowestM), NearFieldM));
    }

    /// <summary>In time order. Levels that could be either are counted in <paramref name="doubts"/>.</summary>
    public static IEnumerable<Level> Find(AltitudeProfile profile, Surroundings around, LevelDoubts doubts)
    {
        var airfields = new Airfields(profile, around);
        foreach (Valley valley in airfields.valleys.OrderByDescending(airfields.IsHome).ThenBy(valley => valley.AltitudeM))
        {
            (bool isGround, bool isSure) = airfields.Judge(valley);
            airfields.isGround[valley.Index] = isGround;
            if (isGround && (isSure || valley.IsAtAnEnd))
            {
                airfields.LearnFrom(valley);
            }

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
        Valley.Of(profile, profile.LowestM).ToList() is [var valley, ..] valleys
        && new Stillness(profile, valleys).AgainstGround(valley) > 1.5;

    /// <summary>Not for a close call, which would draw others after it.</summary>
    private void LearnFrom(Valley valley)
    {
        highestFieldM = Math.Max(highestFieldM, valley.AltitudeM);
        steepestLandingMps = Math.Max(steepestLandingMps, valley.SinkMps);
        fastestTaxiMps = Math.Max(fastestTaxiMps, valley.RateMps);
    }

    /// <summary>The valleys are judged from the lowest up, so the fields below this one are known.</summary>
    private (bool IsGround, bool IsSure) Judge(Valley valley)
    {
        if (IsHome(valley))
        {
            return (true, true);
        }

        // The bottom of a go-around is near the field too, but brief.
        double share = Share(valley);
        double sameFieldM = valley.IsAtAnEnd || valley.DurationS >= Valley.TurnaroundS ? nearM : profile.SmallestMoveM / 2;
        if (valley.AltitudeM <= highestFieldM + sameFieldM && (valley.IsAtAnEnd || share < 0.5))
        {
            return JudgeNearAField(valley);
        }

        bool isLowerElsewhere = around.AdjoinsGap && !valley.IsAtAnEnd && valley.AltitudeM > around.FloorM + NearFieldM;
        return valley.AltitudeM <= lowestM + sameFieldM && !isLowerElsewhere ? JudgeAtTheFloor(valley) : JudgeAboveTheFields(valley, share);
    }

    /// <summary>A receiver that is losing an aircraft repeats its last altitude, so a brief level next to a gap shows nothing.</summary>
    private bool IsCutOffAloft(Valley valley)
    {
        bool isAtAGap = (valley.Index == 0 && around.HasGapBefore) || (valley.Index == altitudesM.Length - 1 && around.HasGapAfter);
        bool isBrief = isAtAGap ? valley.DurationS < Valley.TurnaroundS : valley.IsAtAnEnd && valley.WanderM is null;
        return isBrief && valley.AltitudeM > around.FloorM + NearFieldM;
    }

    /// <summary>A hill or plateau may lie above much of the flying. The log then begins and ends there, and is very still.</summary>
    private bool IsHome(Valley valley) =>
        valleys is [{ IsAtAnEnd: true } start, .., { IsAtAnEnd: true } end] && !IsOnTheFloor(valley)
        && Math.Max(Math.Abs(start.AltitudeM - valley.AltitudeM), Math.Abs(end.AltitudeM - valley.AltitudeM)) <= profile.SmallestMoveM
        && stillness.IsFarStillerThanFlight(valley);

    /// <summary>What no stop shows, however still it is.</summary>
    private bool IsFlown(Valley valley)
    {
        bool isRestless = stillness.IsRestless(valley) && valley.RateMps > 2 * fastestTaxiMps;
        bool isTooSteep = !valley.IsAtAnEnd && valley.SinkMps > Math.Max(SteepestLandingMps, 1.3 * steepestLandingMps);
        return isRestless || isTooSteep;
    }

    private (bool IsGround, bool IsSure) JudgeNearAField(Valley valley)
    {
        double againstGround = stillness.AgainstGround(valley);
        if (valley.IsAtAnEnd || IsOnTheFloor(valley))
        {
            return (againstGround <= MostWander(valley), againstGround <= 2);
        }

        bool isStill = againstGround <= 2 && stillness.AgainstQuietest(valley) <= 3 && !IsLikeTheFlight(valley);
        bool isSure = isStill ? IsShownToStop(valley) || valley.AltitudeM <= highestFieldM + (nearM / 2) : againstGround > 1.5;
        return IsFlown(valley) ? (false, true) : (isStill, isSure);
    }

    private (bool IsGround, bool IsSure) JudgeAtTheFloor(Valley valley)
    {
        double againstGround = stillness.AgainstGround(valley);
        bool isPaired = valleys.Exists(other =>
            other != valley && (other.IsAtAnEnd || valley.IsAtAnEnd) && Math.Abs(other.AltitudeM - valley.AltitudeM) <= nearM);
        if (isPaired)
        {
            return (againstGround <= MostWander(valley), againstGround <= 1.5);
        }

        // A log that neither begins nor ends this low may never show the ground.
        bool isBelowBothEnds = valley.AltitudeM + AltitudeFlights.StrayM < Math.Min(altitudesM[0], altitudesM[^1]);
        if (isBelowBothEnds && (IsFlown(valley) || (stillness.IsHidden && IsAssigned(valley))))
        {
            return (false, IsFlown(valley) || IsHeldAgain(valley));
        }

        bool isSupported = (valley.DurationS >= Valley.TurnaroundS || valley.Index == 0) && stillness.AgainstQuietest(valley) <= 3;
        return (againstGround <= (isSupported ? 2.5 : 1), againstGround <= 1);
    }

    /// <summary>The higher it lies between the fields and the peaks, the stiller and longer it must be.</summary>
    private (bool IsGround, bool IsSure) JudgeAboveTheFields(Valley valley, double share)
    {
        bool mayBeLastField = valley.IsAtAnEnd && !around.AdjoinsGap;
        if (IsFlown(valley))
        {
            return (false, !mayBeLastField);
        }

        double againstGround = stillness.AgainstGround(valley), againstQuietest = stillness.AgainstQuietest(valley);
        bool isLong = valley.DurationS >= 2 * Valley.TurnaroundS;
        double mostWander = share switch
        {
            < 0.3 => isLong ? 3 : 2.2,
            < 0.5 => 2,
            < 0.75 when valley.IsAtAnEnd => 1.6,
            < 0.75 when isLong && !MayBeExcursion(valley) => 1.3,
            < 0.75 when stillness.IsFarStillerThanFlight(valley) => 1.3,
            _ => -1,
        };

        // An autopilot can hold a level nearly as still as the ground, but does so at whole thousands of feet.
        bool isAssigned = IsAssigned(valley);
        if (isAssigned && stillness.IsHidden && !valley.IsAtAnEnd)
        {
            return (false, share >= 0.5 || valley.AltitudeM > HighFieldM || IsHeldAgain(valley));
        }

        mostWander = isAssigned ? Math.Min(mostWander, 1.3) : mostWander;
        bool isMeasured = valley.WanderM is not null && valley.DurationS >= AirborneSpan.ShortestStopS;
        if (isMeasured && againstQuietest <= mostWander && againstGround <= 1.5 && !IsLikeTheFlight(valley))
        {
            // Work around one field ends where it began, so there a stop elsewhere must be shown.
            bool isShown = valley.IsAtAnEnd || IsShownToStop(valley);
            bool isLocal = Math.Abs(altitudesM[0] - altitudesM[^1]) <= profile.SmallestMoveM;
            bool isElsewhere = valley.AltitudeM > altitudesM[0] + AltitudeFlights.StrayM;
            return (isShown || !(isLocal && isElsewhere), isShown && share < 0.5 && ((isLong && !isAssigned) || againstQuietest <= 1.3));
        }

        bool mayBeField = mayBeLastField || (!valley.IsAtAnEnd && isLong && !isAssigned && stillness.IsFarStillerThanFlight(valley));
        return (false, !mayBeField && (share >= 0.5 || valley.DurationS < Valley.TurnaroundS || againstGround > 1.5));
    }

    private bool IsLikeTheFlight(Valley valley) => valley.DurationS < LongStopS && stillness.IsNearerToFlight(valley);

    private bool IsShownToStop(Valley valley) => valley.DurationS >= LongStopS || stillness.AgainstFlight(valley) <= 0.85;

    /// <summary>The aircraft never gets clearly lower, given how the altitude strays at the fields that are known.</summary>
    private bool IsOnTheFloor(Valley valley) =>
        valley.AltitudeM <= lowestM + Math.Max(profile.SmallestMoveM, stillness.Strays(fastestTaxiMps) ? AltitudeFlights.StrayM : 0);

    /// <summary>A satellite altitude wanders by metres on the ground, and is given that room only where nothing lies lower.</summary>
    private double MostWander(Valley valley) => IsOnTheFloor(valley) ? 8 : 4;

    /// <summary>A pressure altitude is off by the day's setting, which the levels flown before and after show.</summary>
    private bool IsAssigned(Valley valley) =>
        IsMultiple(valley.AltitudeM, 1_000) || (!valley.IsAtAnEnd && LinesUp(valley, -1) && LinesUp(valley, 1));

    /// <summary>Whether the next level that is held for a minute, in that direction, is whole thousands of feet away.</summary>
    private bool LinesUp(Valley valley, int direction) => Outwards(valley, direction)
        .Where(i => profile.DurationS(profile.Levels[i]) >= 60)
        .Take(1)
        .Any(i => IsMultiple(altitudesM[i] - valley.AltitudeM, 1_000));

    private bool IsHeldAgain(Valley valley) =>
        valleys.Exists(other => other != valley && Math.Abs(other.AltitudeM - valley.AltitudeM) <= profile.SmallestMoveM);

    private bool IsMultiple(double heightM, double feet) =>
        Math.Abs(Math.IEEERemainder(heightM, feet * FootM)) <= 12 + (profile.Altitude.Resolution / 2);

    /// <summary>A dip to a cruising level, or back to the level before, or in an altitude too coarse to show any wander.</summary>
    private bool MayBeExcursion(Valley valley) =>
        IsMultiple(valley.AltitudeM, 500) || stillness.IsHidden
        || Math.Abs(altitudesM[valley.Index - 1] - altitudesM[valley.Index + 1]) <= profile.SmallestMoveM;

    /// <summary>
    /// How far up the valley lies from the higher of the next fields on either side to the lower of its two rims. A rim is the highest
    /// level before the aircraft is lower than the valley again: a stop has a whole flight on either side, and a survey line has not.
    /// </summary>
    private double Share(Valley valley)
    {
        double fieldM = double.NegativeInfinity, lowerRimM = double.PositiveInfinity;
        foreach (int direction in (ReadOnlySpan<int>)[-1, 1])
        {
            double rimM = double.NaN;
            bool isPastTheRim = false;
            foreach (int i in Outwards(valley, direction))
            {
                rimM = isPastTheRim ? rimM : double.MaxNumber(rimM, altitudesM[i]);
                isPastTheRim |= altitudesM[i] < valley.AltitudeM - profile.SmallestMoveM;
                if (isGround[i])
                {
                    fieldM = Math.Max(fieldM, altitudesM[i]);
                    break;
                }
            }

            lowerRimM = double.MinNumber(lowerRimM, rimM);
        }

        // With no field in sight, it may be as low as the sea.
        fieldM = double.IsFinite(fieldM) ? fieldM : Math.Min(0, lowestM);
        return (valley.AltitudeM - fieldM) / Math.Max(1, lowerRimM - fieldM);
    }

    private IEnumerable<int> Outwards(Valley valley, int direction) =>
        Enumerable.Range(1, LevelsLookedAt).Select(n => valley.Index + (direction * n)).TakeWhile(i => i >= 0 && i < altitudesM.Length);
}

/// <summary>What lies beyond a piece of a log: its lowest altitude, and gaps that may lie within a flight.</summary>
internal readonly record struct Surroundings(double FloorM, bool HasGapBefore, bool HasGapAfter)
{
    public bool AdjoinsGap => HasGapBefore || HasGapAfter;
}
