using LoadSpec.Rainflow;

namespace LoadSpec.Spectra;

/// <summary>A way to count that differs in one choice. Each is counted too, to show what that choice is worth.</summary>
public enum CountingVariant
{
    GroundInclude,
    GroundExclude,

    /// <summary>No ground, with lift-off earlier and touchdown later by 15 s.</summary>
    FlightWider,

    /// <summary>No ground, with lift-off later and touchdown earlier by as much.</summary>
    FlightNarrower,
    LevelAmplitude,
    LevelPeak,
    ResidueHalf,
    ResidueRepeat,
    ResidueDiscard,
    ScopeLog,
    ScopePhase,
}

/// <summary>The choices in which the variants differ. <paramref name="Reach"/> is the outermost zone that is counted.</summary>
internal readonly record struct CountingRule(Zone Reach, CycleLevel Level, Residue Residue, CountingScope Scope)
{
    public static CountingRule Of(CountingOptions options) =>
        new(options.Ground == GroundCycles.Include ? Zone.Ground : Zone.JustAirborne, options.Level, options.Residue, options.Scope);

    public CountingRule With(CountingVariant variant) => variant switch
    {
        CountingVariant.GroundInclude => this with { Reach = Zone.Ground },
        CountingVariant.GroundExclude => this with { Reach = Zone.JustAirborne },
        CountingVariant.FlightWider => this with { Reach = Zone.NearlyAirborne },
        CountingVariant.FlightNarrower => this with { Reach = Zone.Service },
        CountingVariant.LevelAmplitude => this with { Level = CycleLevel.Amplitude },
        CountingVariant.LevelPeak => this with { Level = CycleLevel.Peak },
        CountingVariant.ResidueHalf => this with { Residue = Residue.Half },
        CountingVariant.ResidueRepeat => this with { Residue = Residue.Repeat },
        CountingVariant.ResidueDiscard => this with { Residue = Residue.Discard },
        CountingVariant.ScopeLog => this with { Scope = CountingScope.Log },
        _ => this with { Scope = CountingScope.Phase },
    };
}
