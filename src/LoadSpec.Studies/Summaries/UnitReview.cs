using LoadSpec.Logs;
using LoadSpec.Phases;
using LoadSpec.Signals;
using LoadSpec.Studies.Results;
using LoadSpec.Suspicions;

namespace LoadSpec.Studies.Summaries;

/// <summary>Finds values that no aircraft would log in the unit that they were read in.</summary>
internal static class UnitReview
{
    /// <summary>No flight is longer.</summary>
    public const double LongestS = 48 * 3600;

    public static Suspicion? Angle(ChannelReview angle, ServiceTime service)
    {
        Extremes range = angle.Survey.Range;
        double spanDeg = range.Max - range.Min;
        string runs = $"runs from {Figures.Round(range.Min, 3)}° to {Figures.Round(range.Max, 3)}°";
        if (Is(angle, "rad", Quantity.Angle) && spanDeg > 120 && spanDeg / angle.Feed.UnitFactor <= 180)
        {
            return angle.WrongUnit($"{runs} when read as radians. It may be in degrees.", "deg");
        }

        // A vane may turn right round while the aircraft is parked.
        if (spanDeg > (angle.Survey.Limits.IdleOnGround > 0 ? 360 : 180) || range.Magnitude > 360)
        {
            return angle.WrongUnit(
                $"{runs}, which is too far for an angle. It may be in counts or pulse widths.",
                null,
                "If so, give its scale and offset, or a table of [logged, degrees] pairs such as calibration = [[1000, -25], [2000, 25]].");
        }

        // ±0.7 rad is ±40°.
        return service.MeetsGround && range.Magnitude < 0.7 && spanDeg > 20 * angle.Survey.Resolution
            ? angle.WrongUnit(
                $"only {runs}, though the log holds a take-off or landing. It may be in radians.",
                Is(angle, "deg", Quantity.Angle) ? "rad" : null)
            : null;
    }

    public static Suspicion? Torque(ChannelReview torque, double maxNm)
    {
        double peakNm = torque.Survey.Range.Magnitude;
        return peakNm > 5 * maxNm || (peakNm > 0 && peakNm < maxNm / 200)
            ? torque.WrongUnit(
                $"peaks at {Figures.Round(peakNm, 3)} N·m, where max_torque_nm stands for {Figures.Round(maxNm, 3)}. "
                + "Its unit may be wrong.",
                null)
            : null;
    }

    public static Suspicion? Altitude(ChannelReview altitude, ChannelReview? airspeed, Timeline timeline)
    {
        double topM = altitude.Survey.Range.Max;
        if (topM > 19_000)
        {
            bool feetFit = Is(altitude, "m", Quantity.Length) && topM < 62_000;
            return altitude.WrongUnit(
                $"reaches {Figures.Round(topM, 3)} m. {(feetFit ? "It may be in feet." : "Its unit may be wrong.")}",
                feetFit ? "ft" : null);
        }

        // A jet's cruise at 8,000 to 13,000 m, read as feet, is an hour at over 230 kt below 13,000 ft.
        return Is(altitude, "ft", Quantity.Length) && topM is > 2_400 and < 4_000
            && timeline.Flights.Any(flight => flight.EndS - flight.StartS > 3600) && airspeed?.Mean > 120
            ? altitude.WrongUnit(
                $"reaches only {Figures.Round(topM / altitude.Feed.UnitFactor, 3)} ft in over an hour at a jet's speed. "
                + "It may be in metres.",
                "m")
            : null;
    }

    public static Suspicion? Airspeed(ChannelReview airspeed, bool isTrue, double? topM)
    {
        double topMps = airspeed.Survey.Range.Max;
        if (topMps > (isTrue ? 340 : 240) && Is(airspeed, "m/s", Quantity.Speed))
        {
            return airspeed.WrongUnit($"reaches {Figures.Round(topMps, 3)} m/s. It may be in knots.", "kt");
        }

        return Is(airspeed, "kt", Quantity.Speed) && topM is > 9_000 and <= 19_000 && topMps is > 30 and < 90
            ? airspeed.WrongUnit(
                $"reaches only {Figures.Round(topMps / airspeed.Feed.UnitFactor, 3)} kt in a flight above 9,000 m. It may be in m/s.",
                "m/s")
            : null;
    }

    public static Suspicion? Time(LoadedLog log, Timeline timeline, SignalSurvey? altitude, double stepS)
    {
        if (log.NumericTime is not var (name, unit))
        {
            return null;
        }

        if ((TooLong(log.EndS, timeline, stepS) ?? TooShort(log.EndS, altitude)) is not var (finding, factor))
        {
            return null;
        }

        double readS = Units.TimeFactor(name, unit) ?? 1;
        string? likely = Units.Examples(Quantity.Time)
            .FirstOrDefault(
                other => Units.TryFactor(other, Quantity.Time, out double seconds) && Math.Abs((seconds / readS / factor) - 1) < 1e-9);
        string? line = likely is null ? null : $"time = {{ name = {StudyLines.Text(name)}, unit = \"{likely}\" }}";
        finding = $"\"{name}\" {finding}. {(likely is null ? "Its unit may be wrong." : $"It may be in {likely}.")}";
        return new Suspicion
        {
            Kind = SuspicionKind.Unit,
            Key = "channels.time",
            Channel = name,
            Count = 1,
            StudyLine = line,
            Finding = finding,
            Message = $"{finding} {(line is null ? "Check channels.time.unit." : $"If so, write {line}")}",
        };
    }

    /// <summary>What shows it, and what the times should be multiplied by.</summary>
    private static (string Finding, double Factor)? TooLong(double endS, Timeline timeline, double stepS)
    {
        return timeline.Flights.Any(flight => flight.EndS - flight.StartS > LongestS) || (stepS >= 5 && endS > LongestS)
            ? ($"makes the log {Figures.Round(endS / 3600, 3)} h long, with a sample every {Figures.Round(stepS, 3)} s",
                stepS switch { > 2e6 => 1e-9, > 2e3 => 1e-6, _ => 1e-3 })
            : null;
    }

    /// <summary>A dive or a zoom alone may be this fast, so the log must hold both a climb and a descent.</summary>
    private static (string Finding, double Factor)? TooShort(double endS, SignalSurvey? altitude)
    {
        if (altitude is not { Range.Max: <= 19_000 and double topM } || endS == 0)
        {
            return null;
        }

        double climbM = topM - altitude.First, descentM = topM - altitude.Last, travelM = climbM + descentM;
        return travelM > Math.Max(1000, 100 * endS) && Math.Min(climbM, descentM) > travelM / 4
            ? ($"has the aircraft climb and descend {Figures.Round(travelM, 3)} m in {Figures.Round(endS, 3)} s",
                travelM > 1500 * endS ? 3600 : 60)
            : null;
    }

    private static bool Is(ChannelReview channel, string unit, Quantity quantity) =>
        Units.TryFactor(unit, quantity, out double factor) && factor == channel.Feed.UnitFactor;
}
