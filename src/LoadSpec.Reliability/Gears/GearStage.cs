namespace LoadSpec.Reliability.Gears;

/// <summary>One external spur or helical mesh as drawn. The pinion is the gear on the motor's side.</summary>
public sealed record GearStage
{
    public const int MinAccuracyGrade = 1, MaxAccuracyGrade = 12;

    /// <summary>The factors of the mesh that <see cref="Overrides"/> may give, by the standard's symbols.</summary>
    public static IReadOnlyList<string> OverrideKeys => FactorSheet.StageKeys;

    public required double ModuleMm { get; init; }

    public required Gear Pinion { get; init; }

    public required Gear Wheel { get; init; }

    /// <summary>ISO 1328-1 flank tolerance class; a higher one is coarser.</summary>
    public required int AccuracyGrade { get; init; }

    /// <summary>Of the oil, or of a grease's base oil, at 40 °C.</summary>
    public required double ViscosityMm2S { get; init; }

    public double PressureAngleDeg { get; init; } = 20;

    public double HelixAngleDeg { get; init; }

    /// <summary>Null for the distance at which the profile shifts leave no backlash.</summary>
    public double? CenterDistanceMm { get; init; }

    public BasicRack Rack { get; init; } = BasicRack.Of(RackProfile.A);

    public double Efficiency { get; init; } = 1;

    public double? TipReliefUm { get; init; }

    public LeadModification LeadModification { get; init; }

    public bool ContactPatternVerified { get; init; }

    /// <summary>Null for a pinion midway between its bearings.</summary>
    public PinionShaft? Shaft { get; init; }

    public DynamicMethod DynamicMethod { get; init; }

    public bool PittingAllowed { get; init; }

    /// <summary>Z_NT and Y_NT at 1e10 cycles: 0.85 for critical service, up to 1.</summary>
    public double LongLifeFactor { get; init; } = 0.85;

    public IReadOnlyDictionary<string, double> Overrides { get; init; } = new Dictionary<string, double>();
}

/// <summary>The cutting rack, in modules.</summary>
public sealed record BasicRack(double Addendum, double Dedendum, double RootRadius, double Protuberance = 0)
{
    public static BasicRack Of(RackProfile profile) => profile switch
    {
        RackProfile.A => new(1, 1.25, 0.38),
        RackProfile.B => new(1, 1.25, 0.30),
        RackProfile.D => new(1, 1.40, 0.39),
        _ => throw new ArgumentOutOfRangeException(nameof(profile)),
    };
}

/// <summary>The basic racks of ISO 53.</summary>
public enum RackProfile
{
    A,
    B,
    D,
}

/// <summary>A pinion <paramref name="OffsetMm"/> from mid-span.</summary>
public sealed record PinionShaft(double BearingSpanMm, double OffsetMm, double DiameterMm)
{
    internal const double CautiousLayoutConstant = 1.33;

    /// <summary>K' of ISO 6336-1. The default is the standard's largest.</summary>
    public double LayoutConstant { get; init; } = CautiousLayoutConstant;
}

public enum LeadModification
{
    None,
    Crowning,
    FullCrowning,
    HelixCorrection,
    HelixCorrectionAndCrowning,
    EndRelief,
}

public enum DynamicMethod
{
    B,
    C,
}

public enum Iso6336Edition
{
    Of2006 = 2006,
    Of2019 = 2019,
}
