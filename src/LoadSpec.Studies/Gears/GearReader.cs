using LoadSpec.Reliability.Gears;
using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies.Gears;

/// <summary>Reads one pinion or gear.</summary>
internal static class GearReader
{
    /// <summary>The keys that a stage or the train may give for all its gears.</summary>
    public static IReadOnlyList<string> SharedKeys { get; } =
    [
        "face_width_mm", "material", "quality", "core", "hardness_hv", "yield_mpa", "tensile_mpa", "youngs_modulus_mpa", "poisson_ratio",
        "flank_rz_um", "root_rz_um", "thickness_allowance_mm", "override",
    ];

    public static Gear Read(InheritedKeys stage, string name)
    {
        TomlSection table = stage.Own.Section(name) ?? throw stage.Own.Missing(name, $"its teeth, as in {name} = {{ teeth = 21 }}");
        table.Allow(["teeth", "profile_shift", "tip_diameter_mm", "bore_mm", "rim_thickness_mm", "web_width_mm", .. SharedKeys]);
        table.Section("override")?.Allow([.. FactorSheet.GearKeys]);
        InheritedKeys keys = stage.Within(table);
        var gear = new Gear
        {
            Teeth = table.Integer("teeth", 4, 2000) ?? throw table.Missing("teeth", "the number of teeth"),
            ProfileShift = keys.Between("profile_shift", -3, 3) ?? 0,
            FaceWidthMm = keys.Required("face_width_mm", 0.1, 5000, "the face width, here or for the stage"),
            Material = Material(keys),
            FlankRzUm = keys.Required("flank_rz_um", 0.05, 100, "the flank's roughness Rz (about 6 Ra), here or for the train"),
            RootRzUm = keys.Required("root_rz_um", 0.05, 40, "the fillet's roughness Rz (about 6 Ra), here or for the train"),
            TipDiameterMm = keys.Between("tip_diameter_mm", 0.1, 1e5),
            ThicknessAllowanceMm = keys.Between("thickness_allowance_mm", -10, 0) ?? 0,
            BoreMm = keys.Between("bore_mm", 0, 1e5) is > 0 and { } bore ? bore : null,
            RimThicknessMm = keys.Between("rim_thickness_mm", 0.01, 1e5),
            WebWidthMm = keys.Between("web_width_mm", 0.01, 5000),
            Overrides = keys.Overrides(FactorSheet.GearKeys),
        };
        if (gear is { WebWidthMm: not null, BoreMm: null, RimThicknessMm: null })
        {
            throw table.Missing("rim_thickness_mm", "the thickness of the rim that the web carries");
        }

        CheckLimits(gear, keys);
        return gear;
    }

    private static GearMaterial Material(InheritedKeys keys)
    {
        var material = new GearMaterial(keys.Choice<MaterialKind>("material")
            ?? throw keys.Own.Missing("material", "one such as \"case-carburized\", here or for the train"));
        double? modulus = keys.Between("youngs_modulus_mpa", 50_000, 300_000);
        return material with
        {
            Quality = keys.Choice<MaterialQuality>("quality") ?? material.Quality,
            Core = keys.Choice<CarburizedCore>("core") ?? material.Core,
            HardnessHv = keys.Between("hardness_hv", 80, 1500),
            YieldMpa = keys.Between("yield_mpa", 100, 2500)
                ?? (material.NeedsYield ? throw keys.Own.Missing("yield_mpa", "this material's yield point or 0.2 % proof stress") : null),
            TensileMpa = keys.Between("tensile_mpa", 100, 3000),
            YoungsModulusMpa = modulus
                ?? (material.IsIron ? throw keys.Own.Missing("youngs_modulus_mpa", "this iron's modulus") : material.YoungsModulusMpa),
            PoissonRatio = keys.Between("poisson_ratio", 0.1, 0.45) ?? material.PoissonRatio,
        };
    }

    private static void CheckLimits(Gear gear, InheritedKeys keys)
    {
        const string OwnLimits = "the endurance limits in MPa, as in override = { sigma_Hlim = 400, sigma_Flim = 150 }";
        if (gear.Overrides.ContainsKey("sigma_Hlim") && gear.Overrides.ContainsKey("sigma_Flim"))
        {
            return;
        }

        if (MaterialLimits.HardnessRangeHv(gear.Material) is not var (min, max))
        {
            throw keys.Own.Error($"no limits are tabulated for this material. Give {OwnLimits}.");
        }

        string range = $"{Figures.Round(min)} to {Figures.Round(max)} HV";
        if (gear.Material.HardnessHv < min || gear.Material.HardnessHv > max)
        {
            throw keys.Holder("hardness_hv")
                .Error("hardness_hv", $"this material's limits hold for {range}. Correct it, or give {OwnLimits}.");
        }

        if (double.IsNaN(gear.ContactLimitMpa + gear.BendingLimitMpa))
        {
            throw keys.Own.Missing("hardness_hv", $"the surface hardness, {range}, on which this material's limits depend");
        }
    }
}
