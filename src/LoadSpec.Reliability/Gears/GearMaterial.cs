namespace LoadSpec.Reliability.Gears;

public sealed record GearMaterial(MaterialKind Kind)
{
    internal const double SteelModulusMpa = 206_000;

    public MaterialQuality Quality { get; init; } = MaterialQuality.Mq;

    public CarburizedCore Core { get; init; }

    public double? HardnessHv { get; init; }

    /// <summary>The yield point or 0.2 % proof stress. Surface-hardened steel, grey iron and ferritic iron need none.</summary>
    public double? YieldMpa { get; init; }

    public double? TensileMpa { get; init; }

    /// <summary>Null for that of steel, 206,000. An iron needs its own.</summary>
    public double? YoungsModulusMpa { get; init; }

    public double PoissonRatio { get; init; } = 0.3;

    internal double ModulusMpa => YoungsModulusMpa ?? SteelModulusMpa;

    /// <summary>Eh and IF.</summary>
    internal bool IsCaseHardened => Kind is MaterialKind.CaseCarburized or MaterialKind.InductionHardened;

    /// <summary>NT, NV and NVc.</summary>
    internal bool IsNitrided => Kind is MaterialKind.Nitrided or MaterialKind.NitridedThroughHardened or MaterialKind.NitroCarburized;

    internal bool IsSurfaceHardened => IsCaseHardened || IsNitrided;

    /// <summary>GG and ferritic GGG, which the standard treats alike.</summary>
    internal bool IsSoftIron => Kind is MaterialKind.GreyIron or MaterialKind.FerriticNodularIron;

    internal bool IsIron => IsSoftIron || Kind is MaterialKind.PearliticNodularIron or MaterialKind.MalleableIron;

    /// <summary>St, V, pearlitic GGG and GTS, whose notch sensitivity follows from it.</summary>
    internal bool NeedsYield => !IsSurfaceHardened && !IsSoftIron;

    /// <summary>Of steel that is not surface-hardened, by the usual conversion HB = 0.95 HV.</summary>
    internal double? BrinellHardness => IsSurfaceHardened || IsIron ? null : 0.95 * HardnessHv;
}

public enum MaterialKind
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
public enum MaterialQuality
{
    Ml,
    Mq,
    Me,
}

/// <summary>What sets σ_Flim of carburized steel of quality MQ: a core of 25 HRC or more, by hardenability, or of 30 HRC or more.</summary>
public enum CarburizedCore
{
    LowHardenability,
    HighHardenability,
    Hard,
}
