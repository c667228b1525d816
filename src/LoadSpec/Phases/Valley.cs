namespace LoadSpec.Phases;

/// <summary>A level that may be the ground, from the foot of the descent to it to the foot of the climb from it.</summary>
/// <param name="Index">Its place among the levels of the profile.</param>
/// <param name="IsAtAnEnd">The profile begins or ends with it.</param>
/// <param name="AltitudeM">Its median altitude.</param>
/// <param name="DurationS">From foot to foot.</param>
/// <param name="WanderM">As by <see cref="Trace.Wander"/>.</param>
/// <param name="RateMps">As by <see cref="Trace.UsualRate"/>.</param>
/// <param name="SinkMps">The mean rate of descent over the last of the way to it; 0 where the profile begins with it.</param>
internal sealed record Valley(
    int Index, bool IsAtAnEnd, double AltitudeM, double DurationS, double? WanderM, double RateMps, double SinkMps)
{
    /// <summary>A landing, a taxi and a take-off take this long. A low pass along the whole of a runway takes less.</summary>
    public const double TurnaroundS = 90;

    /// <summary>15,000 ft. No airfield is higher.</summary>
    public const double HighestM = 4_572;

    /// <summary>What never climbs higher is a drone, which can be off again at once.</summary>
    private const double DroneHeightM = 300;

    /// <summary>500 ft, below which an approach is stabilised.</summary>
    private const double ShortFinalM = 150;

    /// <summary>Those that are low and long enough for a field, in time order, of an aircraft that has been as low as the floor.</summary>
    public static IEnumerable<Valley> Of(AltitudeProfile profile, double floorM)
    {
        // Sparse or coarse samples blur the ends of a touch-and-go: a step of altitude takes up to half a second a metre.
        Trace altitude = profile.Altitude;
        double blurredS = AirborneSpan.ShortestStopS + altitude.IntervalS - 1 + (altitude.Resolution / 2);
        double shortestS = profile.HighestM - floorM < DroneHeightM ? blurredS : Math.Max(blurredS, TurnaroundS);
        foreach ((int index, Level level) in profile.Levels.Index().Where(item => item.Item.IsValley))
        {
            int first = level.Before.Direction == 0 ? level.First : profile.Foot(level.Before);
            int last = level.After.Direction == 0 ? level.Last : profile.Foot(level.After);
            double durationS = altitude.TimesS[last] - altitude.TimesS[first], altitudeM = profile.AltitudeM(level);
            if (altitudeM <= HighestM && durationS >= (level.IsAtAnEnd ? 3 : shortestS))
            {
                double sinkMps = level.Before.Direction == 0 ? 0 : Sink(altitude, level.Before.First, first);
                yield return new Valley(
                    index, level.IsAtAnEnd, altitudeM, durationS, altitude.Wander(first, last), altitude.UsualRate(first, last), sinkMps);
            }
        }
    }

    private static double Sink(Trace altitude, int top, int foot)
    {
        int from = top + Math.Max(0, altitude.Values[top..(foot + 1)].LastAtLeast(altitude.Values[foot] + ShortFinalM));
        return (altitude.Values[from] - altitude.Values[foot]) / Math.Max(1, altitude.TimesS[foot] - altitude.TimesS[from]);
    }
}
