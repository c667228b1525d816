namespace LoadSpec.Reliability.Gears;

/// <summary>The circles of one gear in its mesh, in mm.</summary>
internal sealed class GearGeometry
{
    public GearGeometry(Gear gear, string name, GearMesh mesh)
    {
        GearStage stage = mesh.Stage;
        Gear = gear;
        Name = name;
        Diameter = gear.Teeth * stage.ModuleMm / Math.Cos(mesh.Beta);
        BaseDiameter = Diameter * Math.Cos(mesh.AlphaT);
        TipDiameter = gear.TipDiameterMm ?? Diameter + 2 * stage.ModuleMm * (stage.Rack.Addendum + gear.ProfileShift + mesh.TipShortening);
        RootDiameter = Diameter - 2 * stage.ModuleMm * (stage.Rack.Dedendum - gear.ProfileShift);
        VirtualTeeth = gear.Teeth / (Math.Pow(Math.Cos(mesh.BetaB), 2) * Math.Cos(mesh.Beta));

        double alphaTip = Math.Acos(BaseDiameter / TipDiameter);
        double halfAngle = (Math.PI / 2 + 2 * gear.ProfileShift * Math.Tan(mesh.AlphaN)) / gear.Teeth
            + Involute.Of(mesh.AlphaT) - Involute.Of(alphaTip);
        TipThickness = TipDiameter * halfAngle * Math.Cos(Math.Atan(Math.Tan(mesh.Beta) * TipDiameter / Diameter));
    }

    public Gear Gear { get; }

    /// <summary>"pinion" or "gear", as the user's file has it.</summary>
    public string Name { get; }

    public double Diameter { get; }

    public double BaseDiameter { get; }

    public double TipDiameter { get; }

    public double RootDiameter { get; }

    public double VirtualTeeth { get; }

    /// <summary>In the normal section.</summary>
    public double TipThickness { get; }

    public double ToothDepth => (TipDiameter - RootDiameter) / 2;

    /// <summary>Along the line of action, from the base circle to the tip.</summary>
    public double TipRoll => Math.Sqrt(TipDiameter * TipDiameter - BaseDiameter * BaseDiameter) / 2;

    /// <summary>Null for a solid gear.</summary>
    public double? RimThickness => Gear.RimThicknessMm ?? (RootDiameter - Gear.BoreMm) / 2;

    public double Bore => Gear.BoreMm ?? Math.Max(0, RootDiameter - 2 * Gear.RimThicknessMm ?? 0);
}
