namespace LoadSpec.Reliability.Gears;

/// <summary>c', c_γα and c_γβ in N/(mm·µm), by ISO 6336-1 Method B.</summary>
internal readonly record struct MeshStiffness(double Single, double Transverse, double Face)
{
    /// <param name="mesh">The stage.</param>
    /// <param name="w">The line load, in N/mm.</param>
    /// <param name="sheet">Takes the working.</param>
    public static MeshStiffness Of(GearMesh mesh, double w, FactorSheet sheet)
    {
        double z1 = mesh.Smaller.VirtualTeeth, z2 = mesh.Larger.VirtualTeeth;
        double x1 = mesh.Smaller.Gear.ProfileShift, x2 = mesh.Larger.Gear.ProfileShift;
        double flexibility = 0.04723 + 0.15551 / z1 + 0.25791 / z2 - 0.00635 * x1 - 0.11654 * x1 / z1
            - 0.00193 * x2 - 0.24188 * x2 / z2 + 0.00529 * x1 * x1 + 0.00182 * x2 * x2;
        double theoretical = sheet.Factor("c_th", 1 / flexibility);
        double blank = sheet.Factor("C_R", Math.Min(Blank(mesh, mesh.Pinion), Blank(mesh, mesh.Wheel)));
        double rack = sheet.Factor("C_B", (1 + 0.5 * (1.2 - mesh.Stage.Rack.Dedendum)) * (1 - 0.02 * (20 - mesh.Stage.PressureAngleDeg)));

        double e1 = mesh.Pinion.Gear.Material.ModulusMpa, e2 = mesh.Wheel.Gear.Material.ModulusMpa;
        double material = 2 * e1 * e2 / (e1 + e2) / GearMaterial.SteelModulusMpa;
        double lightLoad = Math.Pow(Math.Min(w / 100, 1), 0.25);
        double single = sheet.Factor("c_prime", 0.8 * theoretical * blank * rack * Math.Cos(mesh.Beta) * material * lightLoad);
        double transverse = sheet.Factor("c_gamma_alpha", single * (0.75 * mesh.EpsAlpha + 0.25));
        return new MeshStiffness(single, transverse, sheet.Factor("c_gamma_beta", 0.85 * transverse));
    }

    private static double Blank(GearMesh mesh, GearGeometry gear) =>
        gear is { Gear.WebWidthMm: { } web, RimThickness: { } rim }
            ? 1 + Math.Log(Math.Clamp(web / gear.Gear.FaceWidthMm, 0.2, 1.2)) / (5 * Math.Exp(Math.Max(rim / mesh.Stage.ModuleMm, 1) / 5))
            : 1;
}
