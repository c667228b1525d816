using LoadSpec.Reliability.Gears;
using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies.Gears;

/// <summary>Reads a gear train from the root of its own file, or from a table of a study.</summary>
internal static class GearTrainReader
{
    private const double CautiousLayoutConstant = 1.33;

    // A stage may give these, or the train for all its stages.
    private static readonly string[] SharedKeys =
    [
        "module_mm", "pressure_angle_deg", "helix_angle_deg", "rack", "accuracy_grade", "viscosity_mm2_s", "efficiency", "tip_relief_um",
        "lead_modification", "contact_pattern_verified", "dynamic_method", "pitting_allowed", "long_life_factor", .. GearReader.SharedKeys,
    ];

    /// <summary>A <c>load</c> table is allowed and not read.</summary>
    public static GearTrain Read(TomlSection section)
    {
        Allow(section, "edition", "stage", "load");
        var edition = (Iso6336Edition)(section.Number("edition", year => year is 2006 or 2019, "2019 or 2006") ?? 2019);
        TomlSection[] stages = section.Sections("stage");
        if (stages.Length == 0)
        {
            throw section.Missing("stage", "a [[stage]] table for each mesh, from the motor to the output");
        }

        if (stages.Length > GearTrain.MaxStages)
        {
            throw stages[GearTrain.MaxStages].Error($"a train may have {GearTrain.MaxStages} stages at most. Rate it in parts.");
        }

        var train = new InheritedKeys(section);
        return new GearTrain([.. stages.Select((stage, index) => Mesh(train.Within(stage), index + 1, edition))]);
    }

    private static void Allow(TomlSection table, params string[] ownKeys)
    {
        table.Allow([.. ownKeys, .. SharedKeys]);
        table.Section("override")?.Allow([.. FactorSheet.StageKeys, .. FactorSheet.GearKeys]);
    }

    private static GearMesh Mesh(InheritedKeys keys, int number, Iso6336Edition edition)
    {
        GearStage stage = Stage(keys);
        try
        {
            return new GearMesh(stage, number, edition);
        }
        catch (LoadSpecException impossible)
        {
            throw keys.Own.Error(impossible.Message);
        }
    }

    private static GearStage Stage(InheritedKeys keys)
    {
        Allow(keys.Own, "pinion", "gear", "center_distance_mm", "shaft");
        var stage = new GearStage
        {
            ModuleMm = keys.Required("module_mm", 0.05, 100, "the normal module"),
            Pinion = GearReader.Read(keys, "pinion"),
            Wheel = GearReader.Read(keys, "gear"),
            AccuracyGrade = keys.Holder("accuracy_grade").Integer("accuracy_grade", 1, 12)
                ?? throw keys.Own.Missing("accuracy_grade", "the ISO 1328 grade, here or for the train"),
            ViscosityMm2S = keys.Required("viscosity_mm2_s", 1, 10_000, "the viscosity of the (base) oil at 40 °C, here or for the train"),
        };
        return stage with
        {
            PressureAngleDeg = keys.Between("pressure_angle_deg", 10, 35) ?? stage.PressureAngleDeg,
            HelixAngleDeg = keys.Between("helix_angle_deg", 0, 45) ?? stage.HelixAngleDeg,
            CenterDistanceMm = keys.Between("center_distance_mm", 0.1, 1e5),
            Rack = Rack(keys.Holder("rack")) ?? stage.Rack,
            Efficiency = keys.Between("efficiency", 0.5, 1) ?? stage.Efficiency,
            TipReliefUm = keys.Between("tip_relief_um", 0, 1000) is > 0 and { } relief ? relief : null,
            LeadModification = keys.Choice<LeadModification>("lead_modification") ?? stage.LeadModification,
            ContactPatternVerified = keys.Flag("contact_pattern_verified") ?? stage.ContactPatternVerified,
            Shaft = keys.Own.Section("shaft") is { } shaft ? Shaft(shaft) : null,
            DynamicMethod = keys.Choice<DynamicMethod>("dynamic_method") ?? stage.DynamicMethod,
            PittingAllowed = keys.Flag("pitting_allowed") ?? stage.PittingAllowed,
            LongLifeFactor = keys.Between("long_life_factor", 0.85, 1) ?? stage.LongLifeFactor,
            Overrides = keys.Overrides(FactorSheet.StageKeys),
        };
    }

    private static BasicRack? Rack(TomlSection holder)
    {
        if (!holder.IsSection("rack"))
        {
            return holder.Choice<RackProfile>("rack") is { } profile ? BasicRack.Of(profile) : null;
        }

        var keys = new InheritedKeys(holder.SectionOrEmpty("rack").Allow("addendum", "dedendum", "root_radius", "protuberance"));
        return new BasicRack(
            keys.Required("addendum", 0.5, 2, "the addendum in modules"),
            keys.Required("dedendum", 0.5, 2.5, "the dedendum in modules"),
            keys.Required("root_radius", 0.01, 1, "the root radius in modules"),
            keys.Between("protuberance", 0, 0.2) ?? 0);
    }

    private static PinionShaft Shaft(TomlSection table)
    {
        var keys = new InheritedKeys(table.Allow("bearing_span_mm", "offset_mm", "diameter_mm", "k_prime"));
        return new PinionShaft(
            keys.Required("bearing_span_mm", 0.1, 1e5, "the distance between the bearings"),
            keys.Required("offset_mm", 0, 1e5, "the pinion's distance from mid-span"),
            keys.Required("diameter_mm", 0.1, 1e4, "the shaft's diameter"),
            keys.Between("k_prime", -1, CautiousLayoutConstant) ?? CautiousLayoutConstant);
    }
}
