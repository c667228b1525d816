namespace LoadSpec.Reliability.Gears;

internal sealed record GearMaterial(MaterialKind Kind)
{
    public const double SteelModulusMpa = 206_000;

    public MaterialQuality Quality { get; init; } = MaterialQuality.Mq;

    public CarburizedCore Core { get; init; }

    public double? HardnessHv { get; init; }

    /// <summary>The yield point or 0.2 % proof stress, where <see cref="NeedsYield"/>.</summary>
    public double? YieldMpa { get; init; }

    public double? TensileMpa { get; init; }

    public double YoungsModulusMpa { get; init; } = SteelModulusMpa;

    public double PoissonRatio { get; init; } = 0.3;

    /// <summary>Eh and IF.</summary>
    public bool IsCaseHardened => Kind is MaterialKind.CaseCarburized or MaterialKind.InductionHardened;

    /// <summary>NT, NV and NVc.</summary>
    public bool IsNitrided => Kind is MaterialKind.Nitrided or MaterialKind.NitridedThroughHardened or MaterialKind.NitroCarburized;

    public bool IsSurfaceHardened => IsCaseHardened || IsNitrided;

    /// <summary>GG and ferritic GGG, which the standard treats alike.</summary>
    public bool IsSoftIron => Kind is MaterialKind.GreyIron or MaterialKind.FerriticNodularIron;

    public bool IsIron => IsSoftIron || Kind is MaterialKind.PearliticNodularIron or MaterialKind.MalleableIron;

    /// <summary>St, V, pearlitic GGG and GTS, whose notch sensitivity follows from it.</summary>
    public bool NeedsYield => !IsSurfaceHardened && !IsSoftIron;

    /// <summary>Of steel that is not surface-hardened, by the usual conversion HB = 0.95 HV.</summary>
    public double? BrinellHardness => IsSurfaceHardened || IsIron ? null : 0.95 * HardnessHv;
}

internal enum MaterialKind
{
    CaseCarburized,
    InductionHardened,
    Nitrided,
    NitridedThroughHardened,
    NitroCarburized,
    ThroughHardened,
    ThroughHardenedCarbon,
    NormalizedSteel,
    GreyIron,
    PearliticNodularIron,
    FerriticNodularIron,
    MalleableIron,
}

/// <summary>ISO 6336-5: modest, normal and very high.</summary>
internal enum MaterialQuality
{
    Ml,
    Mq,
    Me,
}

/// <summary>What sets σ_Flim of carburized steel of quality MQ: a core of 25 HRC or more, by hardenability, or of 30 HRC or more.</summary>
internal enum CarburizedCore
{
    LowHardenability,
    HighHardenability,
    Hard,
}
