namespace LoadSpec.Damage;

/// <summary>Fatigue of gear teeth.</summary>
/// <param name="Failure">Of the flank or of the root.</param>
/// <param name="Exponent">p, for torque. The pitting exponent for stress is twice this one.</param>
public sealed record GearMode(FailureMode Failure, double Exponent)
    : PowerLaw(Failure == FailureMode.Pitting ? "pitting" : "bending", Exponent)
{
    /// <summary>Every exponent of every heat treatment, rising.</summary>
    public static IReadOnlyList<double> StandardExponents { get; } = [5.709, 6.225, 6.610, 8.738, 15.715, 17.035, 84.003];

    /// <summary>Whether each sign of torque loads a side of its own, so that a wave with an offset spares one.</summary>
    public bool IsOneSided => Failure == FailureMode.Pitting;

    /// <summary>What a tooth's damage is made of, where each side is judged by its own load.</summary>
    public IReadOnlyList<DamageMode> Parts => Failure == FailureMode.Pitting ? [Held, Moving] : [Held, Moving, Reversed];

    /// <summary>W: load applications at a held position.</summary>
    public HeldLoad Held => new($"{Name}, held", Exponent) { ReferenceNm = ReferenceNm };

    /// <summary>V: travel under load, as each mesh is a load cycle (ISO 6336-6).</summary>
    public MovingLoad Moving => new($"{Name}, moving", Exponent) { ReferenceNm = ReferenceNm };

    /// <summary>R: a root that stays in mesh. With M = 0.4 a pulse equals a reversed 0.7 of it, which is Y_M of ISO 6336-3.</summary>
    private SnCurve Reversed => new($"{Name}, reversed", Exponent) { MeanStressSensitivity = 0.4, ReferenceNm = ReferenceNm };

    /// <summary>Pitting and bending, with the exponents of ISO 6336-6, Annex A.</summary>
    public static IReadOnlyList<GearMode> Of(HeatTreatment treatment) => treatment switch
    {
        HeatTreatment.CaseCarburized => Both(6.610, 8.738),
        HeatTreatment.ThroughHardened => Both(6.610, 6.225),
        HeatTreatment.Nitrided => Both(5.709, 17.035),
        HeatTreatment.NitroCarburized => Both(15.715, 84.003),
        _ => throw new ArgumentOutOfRangeException(nameof(treatment)),
    };

    private static GearMode[] Both(double pitting, double bending) =>
        [new(FailureMode.Pitting, pitting), new(FailureMode.Bending, bending)];
}
