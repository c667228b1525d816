using LoadSpec.Spectra;
using LoadSpec.Studies.Settings;
using LoadSpec.Studies.Summaries;

namespace LoadSpec.Studies.Runs;

/// <summary>The merged summaries of a run. A result keeps them, so that a new plan needs no log.</summary>
internal sealed record FleetLoads
{
    public required Fingerprint Settings { get; init; }

    public required CountingOptions Counting { get; init; }

    /// <summary>Those of each tally's <see cref="SurfaceTally.NormsNm"/>.</summary>
    public required double[] Exponents { get; init; }

    public required CountedActuator[] Surfaces { get; init; }

    /// <summary>One for each mission that has logs or, without missions, one with no name.</summary>
    public required MissionLoads[] Missions { get; init; }

    /// <summary>By the hash of their logs, so that nothing drawn from them depends on names or order.</summary>
    public required FlightSummary[] Flights { get; init; }
}

/// <summary>How a surface's torque was made and binned. δ_max is the stated or the observed one.</summary>
internal sealed record CountedActuator(string Name, TorqueModel Model, double MaxTorqueNm, double? MaxDeflectionDeg, double LinkageRatio);

/// <summary>The sum over a mission's logs, with a tally for each surface.</summary>
internal sealed record MissionLoads(string? Name, SurfaceTally[] Surfaces);
