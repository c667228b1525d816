using System.Text.Json.Serialization;
using LoadSpec.Rainflow;
using LoadSpec.Spectra;
using LoadSpec.Torque;

namespace LoadSpec.Studies.Formats;

/// <summary>The <c>loads</c> of a result: the merged summaries of a run, so that a new plan needs no log.</summary>
internal sealed record StoredLoads
{
    [JsonPropertyName("settings")]
    public required StoredSettings Settings { get; init; }

    [JsonPropertyName("counting")]
    public required StoredCounting Counting { get; init; }

    /// <summary>Those of each <see cref="StoredCounts.NormsNm"/>.</summary>
    [JsonPropertyName("exponents")]
    public required double[] Exponents { get; init; }

    [JsonPropertyName("surfaces")]
    public required StoredActuator[] Surfaces { get; init; }

    /// <summary>One for each mission that has logs or, without missions, one with no name.</summary>
    [JsonPropertyName("missions")]
    public required StoredMission[] Missions { get; init; }

    /// <summary>By the hash of their logs, so that nothing drawn from them depends on names or order.</summary>
    [JsonPropertyName("flights")]
    public required IReadOnlyList<StoredFlight> Flights { get; init; }

    /// <summary>One for each log, in the same order. Format 1 has none.</summary>
    [JsonPropertyName("profiles")]
    public IReadOnlyList<StoredProfile>? Profiles { get; init; }

    /// <summary>One surface's part of a mission, without its flights.</summary>
    public CountedLoads LoadsOf(StoredMission mission, int surface) =>
        mission.Surfaces[surface].ToLoads(Counting.ToOptions(), Surfaces[surface].MaxTorqueNm, Exponents);
}

/// <summary>The study's counting keys, with their values in one spelling.</summary>
internal sealed record StoredSettings([property: JsonPropertyName("values")] SortedDictionary<string, string> Values);

internal sealed record StoredCounting(
    [property: JsonPropertyName("bins")] int Bins,
    [property: JsonPropertyName("level")] CycleLevel Level,
    [property: JsonPropertyName("gate_nm")] double GateNm,
    [property: JsonPropertyName("residue")] Residue Residue,
    [property: JsonPropertyName("scope")] CountingScope Scope,
    [property: JsonPropertyName("ground")] GroundCycles Ground,
    [property: JsonPropertyName("travel_deadband_deg")] double TravelDeadbandDeg = 0)
{
    public static StoredCounting Of(CountingOptions options) =>
        new(options.Bins, options.Level, options.GateNm, options.Residue, options.Scope, options.Ground, options.TravelDeadbandDeg);

    public CountingOptions ToOptions() => new()
    {
        Bins = Bins,
        Level = Level,
        GateNm = GateNm,
        Residue = Residue,
        Scope = Scope,
        Ground = Ground,
        TravelDeadbandDeg = TravelDeadbandDeg,
    };
}

/// <summary>How a surface's torque was made and binned. δ_max is the stated or the observed one.</summary>
internal sealed record StoredActuator(
    [property: JsonPropertyName("name")] string Name,
    [property: JsonPropertyName("model")] TorqueModel Model,
    [property: JsonPropertyName("max_torque_nm")] double MaxTorqueNm,
    [property: JsonPropertyName("max_deflection_deg")] double? MaxDeflectionDeg,
    [property: JsonPropertyName("linkage_ratio")] double LinkageRatio)
{
    /// <summary>What stands for a degree in the channel that it is counted on.</summary>
    [JsonIgnore]
    public double PerDeg => PerDegOf(Model, MaxTorqueNm, LinkageRatio);

    /// <summary>In a measured torque, the actuator's largest stands for 20°.</summary>
    public static double PerDegOf(TorqueModel model, double maxTorqueNm, double linkageRatio) =>
        model == TorqueModel.Measured ? maxTorqueNm / linkageRatio / 20 : 1;
}

/// <summary>The sum over a mission's logs, for each surface.</summary>
internal sealed record StoredMission(
    [property: JsonPropertyName("name")] string? Name,
    [property: JsonPropertyName("surfaces")] StoredCounts[] Surfaces);
