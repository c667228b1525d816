namespace LoadSpec.Reliability.Gears;

/// <summary>A pinion or wheel as drawn. <see cref="GearTrain"/> checks it.</summary>
public sealed record Gear
{
    public const int MinTeeth = 4, MaxTeeth = 2000;

    /// <summary>The factors and limits of one gear that <see cref="Overrides"/> may give, by the standard's symbols.</summary>
    public static IReadOnlyList<string> OverrideKeys => FactorSheet.GearKeys;

    public required int Teeth { get; init; }

    public required double FaceWidthMm { get; init; }

    public required GearMaterial Material { get; init; }

    public required double FlankRzUm { get; init; }

    public required double RootRzUm { get; init; }

    public double ProfileShift { get; init; }

    /// <summary>Null for the rack's addendum, shortened to keep the tip clearance.</summary>
    public double? TipDiameterMm { get; init; }

    /// <summary>A_sn, 0 or negative. It thins the root.</summary>
    public double ThicknessAllowanceMm { get; init; }

    /// <summary>The inside diameter of the rim. This or <see cref="RimThicknessMm"/> gives the other; a solid gear has neither.</summary>
    public double? BoreMm { get; init; }

    public double? RimThicknessMm { get; init; }

    public double? WebWidthMm { get; init; }

    public IReadOnlyDictionary<string, double> Overrides { get; init; } = new Dictionary<string, double>();

    /// <summary>σ_Hlim; NaN where it is neither tabulated nor given.</summary>
    internal double ContactLimitMpa => Overrides.GetValueOrDefault("sigma_Hlim", MaterialLimits.Of(Material).ContactMpa);

    /// <summary>σ_Flim; NaN where it is neither tabulated nor given.</summary>
    internal double BendingLimitMpa => Overrides.GetValueOrDefault("sigma_Flim", MaterialLimits.Of(Material).BendingMpa);
}
