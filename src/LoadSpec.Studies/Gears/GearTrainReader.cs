using System.Globalization;
using LoadSpec.Reliability;
using LoadSpec.Reliability.Gears;
using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies.Gears;

/// <summary>Reads a gear train from the root of its own file, or from a table of a study.</summary>
internal static class GearTrainReader
{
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

        var train = new InheritedKeys(section);
        try
        {
            return new GearTrain([.. stages.Select(stage => Stage(train.Within(stage)))], edition);
        }
        catch (InputException fault) when (fault.Path.ToArray() is ["stage", var number, .. var path])
        {
            throw Located(train.Within(stages[int.Parse(number, CultureInfo.InvariantCulture) - 1]), path, fault.Problem);
        }
    }

    private static void Allow(TomlSection table, params string[] ownKeys)
    {
        table.Allow([.. ownKeys, .. SharedKeys]);
        table.Section("override")?.Allow([.. GearStage.OverrideKeys, .. Gear.OverrideKeys]);
    }

    /// <summary>A value is blamed on the table that gave it, which may be the stage's or the train's.</summary>
    private static StudyException Located(InheritedKeys keys, string[] path, string problem) => path switch
    {
        [] => keys.Own.Error(problem),
        ["pinion" or "gear", .. var rest] => Located(keys.Within(keys.Own.Section(path[0])!), rest, problem),
        [var key] => keys.Holder(key).Error(key, problem),
        [var table, .. var rest] => Located(keys.Tables(table), rest, problem),
    };

    private static GearStage Stage(InheritedKeys keys)
    {
        Allow(keys.Own, "pinion", "gear", "center_distance_mm", "shaft");
        var stage = new GearStage
        {
            ModuleMm = keys.Required("module_mm", "the normal module"),
            Pinion = GearReader.Read(keys, "pinion"),
            Wheel = GearReader.Read(keys, "gear"),
            AccuracyGrade = keys.Holder("accuracy_grade").Integer("accuracy_grade", GearStage.MinAccuracyGrade, GearStage.MaxAccuracyGrade)
                ?? throw keys.Own.Missing("accuracy_grade", "the ISO 1328 grade, here or for the train"),
            ViscosityMm2S = keys.Required("viscosity_mm2_s", "the viscosity of the (base) oil at 40 °C, here or for the train"),
        };
        return stage with
        {
            PressureAngleDeg = keys.Number("pressure_angle_deg") ?? stage.PressureAngleDeg,
            HelixAngleDeg = keys.Number("helix_angle_deg") ?? stage.HelixAngleDeg,
            CenterDistanceMm = keys.Number("center_distance_mm"),
            Rack = Rack(keys.Holder("rack")) ?? stage.Rack,
            Efficiency = keys.Number("efficiency") ?? stage.Efficiency,
            TipReliefUm = keys.Number("tip_relief_um"),
            LeadModification = keys.Choice<LeadModification>("lead_modification") ?? stage.LeadModification,
            ContactPatternVerified = keys.Flag("contact_pattern_verified") ?? stage.ContactPatternVerified,
            Shaft = keys.Own.Section("shaft") is { } shaft ? Shaft(shaft) : null,
            DynamicMethod = keys.Choice<DynamicMethod>("dynamic_method") ?? stage.DynamicMethod,
            PittingAllowed = keys.Flag("pitting_allowed") ?? stage.PittingAllowed,
            LongLifeFactor = keys.Number("long_life_factor") ?? stage.LongLifeFactor,
            Overrides = keys.Overrides(GearStage.OverrideKeys),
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
            keys.Required("addendum", "the addendum in modules"),
            keys.Required("dedendum", "the dedendum in modules"),
            keys.Required("root_radius", "the root radius in modules"),
            keys.Number("protuberance") ?? 0);
    }

    private static PinionShaft Shaft(TomlSection table)
    {
        var keys = new InheritedKeys(table.Allow("bearing_span_mm", "offset_mm", "diameter_mm", "k_prime"));
        var shaft = new PinionShaft(
            keys.Required("bearing_span_mm", "the distance between the bearings"),
            keys.Required("offset_mm", "the pinion's distance from mid-span"),
            keys.Required("diameter_mm", "the shaft's diameter"));
        return shaft with { LayoutConstant = keys.Number("k_prime") ?? shaft.LayoutConstant };
    }
}
