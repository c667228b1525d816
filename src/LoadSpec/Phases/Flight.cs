namespace LoadSpec.Phases;

/// <summary>The time from lift-off to touchdown, both included, or as much of it as the log holds.</summary>
public sealed class Flight
{
    /// <summary>The airborne phases in time order, at least one, each starting where the one before ends.</summary>
    public required IReadOnlyList<PhaseSpan> Phases { get; init; }

    public bool BeginsInAir { get; init; }

    public bool EndsInAir { get; init; }

    public double StartS => Phases[0].StartS;

    public double EndS => Phases[^1].EndS;

    /// <summary>The ground between two flights is shared at its middle.</summary>
    public static double HandOverS(Flight earlier, Flight later) => (earlier.EndS + later.StartS) / 2;
}
