namespace LoadSpec.Reliability.Gears;

/// <summary>Tooth bending, by ISO 6336-3 Method B.</summary>
internal static class RootStress
{
    private const double ReversedBending = 0.7;

    public static ToothStress Of(MeshLoad load, GearGeometry gear, FactorSheet own, bool isReversed)
    {
        GearMesh mesh = load.Mesh;
        double m = mesh.Stage.ModuleMm;
        var form = RootForm.Of(mesh, gear);
        Record(gear, form, m, own);

        double fEps = load.Sheet.Factor("f_eps", LoadDistribution(mesh));
        double shape = 6 * form.BendingArm * Math.Cos(form.LoadAngle) / (form.Chord * form.Chord * Math.Cos(mesh.AlphaN));
        double yF = own.Factor("Y_F", fEps * shape);
        double l = form.Chord / form.BendingArm;
        double yS = own.Factor("Y_S", (1.2 + 0.13 * l) * Math.Pow(form.Notch, 1 / (1.21 + 2.3 / l)));
        double rim = gear.RimThickness / gear.ToothDepth ?? double.PositiveInfinity;
        double width = Math.Min(gear.Gear.FaceWidthMm, mesh.MateOf(gear).Gear.FaceWidthMm + 2 * m);
        double nominal = load.ForceN / (width * m) * yF * yS
            * load.Sheet.Factor("Y_beta", Helix(mesh))
            * own.Factor("Y_B", rim >= 1.2 ? 1 : 1.6 * Math.Log(2.242 / rim))
            * load.Sheet.Factor("Y_DT", DeepTooth(mesh));

        GearMaterial material = gear.Gear.Material;
        var life = LifeCurve.OfRoot(material, mesh.Stage.LongLifeFactor);
        double limit = own.Factor("sigma_Flim", gear.Gear.BendingLimitMpa) * own.Factor("Y_ST", 2)
            * own.Factor("Y_M", isReversed ? ReversedBending : 1);
        double reference = limit
            * own.Factor("Y_deltarelT", RootStrength.NotchSensitivity(material, form.Notch))
            * own.Factor("Y_RrelT", RootStrength.Surface(material, gear.Gear.RootRzUm))
            * own.Factor("Y_X", RootStrength.Size(material, m));
        double staticLimit = limit
            * own.Factor("Y_NT_static", life.StaticLevel)
            * own.Factor("Y_deltarelT_static", RootStrength.StaticNotchSensitivity(material, yS));
        return new ToothStress(nominal, nominal * load.OnRoot, reference, staticLimit, life);
    }

    private static void Record(GearGeometry gear, RootForm form, double moduleMm, FactorSheet sheet)
    {
        sheet.Value("d_mm", gear.Diameter);
        sheet.Value("d_a_mm", gear.TipDiameter);
        sheet.Value("d_f_mm", gear.RootDiameter);
        sheet.Value("s_an_mm", gear.TipThickness);
        sheet.Value("z_n", gear.VirtualTeeth);
        sheet.Value("s_Fn_mm", form.Chord * moduleMm);
        sheet.Value("rho_F_mm", form.FilletRadius * moduleMm);
        sheet.Value("h_Fe_mm", form.BendingArm * moduleMm);
        sheet.Value("alpha_Fen_deg", double.RadiansToDegrees(form.LoadAngle));
        sheet.Value("d_en_mm", form.LoadDiameter);
        sheet.Value("q_s", form.Notch);
    }

    private static double LoadDistribution(GearMesh mesh)
    {
        double e = mesh.Overlap, eps = mesh.EpsAlphaN;
        return mesh.Edition == Iso6336Edition.Of2006 ? 1
            : eps < 2 ? Math.Sqrt(1 - e + e / eps)
            : e == 0 ? 0.7
            : Math.Sqrt((1 - e) / 2 + e / eps);
    }

    private static double Helix(GearMesh mesh)
    {
        double degrees = Math.Min(mesh.Stage.HelixAngleDeg, 30);
        double bracket = 1 - mesh.Overlap * degrees / 120;
        return mesh.Edition == Iso6336Edition.Of2006 ? bracket : bracket / Math.Pow(Math.Cos(double.DegreesToRadians(degrees)), 3);
    }

    private static double DeepTooth(GearMesh mesh) =>
        mesh is { Stage: { AccuracyGrade: <= 4, TipReliefUm: > 0 }, EpsAlphaN: > 2.05 } ? Math.Max(0.7, 2.366 - 0.666 * mesh.EpsAlphaN) : 1;
}
