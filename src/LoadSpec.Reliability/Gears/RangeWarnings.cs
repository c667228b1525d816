namespace LoadSpec.Reliability.Gears;

/// <summary>Where a train lies outside the range of the standard: one warning for each cause, naming its stages.</summary>
internal static class RangeWarnings
{
    private static readonly (Func<MeshLoad, bool> Applies, string Text)[] Causes =
    [
        (load => load.LineLoad < 100,
            "the line load is below 100 N/mm, where the standard's model of K_v and mesh stiffness does not hold."),
        (load => load.LineLoad < 50, "the line load is below 50 N/mm, so the flanks may separate and rattle."),
        (load => load.SpeedMS < 1,
            "the pitch-line speed is below 1 m/s, so Z_v is extrapolated. "
            + "Such slow gears may wear out before they pit; wear is not rated."),
        (load => load.IsResonant, "the mesh runs in its main resonance, where K_v is uncertain. Change the speed or the gears."),
        (load => load.Mesh.Stage.ViscosityMm2S is < 10 or > 500, "the viscosity is outside 10 to 500 mm²/s, so Z_L is extrapolated."),
        (load => load.Mesh.Stage.DynamicMethod == DynamicMethod.C && DynamicFactor.MethodC(load.Mesh, load.LineLoad, load.SpeedMS) is null,
            "K_v is by Method B, as Method C does not cover this speed, grade or number of teeth."),
        (load => Either(load, gear => !Tolerances.Cover(load.Mesh, gear)),
            "the tolerances are extrapolated outside modules of 0.5 to 70 mm, diameters of 5 to 2,500 mm and face widths of 4 to 650 mm."),
        (load => Either(load, gear => RootForm.Of(load.Mesh, gear).Notch is < 1 or >= 8),
            "the notch parameter q_s is outside 1 to 8, so Y_S is extrapolated."),
        (load => Either(load, gear => gear.TipThickness < 0.2 * load.Mesh.Stage.ModuleMm),
            "a tooth tip is thinner than 0.2 modules and may chip, which is not rated."),
        (load => load.Mesh.EpsAlpha > 2, "the transverse contact ratio is above 2, so Z_B and Z_D are extrapolated."),
        (load => load.Mesh.Stage.HelixAngleDeg > 30, "the helix angle is above 30°, and Y_beta is that of 30°."),
        (load => load.Mesh.Stage.Pinion.ProfileShift + load.Mesh.Stage.Wheel.ProfileShift is < -0.5 or > 2,
            "the sum of the profile shifts is outside -0.5 to 2, so the mesh stiffness is extrapolated."),
        (load => load.Mesh.Stage.Shaft is { } shaft && shaft.OffsetMm >= 0.3 * shaft.BearingSpanMm,
            "the pinion is 0.3 of the bearing span or more off centre, so f_sh is extrapolated."),
        (load => load.Mesh.CenterDistance > load.Mesh.TightCenterDistance + 0.25 * load.Mesh.Stage.ModuleMm,
            "the centre distance is over 0.25 modules more than the profile shifts call for. Check that the shifts are given."),
    ];

    public static IEnumerable<string> Of(IReadOnlyList<MeshLoad> loads) =>
        Causes.SelectMany(cause => Naming(loads.Where(cause.Applies).Select(load => load.Mesh.Number), cause.Text));

    /// <summary>"Stages 1, 2 and 5: text", or nothing where there are no stages.</summary>
    public static IEnumerable<string> Naming(IEnumerable<int> stages, string text) => stages.Distinct().ToArray() switch
    {
        [] => [],
        [int only] => [$"Stage {only}: {text}"],
        [.. int[] first, int last] => [$"Stages {string.Join(", ", first)} and {last}: {text}"],
    };

    private static bool Either(MeshLoad load, Func<GearGeometry, bool> test) => test(load.Mesh.Pinion) || test(load.Mesh.Wheel);
}
