using LoadSpec.Phases;
using LoadSpec.Signals;
using LoadSpec.Spectra;
using LoadSpec.Studies.Results;

namespace LoadSpec.Studies.Summaries;

/// <summary>All that a run keeps of one log. It depends on the log's content and the recipe alone, never on the file's name.</summary>
internal sealed record LogSummary
{
    /// <summary>What the result says of the log, but for its path and hash.</summary>
    public required LogResult Log { get; init; }

    /// <summary>One for each flight or, in a log without any, one for the whole log.</summary>
    public required FlightSummary[] Flights { get; init; }

    /// <summary>In the recipe's order.</summary>
    public required SurfaceTally[] Surfaces { get; init; }
}

/// <summary>A flight with the ground time around it.</summary>
internal sealed record FlightSummary
{
    /// <summary>Its log, once it is part of a fleet.</summary>
    public string? Log { get; init; }

    public string? Mission { get; init; }

    /// <summary>From 1 in each log; 0 stands for a log without a flight.</summary>
    public int Number { get; init; }

    public PhaseSpan[] Phases { get; init; } = [];

    public bool BeginsInAir { get; init; }

    public bool EndsInAir { get; init; }

    /// <summary>For each surface, the time in service without its gaps.</summary>
    public required double[] Hours { get; init; }

    /// <summary>For each surface, cycles by bin.</summary>
    public required double[][] Cycles { get; init; }

    /// <summary>A fleet keeps it for its most damaging flights only.</summary>
    public FlightTrace? Trace { get; init; }
}

/// <summary>A flight drawn small, from <paramref name="StartS"/> to <paramref name="EndS"/>, with a torque for each surface.</summary>
internal sealed record FlightTrace(double StartS, double EndS, Envelope? AltitudeM, Envelope[] TorqueNm);
