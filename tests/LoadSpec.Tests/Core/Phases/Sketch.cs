using LoadSpec.Phases;

namespace LoadSpec.Tests.Core.Phases;

/// <summary>A channel drawn as straight lines between corners, so that the right answer can be read off them.</summary>
internal sealed record Sketch(double[] TimesS, double[] Values)
{
    public static Sketch Of(params (double TimeS, double Value)[] corners) => At(1, corners);

    public static Sketch At(double rateHz, params (double TimeS, double Value)[] corners)
    {
        double[] timesS = [.. Enumerable.Range(0, (int)(corners[^1].TimeS * rateHz) + 1).Select(i => i / rateHz)];
        return new Sketch(timesS, Array.ConvertAll(timesS, timeS =>
        {
            int i = Math.Max(1, Array.FindIndex(corners, corner => corner.TimeS >= timeS));
            return double.Lerp(corners[i - 1].Value, corners[i].Value,
                (timeS - corners[i - 1].TimeS) / (corners[i].TimeS - corners[i - 1].TimeS));
        }));
    }

    /// <summary>Each value holds from its time to the next, and the last marks the end.</summary>
    public static Sketch States(double rateHz, params (double TimeS, double Value)[] changes) =>
        At(rateHz, changes).Change((timeS, _) => changes.Last(change => change.TimeS <= timeS).Value);

    public static Timeline Detect(
        Sketch altitude = null, Sketch airspeed = null, Sketch airborne = null, Sketch phase = null, Sketch groundSpeed = null)
    {
        var detector = new PhaseDetector();
        detector.AddAltitude(altitude?.TimesS, altitude?.Values);
        detector.AddAirspeed(airspeed?.TimesS, airspeed?.Values);
        detector.AddGroundSpeed(groundSpeed?.TimesS, groundSpeed?.Values);
        detector.AddAirborne(airborne?.TimesS, airborne?.Values);
        detector.AddRecordedPhase(phase?.TimesS, phase?.Values);
        return detector.Finish(new[] { altitude, airspeed, airborne, phase, groundSpeed }.Max(channel => channel?.TimesS[^1] ?? 0));
    }

    /// <summary>The flight has these phases, starting at these times, and ends at the time given with the ground.</summary>
    public static void AssertPhases(Flight flight, double toleranceS, params (Phase Phase, double StartS)[] expected)
    {
        (Phase Phase, double StartS)[] found = [.. flight.Phases.Select(span => (span.Phase, span.StartS)), (Phase.Ground, flight.EndS)];
        Assert.Equal(expected.Select(span => span.Phase), found.Select(span => span.Phase));
        Assert.All(expected.Zip(found), pair => Assert.Equal(pair.First.StartS, pair.Second.StartS, toleranceS));
    }

    public static void AssertSpan(Flight flight, double startS, double endS, double toleranceS)
    {
        Assert.Equal(startS, flight.StartS, toleranceS);
        Assert.Equal(endS, flight.EndS, toleranceS);
    }

    public Sketch Change(Func<double, double, double> change) => this with { Values = [.. TimesS.Zip(Values, change)] };

    public Sketch Without(double fromS, double toS) => new(
        [.. TimesS.Where(timeS => timeS <= fromS || timeS >= toS)], [.. Values.Where((_, i) => TimesS[i] <= fromS || TimesS[i] >= toS)]);

    public Sketch Then(double gapS, Sketch next) =>
        new([.. TimesS, .. next.TimesS.Select(timeS => timeS + TimesS[^1] + gapS)], [.. Values, .. next.Values]);
}
