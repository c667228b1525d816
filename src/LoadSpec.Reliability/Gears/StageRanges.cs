namespace LoadSpec.Reliability.Gears;

/// <summary>The values for which a stage can be rated. Whether its geometry works is for <see cref="MeshFaults"/>.</summary>
internal static class StageRanges
{
    private const string OwnLimits = "the endurance limits in MPa, as in override = { sigma_Hlim = 400, sigma_Flim = 150 }";

    /// <summary>A copy that the caller cannot change, in which a bore or tip relief of 0 is none.</summary>
    public static GearStage Checked(GearStage stage, InputPath at)
    {
        at.Within("module_mm", stage.ModuleMm, 0.05, 100);
        Gear pinion = Checked(stage.Pinion, at.In("pinion")), wheel = Checked(stage.Wheel, at.In("gear"));
        at.Within("accuracy_grade", stage.AccuracyGrade, GearStage.MinAccuracyGrade, GearStage.MaxAccuracyGrade);
        at.Within("viscosity_mm2_s", stage.ViscosityMm2S, 1, 10_000);
        at.Within("pressure_angle_deg", stage.PressureAngleDeg, 10, 35);
        at.Within("helix_angle_deg", stage.HelixAngleDeg, 0, 45);
        at.Within("center_distance_mm", stage.CenterDistanceMm, 0.1, 1e5);
        Check(stage.Rack, at.In("rack"));
        at.Within("efficiency", stage.Efficiency, 0.5, 1);
        at.Within("tip_relief_um", stage.TipReliefUm, 0, 1000);
        at.Known("lead_modification", stage.LeadModification);
        if (stage.Shaft is { } shaft)
        {
            Check(shaft, at.In("shaft"));
        }

        at.Known("dynamic_method", stage.DynamicMethod);
        at.Within("long_life_factor", stage.LongLifeFactor, 0.85, 1);
        return stage with
        {
            Pinion = pinion,
            Wheel = wheel,
            TipReliefUm = NullIfZero(stage.TipReliefUm),
            Overrides = Checked(stage.Overrides, FactorSheet.StageKeys, at.In("override")),
        };
    }

    private static Gear Checked(Gear given, InputPath at)
    {
        at.Within("teeth", given.Teeth, Gear.MinTeeth, Gear.MaxTeeth);
        at.Within("profile_shift", given.ProfileShift, -3, 3);
        at.Within("face_width_mm", given.FaceWidthMm, 0.1, 5000);
        Check(given.Material, at);
        at.Within("flank_rz_um", given.FlankRzUm, 0.05, 100);
        at.Within("root_rz_um", given.RootRzUm, 0.05, 40);
        at.Within("tip_diameter_mm", given.TipDiameterMm, 0.1, 1e5);
        at.Within("thickness_allowance_mm", given.ThicknessAllowanceMm, -10, 0);
        at.Within("bore_mm", given.BoreMm, 0, 1e5);
        at.Within("rim_thickness_mm", given.RimThicknessMm, 0.01, 1e5);
        at.Within("web_width_mm", given.WebWidthMm, 0.01, 5000);
        Gear gear = given with
        {
            BoreMm = NullIfZero(given.BoreMm),
            Overrides = Checked(given.Overrides, FactorSheet.GearKeys, at.In("override")),
        };
        if (gear is { WebWidthMm: not null, BoreMm: null, RimThicknessMm: null })
        {
            throw at.Missing("rim_thickness_mm", "the thickness of the rim that the web carries");
        }

        CheckEnduranceLimits(gear, at);
        return gear;
    }

    private static void Check(GearMaterial material, InputPath at)
    {
        at.Known("material", material.Kind);
        at.Within("youngs_modulus_mpa", material.YoungsModulusMpa, 50_000, 300_000);
        at.Known("quality", material.Quality);
        at.Known("core", material.Core);
        at.Within("hardness_hv", material.HardnessHv, 80, 1500);
        at.Within("yield_mpa", material.YieldMpa, 100, 2500);
        if (material is { NeedsYield: true, YieldMpa: null })
        {
            throw at.Missing("yield_mpa", "this material's yield point or 0.2 % proof stress");
        }

        at.Within("tensile_mpa", material.TensileMpa, 100, 3000);
        if (material is { IsIron: true, YoungsModulusMpa: null })
        {
            throw at.Missing("youngs_modulus_mpa", "this iron's modulus");
        }

        at.Within("poisson_ratio", material.PoissonRatio, 0.1, 0.45);
    }

    private static void CheckEnduranceLimits(Gear gear, InputPath at)
    {
        if (gear.Overrides.ContainsKey("sigma_Hlim") && gear.Overrides.ContainsKey("sigma_Flim"))
        {
            return;
        }

        if (MaterialLimits.HardnessRangeHv(gear.Material) is not var (min, max))
        {
            throw at.Error($"no limits are tabulated for this material. Give {OwnLimits}.");
        }

        string range = $"{Figures.Round(min)} to {Figures.Round(max)} HV";
        if (gear.Material.HardnessHv < min || gear.Material.HardnessHv > max)
        {
            throw at.Error("hardness_hv", $"this material's limits hold for {range}. Correct it, or give {OwnLimits}.");
        }

        if (double.IsNaN(gear.ContactLimitMpa + gear.BendingLimitMpa))
        {
            throw at.Missing("hardness_hv", $"the surface hardness, {range}, on which this material's limits depend");
        }
    }

    private static void Check(BasicRack rack, InputPath at)
    {
        at.Within("addendum", rack.Addendum, 0.5, 2);
        at.Within("dedendum", rack.Dedendum, 0.5, 2.5);
        at.Within("root_radius", rack.RootRadius, 0.01, 1);
        at.Within("protuberance", rack.Protuberance, 0, 0.2);
    }

    private static void Check(PinionShaft shaft, InputPath at)
    {
        at.Within("bearing_span_mm", shaft.BearingSpanMm, 0.1, 1e5);
        at.Within("offset_mm", shaft.OffsetMm, 0, 1e5);
        at.Within("diameter_mm", shaft.DiameterMm, 0.1, 1e4);
        at.Within("k_prime", shaft.LayoutConstant, -1, PinionShaft.CautiousLayoutConstant);
    }

    private static Dictionary<string, double> Checked(IReadOnlyDictionary<string, double> given, IReadOnlyList<string> keys, InputPath at)
    {
        foreach ((string key, double value) in given)
        {
            if (!keys.Contains(key))
            {
                throw at.Error(key, $"unknown key. The keys here are {string.Join(", ", keys)}.");
            }

            double least = FactorSheet.DeviationKeys.Contains(key) ? 0 : 1e-6;
            at.Within(key, value, least, 1e5);
        }

        return given.ToDictionary();
    }

    private static double? NullIfZero(double? value) => value == 0 ? null : value;
}
