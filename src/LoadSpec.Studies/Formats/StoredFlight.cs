using System.Text.Json.Serialization;
using LoadSpec.Phases;
using LoadSpec.Spectra;

namespace LoadSpec.Studies.Formats;

/// <summary>A flight with the ground time around it, for all surfaces.</summary>
internal sealed record StoredFlight
{
    /// <summary>Its log, once it is part of a fleet.</summary>
    [JsonPropertyName("log")]
    public string? Log { get; init; }

    [JsonPropertyName("mission")]
    public string? Mission { get; init; }

    /// <summary>From 1 in each log; 0 stands for a log without a flight.</summary>
    [JsonPropertyName("number")]
    public int Number { get; init; }

    [JsonPropertyName("phases")]
    public PhaseSpan[] Phases { get; init; } = [];

    [JsonPropertyName("begins_in_air")]
    public bool BeginsInAir { get; init; }

    [JsonPropertyName("ends_in_air")]
    public bool EndsInAir { get; init; }

    /// <summary>For each surface, the time in service without its gaps.</summary>
    [JsonPropertyName("hours")]
    public required double[] Hours { get; init; }

    /// <summary>For each surface, cycles by bin.</summary>
    [JsonPropertyName("cycles")]
    public required double[][] Cycles { get; init; }

    /// <summary>A fleet keeps it for its most damaging flights only.</summary>
    [JsonPropertyName("trace")]
    public StoredTrace? Trace { get; init; }

    /// <summary>For each surface, as in <see cref="StoredSums"/>. Null in format 1, like the next.</summary>
    [JsonPropertyName("damage")]
    public double[][]? Damage { get; init; }

    [JsonPropertyName("peak_torque_nm")]
    public double[]? PeakTorqueNm { get; init; }

    /// <summary>From what the same flight did to each surface.</summary>
    public static StoredFlight Of(IReadOnlyList<FlightLoads> surfaces, int number, Flight? flight) => new()
    {
        Number = number,
        Phases = [.. flight?.Phases ?? []],
        BeginsInAir = flight?.BeginsInAir ?? false,
        EndsInAir = flight?.EndsInAir ?? false,
        Hours = [.. surfaces.Select(surface => surface.Hours)],
        Cycles = [.. surfaces.Select(surface => surface.Cycles.ToArray())],
        Damage = [.. surfaces.Select(surface => StoredSums.Flatten(surface.Damage))],
        PeakTorqueNm = [.. surfaces.Select(surface => surface.PeakTorqueNm ?? 0)],
    };

    /// <summary>Null for a log without a flight.</summary>
    public Flight? ToFlight() => Phases is [] ? null : new Flight { Phases = Phases, BeginsInAir = BeginsInAir, EndsInAir = EndsInAir };

    public FlightLoads ToLoads(int surface) => new()
    {
        Log = Log ?? "",
        Mission = Mission,
        Number = Number,
        Flight = ToFlight(),
        Hours = Hours[surface],
        Cycles = Cycles[surface],
        Damage = StoredSums.Pair(Damage?[surface] ?? []),
        PeakTorqueNm = PeakTorqueNm?[surface],
    };
}

/// <summary>A flight drawn small, from <paramref name="StartS"/> to <paramref name="EndS"/>, with a torque for each surface.</summary>
internal sealed record StoredTrace(
    [property: JsonPropertyName("start_s")] double StartS,
    [property: JsonPropertyName("end_s")] double EndS,
    [property: JsonPropertyName("altitude_m")] StoredEnvelope? AltitudeM,
    [property: JsonPropertyName("torque_nm")] StoredEnvelope[] TorqueNm);
