using LoadSpec.Phases;
using LoadSpec.Signals;
using LoadSpec.Spectra;

namespace LoadSpec.Studies.Summaries;

/// <summary>How one log's time is shared among its flights, and which of it is service.</summary>
internal sealed class LogLayout
{
    private readonly (double StartS, double EndS)[] _service;

    public LogLayout(Timeline timeline, double endS, bool bench)
    {
        IReadOnlyList<Flight> flights = timeline.Flights;
        bool onBench = bench && flights.Count == 0;
        Segments = onBench ? Spectra.Segments.Bench : Spectra.Segments.Of(flights);
        BoundsS = [0, .. flights.Zip(flights.Skip(1), Spectra.Segments.HandOverS), endS];
        _service = flights.Count > 0 ? [.. flights.Select(flight => (flight.StartS, flight.EndS))] : [(0, onBench ? endS : 0)];
    }

    public IReadOnlyList<Segment> Segments { get; }

    /// <summary>Flight i, with its ground time, runs from bound i to bound i + 1. A log without a flight has two bounds.</summary>
    public IReadOnlyList<double> BoundsS { get; }

    /// <summary>For each flight, its time in service while a channel was being sampled.</summary>
    public double[] Hours(Sampling sampling) => [.. _service.Select(span => sampling.RecordedS(span.StartS, span.EndS) / 3600)];
}
