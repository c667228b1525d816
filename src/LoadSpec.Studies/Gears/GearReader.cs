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
        table.Section("override")?.Allow([.. Gear.OverrideKeys]);
        InheritedKeys keys = stage.Within(table);
        return new Gear
        {
            Teeth = table.Integer("teeth", Gear.MinTeeth, Gear.MaxTeeth) ?? throw table.Missing("teeth", "the number of teeth"),
            ProfileShift = keys.Number("profile_shift") ?? 0,
            FaceWidthMm = keys.Required("face_width_mm", "the face width, here or for the stage"),
            Material = Material(keys),
            FlankRzUm = keys.Required("flank_rz_um", "the flank's roughness Rz (about 6 Ra), here or for the train"),
            RootRzUm = keys.Required("root_rz_um", "the fillet's roughness Rz (about 6 Ra), here or for the train"),
            TipDiameterMm = keys.Number("tip_diameter_mm"),
            ThicknessAllowanceMm = keys.Number("thickness_allowance_mm") ?? 0,
            BoreMm = keys.Number("bore_mm"),
            RimThicknessMm = keys.Number("rim_thickness_mm"),
            WebWidthMm = keys.Number("web_width_mm"),
            Overrides = keys.Overrides(Gear.OverrideKeys),
        };
    }

    private static GearMaterial Material(InheritedKeys keys)
    {
        var material = new GearMaterial(keys.Choice<MaterialKind>("material")
            ?? throw keys.Own.Missing("material", "one such as \"case-carburized\", here or for the train"));
        return material with
        {
            Quality = keys.Choice<MaterialQuality>("quality") ?? material.Quality,
            Core = keys.Choice<CarburizedCore>("core") ?? material.Core,
            HardnessHv = keys.Number("hardness_hv"),
            YieldMpa = keys.Number("yield_mpa"),
            TensileMpa = keys.Number("tensile_mpa"),
            YoungsModulusMpa = keys.Number("youngs_modulus_mpa"),
            PoissonRatio = keys.Number("poisson_ratio") ?? material.PoissonRatio,
        };
    }
}
