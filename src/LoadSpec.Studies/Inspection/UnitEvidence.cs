using LoadSpec.Logs;
using LoadSpec.Studies.Summaries;

namespace LoadSpec.Studies.Inspection;

/// <summary>The unit to assume for a channel that has none.</summary>
/// <param name="Unit">As a study spells it.</param>
/// <param name="Evidence">What speaks for it; null where it is merely the usual one.</param>
internal sealed record UnitGuess(string Unit, string? Evidence = null);

/// <summary>Proposes units from a channel's name, the log's format and the size of the values. The user confirms each.</summary>
internal static class UnitEvidence
{
    // ±0.8 rad is ±46°, and ±1.6 rad a right angle.
    private const double WidestRad = 0.8, RightAngleRad = 1.6;

    // Few aircraft fly at under 40 kt, and few of those that log m/s at over 130.
    private const double SlowestKt = 40, FastestMps = 130;

    private const double CeilingM = 19_000;

    // In metres or feet, more than an altimeter strays on the ground.
    private const double LeastClimb = 30;

    /// <param name="airspeed">The channel.</param>
    /// <param name="altitudes">They tell a slow flight from taxiing.</param>
    /// <param name="format">The log's.</param>
    public static UnitGuess OfAirspeed(ChannelSurvey airspeed, IEnumerable<ChannelSurvey> altitudes, string format)
    {
        double top = airspeed.UsualRange().Max;
        bool climbs = altitudes.Select(altitude => altitude.UsualRange()).Any(range => range.Max - range.Min > LeastClimb);
        return Named(airspeed, Quantity.Speed) ?? OfAutopilot(format, "m/s") ?? top switch
        {
            > 0 and < SlowestKt when climbs =>
                new("m/s", $"the aircraft flies at up to about {Figures.Round(top, 2)}, which in knots is too slow for most"),
            > FastestMps => new("kt", $"it holds {Figures.Round(top, 3)}, which in m/s is too fast for most aircraft"),
            _ => new UnitGuess("kt"),
        };
    }

    /// <param name="altitude">The channel.</param>
    /// <param name="airspeedUnit">As logged, or proposed on evidence.</param>
    /// <param name="format">The log's.</param>
    public static UnitGuess OfAltitude(ChannelSurvey altitude, string? airspeedUnit, string format)
    {
        if ((Named(altitude, Quantity.Length) ?? OfAutopilot(format, "m")) is { } stated)
        {
            return stated;
        }

        if (altitude.UsualRange().Max is > CeilingM and double top)
        {
            return new("ft", $"it holds {Figures.Round(top, 3)}, which in metres is too high");
        }

        Units.TryFactor(airspeedUnit ?? "", Quantity.Speed, out double mps);
        Units.TryFactor("kt", Quantity.Speed, out double knotMps);
        if (mps == 1)
        {
            return new("m", "metres go with an airspeed in m/s");
        }

        return new("ft", mps == knotMps ? "feet go with an airspeed in knots" : null);
    }

    /// <param name="angle">The channel.</param>
    /// <param name="surfaces">All that have no unit. One of them may move little, but hardly all.</param>
    public static UnitGuess OfDeflection(ChannelSurvey angle, IEnumerable<ChannelSurvey> surfaces)
    {
        double widest = surfaces.Select(surface => surface.UsualMagnitude()).DefaultIfEmpty().Max(), own = angle.UsualMagnitude();
        return Named(angle, Quantity.Angle) ?? (widest, own) switch
        {
            ( > 0 and < WidestRad, _) => new("rad", $"no surface passes ±{Figures.Round(widest, 2)}, which in degrees is hardly a move"),
            (_, > RightAngleRad and <= 180) => new("deg", $"{Figures.Round(own, 3)} in radians is more than a right angle"),
            _ => new UnitGuess("deg"),
        };
    }

    public static UnitGuess OfTorque(ChannelSurvey torque) => Named(torque, Quantity.Torque) ?? new("N m");

    private static UnitGuess? OfAutopilot(string format, string unit) =>
        format.Contains("ULog", StringComparison.Ordinal) || format.Contains("DataFlash", StringComparison.Ordinal)
            ? new(unit, "autopilots log in SI units")
            : null;

    private static UnitGuess? Named(ChannelSurvey survey, Quantity quantity) => ChannelRoles.Words(survey.Channel.Name) switch
    {
        [.., "m", "s"] when quantity == Quantity.Speed => new("m/s", "its name ends so"),
        [.., string last] when Units.TryFactor(last, quantity, out _) => new(last, "its name ends so"),
        [.., "kias" or "kcas" or "keas" or "ktas"] when quantity == Quantity.Speed => new("kt", "its name says so"),
        _ => null,
    };
}
