using LoadSpec.Phases;
using LoadSpec.Simulator;

namespace LoadSpec.Tests.Core.Phases;

/// <summary>What the detector makes of a simulated log, against the simulator's own record.</summary>
internal sealed class PhaseScore
{
    public PhaseScore(Scenario scenario, bool airspeed = false, bool airborne = false, bool groundSpeed = false)
    {
        var log = new SimulatedLog(scenario);
        var detector = new PhaseDetector();
        detector.AddAltitude(log.TimesS, Array.ConvertAll(log.AltitudeFt, feet => feet * 0.3048));
        if (airspeed)
        {
            detector.AddAirspeed(log.TimesS, Array.ConvertAll(log.AirspeedKt, knots => knots * 1_852 / 3_600));
        }

        if (groundSpeed)
        {
            detector.AddGroundSpeed(log.TimesS, Array.ConvertAll(log.GroundSpeedKt, knots => knots * 1_852 / 3_600));
        }

        if (airborne)
        {
            detector.AddAirborne(log.TimesS, log.Airborne);
        }

        (Scenario, Truth, DurationS) = (scenario, log.Truth, log.TimesS[^1]);
        Found = detector.Finish(DurationS);
        double[] edgesS = [.. Spans(Truth).Concat(Spans(Found)).SelectMany(span => new[] { span.StartS, span.EndS }).Order()];
        WrongS = edgesS.Zip(edgesS.Skip(1))
            .Where(part => PhaseAt(Truth, (part.First + part.Second) / 2) != PhaseAt(Found, (part.First + part.Second) / 2))
            .Sum(part => part.Second - part.First);
    }

    public Scenario Scenario { get; }

    public Timeline Truth { get; }

    public Timeline Found { get; }

    public double DurationS { get; }

    public double WrongS { get; }

    public double ShareRight => 1 - (WrongS / DurationS);

    /// <summary>As many flights as were flown, each overlapping its own.</summary>
    public bool FoundEveryFlight =>
        Found.Flights.Count == Truth.Flights.Count
            && Pairs.All(pair => pair.Found.StartS < pair.True.EndS && pair.True.StartS < pair.Found.EndS);

    /// <summary>The errors of each lift-off and touchdown.</summary>
    public IEnumerable<double> EndErrorsS =>
        Pairs.SelectMany(pair => new[] { Math.Abs(pair.Found.StartS - pair.True.StartS), Math.Abs(pair.Found.EndS - pair.True.EndS) });

    private IEnumerable<(Flight Found, Flight True)> Pairs => Found.Flights.Zip(Truth.Flights);

    private static IEnumerable<PhaseSpan> Spans(Timeline timeline) => timeline.Flights.SelectMany(flight => flight.Phases);

    private static Phase PhaseAt(Timeline timeline, double timeS) =>
        Spans(timeline).FirstOrDefault(span => span.StartS <= timeS && timeS < span.EndS).Phase;
}
