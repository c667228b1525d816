using LoadSpec.Damage;
using LoadSpec.Phases;

namespace LoadSpec.Spectra;

/// <summary>What one flight, with the ground time around it, did to one actuator.</summary>
public sealed record FlightLoads
{
    public string Log { get; init; } = "";

    /// <summary>The group of logs that it belongs to, where service is a mix of them.</summary>
    public string? Mission { get; init; }

    /// <summary>From 1 in each log; 0 stands for a log without a flight.</summary>
    public int Number { get; init; }

    /// <summary>Null for a log without a flight.</summary>
    public Flight? Flight { get; init; }

    /// <summary>The time in service, without its gaps.</summary>
    public double Hours { get; init; }

    /// <summary>By bin, with bin k at k − 1.</summary>
    public required IReadOnlyList<double> Cycles { get; init; }

    /// <summary>In the order of <see cref="DamageSums.Laws"/>.</summary>
    public IReadOnlyList<Sides> Damage { get; init; } = [];

    /// <summary>The largest torque of any counted sample, whatever its sign; null where that is not known.</summary>
    public double? PeakTorqueNm { get; init; }

    /// <summary>How much of a flight the cycles stand for: less than 1 where the channel has gaps, and 0 for no flight.</summary>
    public double RecordedShare => Flight is not null && Hours > 0 ? Math.Min(1, Hours * 3600 / (Flight.EndS - Flight.StartS)) : 0;
}
