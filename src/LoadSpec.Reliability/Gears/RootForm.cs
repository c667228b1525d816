namespace LoadSpec.Reliability.Gears;

/// <summary>
/// The critical section of a hobbed tooth, at the 30° tangent and with the load at the outer point of single contact
/// (ISO 6336-3, Method B): s_Fn, ρ_F and h_Fe in modules, α_Fen in radians and d_en in mm.
/// </summary>
internal readonly record struct RootForm(double Chord, double FilletRadius, double BendingArm, double LoadAngle, double LoadDiameter)
{
    /// <summary>q_s.</summary>
    public double Notch => Chord / (2 * FilletRadius);

    /// <summary>E, in modules.</summary>
    public static double RackTipHalfWidth(GearMesh mesh)
    {
        BasicRack rack = mesh.Stage.Rack;
        return Math.PI / 4 - rack.Dedendum * Math.Tan(mesh.AlphaN)
            + (rack.Protuberance - (1 - Math.Sin(mesh.AlphaN)) * rack.RootRadius) / Math.Cos(mesh.AlphaN);
    }

    public static RootForm Of(GearMesh mesh, GearGeometry gear)
    {
        double m = mesh.Stage.ModuleMm, alpha = mesh.AlphaN, zn = gear.VirtualTeeth, rho = mesh.Stage.Rack.RootRadius;
        double x = gear.Gear.ProfileShift + gear.Gear.ThicknessAllowanceMm / (2 * m * Math.Tan(alpha));
        double g = rho - mesh.Stage.Rack.Dedendum + x;
        double h = 2 / zn * (Math.PI / 2 - RackTipHalfWidth(mesh)) - Math.PI / 3;
        double theta = Theta(2 * g / zn, h);
        double offset = g / Math.Cos(theta) - rho;
        double chord = zn * Math.Sin(Math.PI / 3 - theta) + Math.Sqrt(3) * offset;
        double radius = rho + 2 * g * g / (Math.Cos(theta) * (zn * Math.Pow(Math.Cos(theta), 2) - 2 * g));

        double dbn = m * zn * Math.Cos(alpha);
        double dan = m * zn + gear.TipDiameter - gear.Diameter;
        double roll = Math.Sqrt(dan * dan - dbn * dbn) / 2 - Math.PI * m * Math.Cos(alpha) * (mesh.EpsAlphaN - 1);
        double den = double.Hypot(2 * roll, dbn);
        double alphaEn = Math.Acos(dbn / den);
        double gamma = (Math.PI / 2 + 2 * x * Math.Tan(alpha)) / zn + Involute.Of(alpha) - Involute.Of(alphaEn);
        double alphaFen = alphaEn - gamma;
        double arm = ((Math.Cos(gamma) - Math.Sin(gamma) * Math.Tan(alphaFen)) * den / m - zn * Math.Cos(Math.PI / 3 - theta) - offset) / 2;
        return new RootForm(chord, radius, arm, alphaFen, den);
    }

    /// <summary>Solves θ = slope·tan θ − H by iteration; NaN if that does not settle.</summary>
    private static double Theta(double slope, double h)
    {
        double theta = Math.PI / 6;
        for (int i = 0; i < 1000; i++)
        {
            double next = slope * Math.Tan(theta) - h;
            if (Math.Abs(next - theta) < 1e-12)
            {
                return next;
            }

            theta = next;
        }

        return double.NaN;
    }
}
