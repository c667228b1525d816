namespace LoadSpec.Reliability.Gears;

/// <summary>Pitting, by ISO 6336-2 Method B.</summary>
internal static class FlankStress
{
    public static ToothStress Of(MeshLoad load, GearGeometry gear, FactorSheet own)
    {
        GearMesh mesh = load.Mesh;
        FactorSheet shared = load.Sheet;
        double zone = 2 * Math.Cos(mesh.BetaB) / (Math.Pow(Math.Cos(mesh.AlphaT), 2) * Math.Tan(mesh.AlphaWt));
        double nominal = shared.Factor("Z_H", Math.Sqrt(zone))
            * shared.Factor("Z_E", 1 / Math.Sqrt(Math.PI * (Compliance(mesh.Pinion) + Compliance(mesh.Wheel))))
            * load.ZEps
            * shared.Factor("Z_beta", 1 / Math.Sqrt(Math.Cos(mesh.Beta)))
            * Math.Sqrt(load.ForceN * (mesh.Ratio + 1) / (mesh.Pinion.Diameter * mesh.FaceWidth * mesh.Ratio));

        double fZCa = shared.Factor("f_ZCa", mesh.Edition == Iso6336Edition.Of2019 ? 1.2 : 1);
        double zB = shared.Factor("Z_B", SinglePair(mesh, mesh.Pinion, fZCa));
        double zD = shared.Factor("Z_D", SinglePair(mesh, mesh.Wheel, fZCa));
        double stress = (gear == mesh.Pinion ? zB : zD) * nominal * Math.Sqrt(load.OnFlank);

        var life = LifeCurve.OfFlank(gear.Gear.Material, mesh.Stage.PittingAllowed, mesh.Stage.LongLifeFactor);
        (double hardening, double staticHardening) = WorkHardening(load, gear);
        double limit = own.Factor("sigma_Hlim", gear.Gear.ContactLimitMpa);
        double reference = limit * Film(load) * own.Factor("Z_W", hardening) * own.Factor("Z_X", 1);
        double staticLimit = limit * own.Factor("Z_NT_static", life.StaticLevel) * own.Factor("Z_W_static", staticHardening);
        return new ToothStress(nominal, stress, reference, staticLimit, life);
    }

    private static double Compliance(GearGeometry gear) =>
        (1 - Math.Pow(gear.Gear.Material.PoissonRatio, 2)) / gear.Gear.Material.ModulusMpa;

    /// <summary>Z_B or Z_D: from the pitch point to the gear's inner point of single contact.</summary>
    private static double SinglePair(GearMesh mesh, GearGeometry gear, double fZCa)
    {
        GearGeometry mate = mesh.MateOf(gear);
        double ownRoll = 2 * gear.TipRoll / gear.BaseDiameter - Math.Tau / gear.Gear.Teeth;
        double mateRoll = 2 * mate.TipRoll / mate.BaseDiameter - (mesh.EpsAlpha - 1) * Math.Tau / mate.Gear.Teeth;
        double m = Math.Max(1, Math.Tan(mesh.AlphaWt) / Math.Sqrt(ownRoll * mateRoll));
        return m + mesh.Overlap * (Math.Sqrt(fZCa) - m);
    }

    /// <summary>Z_L·Z_v·Z_R, which go by the softer gear.</summary>
    private static double Film(MeshLoad load)
    {
        GearStage stage = load.Mesh.Stage;
        double softer = Math.Min(stage.Pinion.ContactLimitMpa, stage.Wheel.ContactLimitMpa);
        (double cZL, double cZR) = softer switch
        {
            < 850 => (0.83, 0.15),
            <= 1200 => (softer / 4375 + 0.6357, 0.32 - 0.0002 * softer),
            _ => (0.91, 0.08),
        };
        double cZv = cZL + 0.02;
        double rz10 = (stage.Pinion.FlankRzUm + stage.Wheel.FlankRzUm) / 2 * Math.Cbrt(10 / load.Mesh.RelativeRadius);
        return load.Sheet.Factor("Z_L", cZL + 4 * (1 - cZL) / Math.Pow(1.2 + 134 / stage.ViscosityMm2S, 2))
            * load.Sheet.Factor("Z_v", cZv + 2 * (1 - cZv) / Math.Sqrt(0.8 + 32 / load.SpeedMS))
            * load.Sheet.Factor("Z_R", Math.Pow(3 / rz10, cZR));
    }

    /// <summary>Z_W. It raises only a steel wheel that is softer than its pinion.</summary>
    private static (double Reference, double Static) WorkHardening(MeshLoad load, GearGeometry gear)
    {
        GearMesh mesh = load.Mesh;
        if (gear != mesh.Larger || gear.Gear.Material.BrinellHardness is not { } hb2)
        {
            return (1, 1);
        }

        Gear pinion = mesh.Smaller.Gear;
        if (pinion.Material.IsSurfaceHardened)
        {
            double rzH =
                pinion.FlankRzUm * Math.Pow(10 / mesh.RelativeRadius, 0.33) * Math.Pow(pinion.FlankRzUm / gear.Gear.FlankRzUm, 0.66)
                    / Math.Pow(mesh.Stage.ViscosityMm2S * load.SpeedMS / 1500, 0.33);
            double above130 = Math.Clamp(hb2, 130, 470) - 130;
            return (Math.Max(1, (1.2 - above130 / 1700) * Math.Pow(3 / Math.Clamp(rzH, 3, 16), 0.15)), 1.05 - above130 / 6800);
        }

        double harder = pinion.Material.BrinellHardness / hb2 ?? 1;
        double a = harder < 1.2 ? 0 : harder <= 1.7 ? 0.00898 * harder - 0.00829 : 0.00698;
        return (1 + a * (Math.Min((double)gear.Gear.Teeth / pinion.Teeth, 20) - 1), 1);
    }
}
