using System.Text.Json.Serialization;
using LoadSpec.Phases;

namespace LoadSpec.Studies.Results;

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

    public static ByPhase Of(Func<Phase, double> figure) => new()
    {
        Ground = figure(Phase.Ground),
        Takeoff = figure(Phase.Takeoff),
        Cruise = figure(Phase.Cruise),
        Descent = figure(Phase.Descent),
        Landing = figure(Phase.Landing),
    };
}
