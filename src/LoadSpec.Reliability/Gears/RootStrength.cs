using MathNet.Numerics.Interpolation;

namespace LoadSpec.Reliability.Gears;

/// <summary>How a root's strength differs from that of the standard's test gear (ISO 6336-3).</summary>
internal static class RootStrength
{
    /// <summary>Y_δrelT at the reference life.</summary>
    public static double NotchSensitivity(GearMaterial material, double notch)
    {
        double slipLayerMm = material switch
        {
            { IsCaseHardened: true } => 0.0030,
            { IsNitrided: true } => 0.1005,
            { IsSoftIron: true } => Within([150, 300], [0.3124, 0.3095], material.TensileMpa ?? 150),
            { Kind: MaterialKind.NormalizedSteel } => Within([300, 400], [0.0833, 0.0445], Yield(material)),
            _ => Within([500, 600, 800, 1000], [0.0281, 0.0194, 0.0064, 0.0014], Yield(material)),
        };
        return (1 + Math.Sqrt(slipLayerMm * (1 + 2 * notch) / 5)) / (1 + Math.Sqrt(1.2 * slipLayerMm));
    }

    /// <summary>Y_δrelT at the static limit.</summary>
    public static double StaticNotchSensitivity(GearMaterial material, double yS)
    {
        return material switch
        {
            { IsCaseHardened: true } => 0.44 * yS + 0.12,
            { IsNitrided: true } => 0.20 * yS + 0.60,
            { IsSoftIron: true } => 1,
            { Kind: MaterialKind.MalleableIron } => 0.075 * yS + 0.85,
            { Kind: MaterialKind.NormalizedSteel } => Ductile(0.93 * Math.Pow(200 / Yield(material), 0.25)),
            _ => Ductile(0.82 * Math.Pow(300 / Yield(material), 0.25)),
        };

        double Ductile(double c) => (1 + c * (yS - 1)) / (1 + c);
    }

    /// <summary>Y_RrelT, for a fillet's Rz up to 40 µm.</summary>
    public static double Surface(GearMaterial material, double rzUm) => material switch
    {
        { Kind: MaterialKind.NormalizedSteel } => rzUm < 1 ? 1.07 : 5.306 - 4.203 * Math.Pow(rzUm + 1, 0.01),
        { IsNitrided: true } or { IsSoftIron: true } => rzUm < 1 ? 1.025 : 4.299 - 3.259 * Math.Pow(rzUm + 1, 0.005),
        _ => rzUm < 1 ? 1.12 : 1.674 - 0.529 * Math.Pow(rzUm + 1, 0.1),
    };

    /// <summary>Y_X.</summary>
    public static double Size(GearMaterial material, double moduleMm) => material switch
    {
        { IsSurfaceHardened: true } => Math.Clamp(1.05 - 0.01 * moduleMm, 0.8, 1),
        { IsSoftIron: true } => Math.Clamp(1.075 - 0.015 * moduleMm, 0.7, 1),
        _ => Math.Clamp(1.03 - 0.006 * moduleMm, 0.85, 1),
    };

    private static double Yield(GearMaterial material) =>
        material.YieldMpa ?? throw new ArgumentException($"{material.Kind} needs a yield strength.", nameof(material));

    private static double Within(double[] strengths, double[] layers, double strength) =>
        LinearSpline.InterpolateSorted(strengths, layers).Interpolate(Math.Clamp(strength, strengths[0], strengths[^1]));
}
