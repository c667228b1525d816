namespace LoadSpec.Reliability.Gears;

/// <summary>Why a stage cannot be cut, run or rated. Only the first fault is sure to mean something: later checks rest on it.</summary>
internal static class MeshFaults
{
    // In modules. It passes the rounding of a drawing, and the customary 17 teeth without shift, which are 0.006 short.
    private const double Slack = 0.01;

    public static IEnumerable<string> Of(GearMesh mesh)
    {
        GearGeometry[] gears = [mesh.Pinion, mesh.Wheel];
        return OfRack(mesh)
            .Concat(gears.SelectMany(gear => OfCutting(mesh, gear)))
            .Concat(OfCenterDistance(mesh))
            .Concat(gears.SelectMany(OfTooth))
            .Concat(gears.SelectMany(gear => OfRunning(mesh, gear)))
            .Concat(OfContactRatio(mesh))
            .Concat(gears.SelectMany(gear => OfRoot(mesh, gear)));
    }

    private static IEnumerable<string> OfRack(GearMesh mesh)
    {
        if (RootForm.RackTipHalfWidth(mesh) < -Slack)
        {
            yield return $"the rack's root radius of {Figures.Round(mesh.Stage.Rack.RootRadius)} modules does not fit between its flanks "
                + "at this pressure angle. Give a rack with a smaller root_radius or dedendum.";
        }
    }

    private static IEnumerable<string> OfCutting(GearMesh mesh, GearGeometry gear)
    {
        double least = LeastShift(mesh, gear);
        if (gear.Gear.ProfileShift < least - Slack)
        {
            yield return $"the {gear.Name} is undercut. With {gear.Gear.Teeth} teeth it needs a profile_shift of at least "
                + $"{Figures.Round(Math.Ceiling(least * 1000) / 1000)}. Raise the shift or the number of teeth.";
        }
    }

    private static IEnumerable<string> OfCenterDistance(GearMesh mesh)
    {
        if (double.IsNaN(mesh.TightCenterDistance))
        {
            yield return "the profile shifts are so negative that the teeth cannot mesh. Raise them.";
        }

        if (double.IsNaN(mesh.AlphaWt) || mesh.CenterDistance < mesh.TightCenterDistance - Slack * mesh.Stage.ModuleMm)
        {
            yield return $"the teeth jam at a centre distance of {Mm(mesh.CenterDistance)}. With these profile shifts they need "
                + $"{Mm(mesh.TightCenterDistance)}. Correct the shifts, or leave center_distance_mm out.";
        }
    }

    private static IEnumerable<string> OfTooth(GearGeometry gear)
    {
        double lowest = Math.Max(gear.BaseDiameter, gear.RootDiameter);
        if (gear.TipDiameter <= lowest)
        {
            yield return $"the {gear.Name} has no involute flank: its tip diameter of {Mm(gear.TipDiameter)} must be above {Mm(lowest)}.";
        }

        if (gear.TipThickness <= 0)
        {
            yield return $"the {gear.Name} has a pointed tip: its flanks meet below the tip diameter of {Mm(gear.TipDiameter)}. "
                + "Lower its profile_shift or tip_diameter_mm.";
        }

        if (Math.Min(gear.RimThickness ?? double.MaxValue, (gear.RootDiameter - gear.Bore) / 2) <= gear.ToothDepth / 2 && gear.Bore > 0)
        {
            yield return $"the {gear.Name} has too thin a rim. ISO 6336-3 needs more than half the tooth depth, {Mm(gear.ToothDepth / 2)}, "
                + $"under the root diameter of {Mm(gear.RootDiameter)}. Give a smaller bore_mm or a larger rim_thickness_mm.";
        }
    }

    private static IEnumerable<string> OfRunning(GearMesh mesh, GearGeometry gear)
    {
        GearGeometry mate = mesh.MateOf(gear);
        double module = mesh.Stage.ModuleMm;
        if (mesh.CenterDistance < (mate.TipDiameter + gear.RootDiameter) / 2)
        {
            yield return $"interference: the tips of the {mate.Name} strike the root circle of the {gear.Name}. Lower its tip_diameter_mm.";
        }

        double involuteStart = (gear.Gear.ProfileShift - LeastShift(mesh, gear)) * module / Math.Sin(mesh.AlphaT);
        if (mesh.LineOfAction - mate.TipRoll < Math.Max(0, involuteStart - Slack * module / Math.Sin(mesh.AlphaT)))
        {
            yield return $"interference: the tips of the {mate.Name} reach below the involute of the {gear.Name}, into its fillet. "
                + $"Lower the tip_diameter_mm of the {mate.Name}, or raise the profile shifts.";
        }
    }

    private static IEnumerable<string> OfContactRatio(GearMesh mesh)
    {
        if (mesh.EpsAlpha < 1)
        {
            yield return $"the transverse contact ratio is {Figures.Round(Math.Max(0, mesh.EpsAlpha))}, below 1. "
                + "Check the centre distance and tip diameters, or use more teeth or less profile shift.";
        }

        if (mesh.EpsAlpha > 2.5)
        {
            yield return $"the transverse contact ratio is {Figures.Round(mesh.EpsAlpha)}, and ISO 6336 rates none above 2.5. "
                + "Check the rack and the pressure angle.";
        }
    }

    private static IEnumerable<string> OfRoot(GearMesh mesh, GearGeometry gear)
    {
        if (RootForm.Of(mesh, gear) is not { Chord: > 0, FilletRadius: > 0, BendingArm: > 0 })
        {
            yield return $"the root of the {gear.Name} has no critical section. Check its thickness allowance, its shift and the rack.";
        }
    }

    /// <summary>The shift at which the end of the rack's straight flank just reaches the base circle.</summary>
    private static double LeastShift(GearMesh mesh, GearGeometry gear) =>
        mesh.Stage.Rack.Dedendum - mesh.Stage.Rack.RootRadius * (1 - Math.Sin(mesh.AlphaN))
        - gear.Gear.Teeth * Math.Pow(Math.Sin(mesh.AlphaT), 2) / (2 * Math.Cos(mesh.Beta));

    private static string Mm(double length) => $"{Figures.Round(length, 5)} mm";
}
