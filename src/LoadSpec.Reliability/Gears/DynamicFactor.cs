namespace LoadSpec.Reliability.Gears;

/// <summary>K_v of ISO 6336-1. Line loads w are in N/mm.</summary>
internal static class DynamicFactor
{
    private const double SteelDensityKgMm3 = 7.83e-6;

    // K1 of Method C, for grades 3 to 11.
    private static readonly double[] SpurK1 = [2.1, 3.9, 7.5, 14.9, 26.8, 39.1, 52.8, 76.6, 102.6];
    private static readonly double[] HelicalK1 = [1.9, 3.5, 6.7, 13.3, 23.9, 34.8, 47.0, 68.2, 91.4];

    /// <summary>m_red in kg per mm of face width.</summary>
    public static double ReducedMass(GearMesh mesh) => 1 / (1 / Mass(mesh.Pinion) + 1 / Mass(mesh.Wheel));

    /// <summary><paramref name="n"/> is N, the speed as a share of the main resonance speed.</summary>
    public static bool IsResonant(double n, double w) => n > LowerResonance(w) && n <= 1.15;

    public static double MethodB(double n, double w, double epsGamma, double bp, double bf, double bk)
    {
        (double c2, double c3, double c4, double c6) = epsGamma <= 2
            ? (0.34, 0.23, 0.90, 0.47)
            : (0.57 / (epsGamma - 0.3), 0.096 / (epsGamma - 1.56), (0.57 - 0.05 * epsGamma) / (epsGamma - 1.44), 0.12 / (epsGamma - 1.74));
        double c7 = 0.875 + 0.125 * Math.Sin(Math.PI * (Math.Clamp(epsGamma, 1.5, 2.5) - 2));
        double resonant = 1 + 0.32 * bp + c2 * bf + c4 * bk;
        double supercritical = 0.47 * bp + c6 * bf + c7;
        double kv = n <= LowerResonance(w)
            ? 1 + n * (0.32 * bp + c2 * bf + c3 * bk)
            : double.Lerp(resonant, supercritical, Math.Clamp((n - 1.15) / 0.35, 0, 1));
        return Math.Clamp(kv, 1, w < 100 && !IsResonant(n, w) ? 2 : double.MaxValue);
    }

    /// <summary>Null where the method does not hold: outside grades 3 to 11, from 50 teeth, or above s = 3 m/s.</summary>
    public static double? MethodC(GearMesh mesh, double w, double speedMS)
    {
        int z1 = mesh.Smaller.Gear.Teeth, z2 = mesh.Larger.Gear.Teeth, grade = mesh.Stage.AccuracyGrade;
        double s = speedMS * z1 / 100 * z2 / double.Hypot(z1, z2);
        if (s > 3 || z1 >= 50 || grade is < 3 or > 11)
        {
            return null;
        }

        double k3 = s <= 0.2 ? 2 : 2.071 - 0.357 * s;
        double spur = SpurK1[grade - 3] / Math.Max(w, 100) + 0.0193, helical = HelicalK1[grade - 3] / Math.Max(w, 100) + 0.0087;
        return 1 + double.Lerp(spur, helical, mesh.Overlap) * s * k3;
    }

    private static double LowerResonance(double w) => 0.5 + 0.35 * Math.Sqrt(Math.Min(w / 100, 1));

    private static double Mass(GearGeometry gear) =>
        Math.PI / 8 * SteelDensityKgMm3 * (Math.Pow((gear.TipDiameter + gear.RootDiameter) / 2, 4) - Math.Pow(gear.Bore, 4))
        / Math.Pow(gear.BaseDiameter, 2);
}
