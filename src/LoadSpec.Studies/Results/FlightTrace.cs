using LoadSpec.Signals;
using LoadSpec.Spectra;
using LoadSpec.Studies.Formats;

namespace LoadSpec.Studies.Results;

/// <summary>A flight drawn small, with the ground time around it.</summary>
public sealed class FlightTrace
{
    private FlightTrace(StoredFlight flight, StoredTrace trace, int surface)
    {
        Loads = flight.ToLoads(surface);
        (StartS, EndS) = (trace.StartS, trace.EndS);
        AltitudeM = trace.AltitudeM is null ? null : new Envelope(trace.AltitudeM);
        TorqueNm = new Envelope(trace.TorqueNm[surface]);
    }

    /// <summary>Which flight it is.</summary>
    public FlightLoads Loads { get; }

    public double StartS { get; }

    public double EndS { get; }

    public Envelope? AltitudeM { get; }

    public Envelope TorqueNm { get; }

    internal static FlightTrace[] AllOf(StoredLoads? loads, int surface) =>
        [.. from flight in loads?.Flights ?? [] where flight.Trace is not null select new FlightTrace(flight, flight.Trace!, surface)];
}

/// <summary>A signal's least and greatest value in each of equal steps of time, to one part in 254.</summary>
public sealed class Envelope
{
    internal Envelope(StoredEnvelope stored) =>
        (Min, Max, Steps) = (stored.Min, stored.Max, [.. Enumerable.Range(0, StoredEnvelope.Steps).Select(stored.At)]);

    public double Min { get; }

    public double Max { get; }

    /// <summary>Empty where a step has no sample.</summary>
    public IReadOnlyList<Extremes> Steps { get; }
}
