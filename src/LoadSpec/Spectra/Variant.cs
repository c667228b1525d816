using LoadSpec.Rainflow;

namespace LoadSpec.Spectra;

/// <summary>A way to count that differs from the study's in one choice. Each is counted too, to show what that choice is worth.</summary>
internal enum Variant
{
    GroundInclude,
    GroundExclude,

    /// <summary>No ground, with lift-off earlier and touchdown later by <see cref="Segments.MarginS"/>.</summary>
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
internal readonly record struct CountingRule(Zone Reach, Level Level, Residue Residue, Scope Scope)
{
    public static CountingRule Of(CountingOptions options) =>
        new(options.Ground == GroundCycles.Include ? Zone.Ground : Zone.JustAirborne, options.Level, options.Residue, options.Scope);

    public CountingRule With(Variant variant) => variant switch
    {
        Variant.GroundInclude => this with { Reach = Zone.Ground },
        Variant.GroundExclude => this with { Reach = Zone.JustAirborne },
        Variant.FlightWider => this with { Reach = Zone.NearlyAirborne },
        Variant.FlightNarrower => this with { Reach = Zone.Service },
        Variant.LevelAmplitude => this with { Level = Level.Amplitude },
        Variant.LevelPeak => this with { Level = Level.Peak },
        Variant.ResidueHalf => this with { Residue = Residue.Half },
        Variant.ResidueRepeat => this with { Residue = Residue.Repeat },
        Variant.ResidueDiscard => this with { Residue = Residue.Discard },
        Variant.ScopeLog => this with { Scope = Scope.Log },
        _ => this with { Scope = Scope.Phase },
    };
}
