using LoadSpec.Phases;

namespace LoadSpec.Spectra;

/// <summary>How far a moment lies from flight, from the inside out.</summary>
internal enum Zone
{
    /// <summary>Well in the air, or on a bench.</summary>
    Service,
    JustAirborne,
    NearlyAirborne,
    Ground,
}

/// <summary>A stretch of a log up to, but without, <paramref name="EndS"/>.</summary>
/// <param name="EndS">Infinite for the last.</param>
/// <param name="Phase">The column that its cycles go to.</param>
/// <param name="Zone">Which ways of counting take it in.</param>
/// <param name="Flight">The flight, from 0, that it belongs or lies nearest to; 0 in a log without one.</param>
/// <param name="Stage">The same for all the segments of one unbroken phase.</param>
internal readonly record struct Segment(double EndS, Phase Phase, Zone Zone, int Flight, int Stage);

/// <summary>Cuts a log at every moment at which any way of counting starts, stops or books differently.</summary>
internal static class Segments
{
    public const double MarginS = 15;

    /// <summary>A log that is service from end to end, with no flight in it.</summary>
    public static IReadOnlyList<Segment> Bench => [new(double.PositiveInfinity, Phase.Ground, Zone.Service, 0, 0)];

    public static IReadOnlyList<Segment> Of(IReadOnlyList<Flight> flights)
    {
        List<Segment> segments = [];
        int stage = 0;
        for (int i = 0; i < flights.Count; i++)
        {
            Flight flight = flights[i];
            double handOverS = i + 1 < flights.Count ? Flight.HandOverS(flight, flights[i + 1]) : double.PositiveInfinity;

            // The sample at touchdown is still airborne.
            double endS = Math.Min(Math.BitIncrement(flight.EndS), handOverS);
            double settledS = flight.BeginsInAir ? flight.StartS : flight.StartS + MarginS;
            double flareS = flight.EndsInAir ? endS : Math.BitIncrement(flight.EndS - MarginS);

            Add(flight.StartS - MarginS, Phase.Ground, Zone.Ground, i);
            Add(flight.StartS, Phase.Ground, Zone.NearlyAirborne, i);
            for (int k = 0; k < flight.Phases.Count; k++)
            {
                stage++;
                PhaseSpan span = flight.Phases[k];
                double spanEndS = k == flight.Phases.Count - 1 ? endS : span.EndS;
                Add(Math.Min(settledS, spanEndS), span.Phase, Zone.JustAirborne, i);
                Add(Math.Min(flareS, spanEndS), span.Phase, Zone.Service, i);
                Add(spanEndS, span.Phase, Zone.JustAirborne, i);
            }

            stage++;
            Add(Math.Min(Math.BitIncrement(flight.EndS + MarginS), handOverS), Phase.Ground, Zone.NearlyAirborne, i);
            Add(handOverS, Phase.Ground, Zone.Ground, i);
        }

        Add(double.PositiveInfinity, Phase.Ground, Zone.Ground, 0);
        return segments;

        void Add(double endS, Phase phase, Zone zone, int flight)
        {
            if (segments.Count == 0 || endS > segments[^1].EndS)
            {
                segments.Add(new Segment(endS, phase, zone, flight, stage));
            }
        }
    }
}
