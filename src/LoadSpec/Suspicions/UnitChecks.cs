using LoadSpec.Phases;
using LoadSpec.Signals;

namespace LoadSpec.Suspicions;

/// <summary>Finds values that no aircraft would log in the unit that they were read in.</summary>
/// <param name="signal">The channel.</param>
/// <param name="survey">Of its samples without dropouts.</param>
internal sealed class UnitChecks(Signal signal, SignalSurvey survey)
{
    /// <summary>No flight is longer.</summary>
    public const double LongestS = 48 * 3600;

    /// <summary>No aircraft flies higher.</summary>
    private const double CeilingM = 19_000;

    private const double RadianDeg = 180 / Math.PI, FootM = 0.3048, KnotMps = 1852.0 / 3600;

    /// <summary>What shows that the clock runs too slowly, and what the times should be multiplied by.</summary>
    public static (string Evidence, double Factor)? TooLong(double endS, Timeline timeline, double stepS)
    {
        bool isTooLong = timeline.Flights.Any(flight => flight.EndS - flight.StartS > LongestS) || (stepS >= 5 && endS > LongestS);
        if (!isTooLong)
        {
            return null;
        }

        double factor = stepS switch { > 2e6 => 1e-9, > 2e3 => 1e-6, _ => 1e-3 };
        return ($"makes the log {Figures.Round(endS / 3600, 3)} h long, with a sample every {Figures.Round(stepS, 3)} s", factor);
    }

    /// <summary>A dive or a zoom alone may be this fast, so the log must hold both a climb and a descent.</summary>
    public static (string Evidence, double Factor)? TooShort(double endS, SignalSurvey? altitude)
    {
        if (altitude is not { Range.Max: <= CeilingM and double topM } || endS == 0)
        {
            return null;
        }

        double climbM = topM - altitude.First, descentM = topM - altitude.Last, travelM = climbM + descentM;
        bool isTooFast = travelM > Math.Max(1000, 100 * endS) && Math.Min(climbM, descentM) > travelM / 4;
        double factor = travelM > 1500 * endS ? 3600 : 60;
        return isTooFast
            ? ($"has the aircraft climb and descend {Figures.Round(travelM, 3)} m in {Figures.Round(endS, 3)} s", factor)
            : null;
    }

    public UnitDoubt? Angle(ServiceTime service)
    {
        Extremes range = survey.Range;
        double spanDeg = range.Max - range.Min;
        string runs = $"runs from {Figures.Round(range.Min, 3)}° to {Figures.Round(range.Max, 3)}°";
        if (WasReadIn(RadianDeg) && spanDeg > 120 && spanDeg / signal.UnitFactor <= 180)
        {
            return new UnitDoubt($"{runs} when read as radians. It may be in degrees.", "deg");
        }

        // A vane may turn right round while the aircraft is parked.
        double widestDeg = signal.Kind == SignalKind.AngleOfAttackDeg ? 360 : 180;
        if (spanDeg > widestDeg || range.Magnitude > 360)
        {
            string evidence = $"{runs}, which is too far for an angle. It may be in counts or pulse widths.";
            return new UnitDoubt(evidence) { NeedsCalibration = true };
        }

        // ±0.7 rad is ±40°.
        if (service.MeetsGround && range.Magnitude < 0.7 && spanDeg > 20 * survey.Resolution && !IsNoise(spanDeg))
        {
            return new UnitDoubt(
                $"only {runs}, though the log holds a take-off or landing. It may be in radians.", WasReadIn(1) ? "rad" : null);
        }

        return null;
    }

    public UnitDoubt? Torque()
    {
        double peakNm = survey.Range.Magnitude, maxNm = signal.MaxTorqueNm;
        bool isFarOff = peakNm > 5 * maxNm || (peakNm > 0 && peakNm < maxNm / 200);
        return !isFarOff ? null : new UnitDoubt(
            $"peaks at {Figures.Round(peakNm, 3)} N·m, where max_torque_nm stands for {Figures.Round(maxNm, 3)}. Its unit may be wrong.");
    }

    public UnitDoubt? Altitude(SignalSurvey? airspeed, ServiceTime service)
    {
        double topM = survey.Range.Max;
        if (topM > CeilingM)
        {
            string reaches = $"reaches {Figures.Round(topM, 3)} m.";
            bool feetFit = WasReadIn(1) && topM < 62_000;
            return feetFit ? new UnitDoubt($"{reaches} It may be in feet.", "ft") : new UnitDoubt($"{reaches} Its unit may be wrong.");
        }

        // A jet's cruise at 8,000 to 13,000 m, read as feet, is an hour at over 230 kt below 13,000 ft.
        bool hasLongFlight = service.HasFlights && service.Spans.Any(span => span.EndS - span.StartS > 3600);
        bool metresFit = WasReadIn(FootM) && topM is > 2_400 and < 4_000 && hasLongFlight && airspeed?.Mean(service) > 120;
        return !metresFit ? null : new UnitDoubt(
            $"reaches only {Figures.Round(topM / signal.UnitFactor, 3)} ft in over an hour at a jet's speed. It may be in metres.", "m");
    }

    public UnitDoubt? Airspeed(SignalSurvey? altitude)
    {
        double topMps = survey.Range.Max;
        double fastestMps = signal.Kind == SignalKind.TrueAirspeedMps ? 340 : 240;
        if (topMps > fastestMps && WasReadIn(1))
        {
            return new UnitDoubt($"reaches {Figures.Round(topMps, 3)} m/s. It may be in knots.", "kt");
        }

        bool isTooSlow = WasReadIn(KnotMps) && altitude?.Range.Max is > 9_000 and <= CeilingM && topMps is > 30 and < 90;
        return !isTooSlow ? null : new UnitDoubt(
            $"reaches only {Figures.Round(topMps / signal.UnitFactor, 3)} kt in a flight above 9,000 m. It may be in m/s.", "m/s");
    }

    /// <summary>Noise alone, as from a dead sensor, moves by about a seventh of its span at each step, and motion by far less.</summary>
    private bool IsNoise(double span)
    {
        double travel = 0;
        foreach (SampleBlock block in survey.Series)
        {
            for (int i = 1; i < block.Length; i++)
            {
                travel += Math.Abs(block.Values[i] - block.Values[i - 1]);
            }
        }

        return travel / survey.Series.Count > span / 12;
    }

    /// <summary>A caller's factor may be rounded.</summary>
    private bool WasReadIn(double unitFactor) => Math.Abs((signal.UnitFactor / unitFactor) - 1) < 1e-5;
}
