namespace LoadSpec.Phases;

/// <summary>Cuts one flight into phases by its altitude.</summary>
internal static class FlightPhases
{
    /// <summary>1,000 ft above the field, the usual gate for a stabilised approach.</summary>
    private const double FinalApproachM = 304.8;

    /// <summary>The gate of an aircraft that flies low, as a share of its height.</summary>
    private const double FinalApproachShare = 0.3;

    /// <summary>A level at this share of the greatest height is cruise, however brief.</summary>
    private const double TopShare = 0.96;

    /// <summary>Each phase with the time at which it begins. Some may last no time.</summary>
    public static List<(Phase Phase, double StartS)> Changes(Trace altitude, AirborneSpan span)
    {
        Trace flight = altitude.Slice(altitude.IndexAt(span.StartS), altitude.IndexAt(span.EndS));
        Points x = flight.Values;
        double lowestM = x.Extremes().Min;

        // An unseen field is taken to be as high as the other one, or else at sea level.
        double departureM = !span.OpenStart ? x[0] : Math.Min(lowestM, span.OpenEnd ? 0 : x[^1]);
        double arrivalM = !span.OpenEnd ? x[^1] : Math.Min(lowestM, departureM);

        List<(Phase, double)> changes = [];
        var profile = new AltitudeProfile(flight);
        int first = 0;
        foreach (int last in Touches(profile, departureM, arrivalM))
        {
            AddCircuit(changes, new AltitudeProfile(flight.Slice(first, last)), departureM, x[last], lands: true);
            (first, departureM) = (last, x[last]);
        }

        AltitudeProfile rest = first == 0 ? profile : new AltitudeProfile(flight.Slice(first, flight.Last));
        AddCircuit(changes, rest, departureM, arrivalM, lands: !span.OpenEnd);
        return changes;
    }

    private static double GateM(double heightM) => Math.Min(FinalApproachM, FinalApproachShare * heightM);

    /// <summary>Where the phases start over: a touch-and-go, or a go-around that climbs back to half the flight's height.</summary>
    private static List<int> Touches(AltitudeProfile profile, double departureM, double arrivalM)
    {
        List<int> touches = [];
        double laterPeakM = double.NegativeInfinity;
        foreach (Level level in Enumerable.Reverse(profile.Levels))
        {
            double altitudeM = profile.AltitudeM(level);
            laterPeakM = Math.Max(laterPeakM, altitudeM);
            if (level.IsValley && !level.IsAtAnEnd)
            {
                double fieldM = Math.Abs(altitudeM - arrivalM) <= Math.Abs(altitudeM - departureM) ? arrivalM : departureM;
                double heightM = profile.HighestM - fieldM, aboveM = Math.Abs(altitudeM - fieldM);
                bool touched = aboveM <= Math.Min(20, 0.1 * heightM) + profile.Altitude.Resolution;
                bool leaves = aboveM <= GateM(heightM) && laterPeakM - fieldM >= heightM / 2 && profile.DurationS(level) < 60;
                if (touched || leaves)
                {
                    touches.Add((level.First + level.Last) / 2);
                }
            }
        }

        touches.Reverse();
        return touches;
    }

    private static void AddCircuit(List<(Phase, double)> changes, AltitudeProfile profile, double departureM, double arrivalM, bool lands)
    {
        Trace altitude = profile.Altitude;
        Points timesS = altitude.TimesS;
        double durationS = timesS[^1] - timesS[0];
        double topM = profile.Levels.Max(profile.AltitudeM);
        double Share(Level level, double fieldM) => topM > fieldM ? (profile.AltitudeM(level) - fieldM) / (topM - fieldM) : 1;

        // A level below the top is cruise if it is long: in itself, or against the flight and against the time at the top.
        bool IsCruise(Level level, double fieldM, double otherCruiseS)
        {
            double share = Share(level, fieldM), levelS = profile.DurationS(level);
            return share >= TopShare
                || (share >= 0.75 && levelS >= Math.Min(300, Math.Max(0.08 * durationS, 0.6 * otherCruiseS)))
                || (share >= 0.5 && (level.IsPeak || levelS >= Math.Min(600, Math.Max(0.15 * durationS, otherCruiseS))))
                || (share >= 0.2 && levelS >= 0.4 * durationS);
        }

        // Aircraft cruise in steps upwards as they burn fuel, and seldom in steps down, so a level after the top must show more.
        double atTopS = profile.Levels.Where(level => Share(level, arrivalM) >= TopShare).Sum(profile.DurationS);
        Level firstCruise = profile.Levels.First(level => IsCruise(level, departureM, atTopS / 2));
        Level lastCruise = profile.Levels.Last(level => IsCruise(level, arrivalM, atTopS));
        int topOfClimb = firstCruise.Before.Direction > 0 ? profile.Top(firstCruise.Before) : firstCruise.First;
        int topOfDescent = Math.Max(topOfClimb, lastCruise.After.Direction < 0 ? profile.Top(lastCruise.After) : lastCruise.Last);

        // A log that begins or ends in a climb or descent has a level of next to no length there, which is no cruise.
        bool Brief(int first, int last) => last - first < altitude.PointsIn(10);
        if (topOfClimb > 0 && Brief(topOfClimb, altitude.Last) && !lands)
        {
            changes.Add((Phase.Takeoff, timesS[0]));
            return;
        }

        topOfDescent = topOfDescent < altitude.Last && Brief(0, topOfDescent) ? topOfClimb : topOfDescent;
        changes.Add((Phase.Takeoff, timesS[0]));
        changes.Add((Phase.Cruise, timesS[topOfClimb]));
        if (topOfDescent < altitude.Last)
        {
            changes.Add((Phase.Descent, timesS[topOfDescent]));
            if (lands)
            {
                changes.Add((Phase.Landing, timesS[Math.Max(topOfDescent, FinalApproach(profile, arrivalM, GateM(topM - arrivalM)))]));
            }
        }
    }

    /// <summary>The last pass down through the gate, or the end of a level that is flown a little below it, as in a circuit.</summary>
    private static int FinalApproach(AltitudeProfile profile, double fieldM, double gateM)
    {
        Points x = profile.Altitude.Values;
        int start = x.LastAtLeast(fieldM + gateM);
        Move descent = profile.Levels[^1].Before;
        return descent.Direction < 0 && x[descent.First] >= fieldM + (gateM / 2) ? Math.Max(start, profile.Top(descent)) : start;
    }
}
