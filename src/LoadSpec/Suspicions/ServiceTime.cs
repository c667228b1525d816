using LoadSpec.Phases;

namespace LoadSpec.Suspicions;

/// <summary>The flights of a log or, where it has none, the whole of it.</summary>
internal sealed class ServiceTime(IReadOnlyList<Flight> flights, double endS)
{
    public const double ShortestWholeFlightS = 300;

    public bool HasFlights => flights.Count > 0;

    public (double StartS, double EndS)[] Spans { get; } =
        flights.Count > 0 ? [.. flights.Select(flight => (flight.StartS, flight.EndS))] : [(0, endS)];

    /// <summary>The log shows a lift-off or a touchdown, where every surface has to move.</summary>
    public bool MeetsGround => flights.Any(flight => !flight.BeginsInAir || !flight.EndsInAir);

    public bool Contains(double timeS) => FirstEndingFrom(timeS) is int i && i < Spans.Length && Spans[i].StartS <= timeS;

    public bool IsAirborne(double timeS) => HasFlights && Contains(timeS);

    /// <summary>The part of each span that lies between two times, with the span's number.</summary>
    public IEnumerable<(int Span, double StartS, double EndS)> Within(double fromS, double toS)
    {
        for (int i = FirstEndingFrom(fromS); i < Spans.Length && Spans[i].StartS <= toS; i++)
        {
            yield return (i, Math.Max(fromS, Spans[i].StartS), Math.Min(toS, Spans[i].EndS));
        }
    }

    public double SecondsWithin(double fromS, double toS) => Within(fromS, toS).Sum(part => part.EndS - part.StartS);

    /// <summary>The two times take in nearly all of a flight of five minutes or more that leaves or meets the ground.</summary>
    public bool SpansWholeFlight(double fromS, double toS) => HasFlights && Within(fromS, toS).Any(part =>
        flights[part.Span] is var flight
        && !(flight.BeginsInAir && flight.EndsInAir)
        && part.EndS - part.StartS >= Math.Max(ShortestWholeFlightS, 0.95 * (flight.EndS - flight.StartS)));

    private int FirstEndingFrom(double timeS)
    {
        int low = 0, high = Spans.Length;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = Spans[middle].EndS < timeS ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
