namespace LoadSpec.Reliability.Gears;

/// <summary>How much of a deviation wears away early in life, in µm, as the mean of the two gears (ISO 6336-1).</summary>
internal static class RunningIn
{
    /// <summary>y_α.</summary>
    public static double OfProfile(GearStage stage, double deviation, double speedMS) =>
        (OfProfile(stage.Pinion, deviation, speedMS) + OfProfile(stage.Wheel, deviation, speedMS)) / 2;

    /// <summary>y_β.</summary>
    public static double OfHelix(GearStage stage, double misalignment, double speedMS) =>
        (OfHelix(stage.Pinion, misalignment, speedMS) + OfHelix(stage.Wheel, misalignment, speedMS)) / 2;

    /// <summary>C_ay, the tip relief that running-in leaves where none was designed.</summary>
    public static double TipRelief(GearStage stage) => (TipRelief(stage.Pinion) + TipRelief(stage.Wheel)) / 2;

    private static double TipRelief(Gear gear) => Math.Pow(gear.ContactLimitMpa / 97 - 18.45, 2) / 18 + 1.5;

    private static double OfProfile(Gear gear, double f, double v) => gear.Material switch
    {
        { IsSurfaceHardened: true } => Math.Min(0.075 * f, 3),
        { IsSoftIron: true } => Math.Min(0.275 * f, Cap(v, 22, 11)),
        _ => Math.Min(f, Math.Min(160 * f, Cap(v, 12_800, 6400)) / gear.ContactLimitMpa),
    };

    private static double OfHelix(Gear gear, double f, double v) => gear.Material switch
    {
        { IsSurfaceHardened: true } => Math.Min(0.15 * f, 6),
        { IsSoftIron: true } => Math.Min(0.55 * f, Cap(v, 45, 22)),
        _ => Math.Min(f, Math.Min(320 * f, Cap(v, 25_600, 12_800)) / gear.ContactLimitMpa),
    };

    private static double Cap(double v, double above5, double above10) => v > 10 ? above10 : v > 5 ? above5 : double.PositiveInfinity;
}
