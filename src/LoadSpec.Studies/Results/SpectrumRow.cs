using System.Text.Json.Serialization;
using LoadSpec.Phases;

namespace LoadSpec.Studies.Results;

/// <summary>One bin of a spectrum. Counts are as logged, not scaled to the life.</summary>
public sealed record SpectrumRow
{
    /// <summary>From 1.</summary>
    public int Bin { get; init; }

    /// <summary>The upper edge.</summary>
    public double TorqueNm { get; init; }

    /// <summary>Null where a typed spectrum has no phases.</summary>
    public ByPhase? Cycles { get; init; }

    public double Total { get; init; }

    /// <summary>What the test is planned on: the total or, with missions, the cycles that the same hours would hold in their mix.</summary>
    public double DesignCycles { get; init; }

    public double PittingDamageShare { get; init; }

    public double BendingDamageShare { get; init; }

    /// <summary>Degrees that the shaft moved under a positive torque in this bin; null where no angle was logged.</summary>
    public double? TravelPositiveDeg { get; init; }

    public double? TravelNegativeDeg { get; init; }

    /// <summary>How long the torque, of either sign, lay in this bin.</summary>
    public double? TimeAtLevelS { get; init; }
}

/// <summary>A figure for each phase.</summary>
public sealed class ByPhase
{
    public double Ground { get; init; }

    public double Takeoff { get; init; }

    public double Cruise { get; init; }

    public double Descent { get; init; }

    public double Landing { get; init; }

    [JsonIgnore]
    public double this[Phase phase] => phase switch
    {
        Phase.Ground => Ground,
        Phase.Takeoff => Takeoff,
        Phase.Cruise => Cruise,
        Phase.Descent => Descent,
        _ => Landing,
    };

    internal static ByPhase Of(Func<Phase, double> figure) => new()
    {
        Ground = figure(Phase.Ground),
        Takeoff = figure(Phase.Takeoff),
        Cruise = figure(Phase.Cruise),
        Descent = figure(Phase.Descent),
        Landing = figure(Phase.Landing),
    };
}
