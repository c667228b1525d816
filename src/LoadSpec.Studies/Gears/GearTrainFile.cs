using LoadSpec.Reliability.Gears;
using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies.Gears;

/// <summary>A TOML file that holds a gear train and a load.</summary>
public static class GearTrainFile
{
    /// <summary>Rates the train at the load in its <c>[load]</c> table, by ISO 6336.</summary>
    /// <exception cref="StudyException">The file is wrong, or a gear is impossible.</exception>
    public static GearTrainRating Rate(string path) => Rate(TomlFile.Load(path));

    internal static GearTrainRating Rate(TomlSection root)
    {
        GearTrain train = GearTrainReader.Read(root);
        TomlSection table = root.Section("load")
            ?? throw root.Missing("load", "a [load] table with torque_nm, speed_rpm, and hours or cycles");
        var keys = new InheritedKeys(table.Allow("torque_nm", "speed_rpm", "hours", "cycles", "reversed", "stroke_deg", "peak_torque_nm"));
        DutyLevel load = Load(keys);
        return LoadCapacity.Rate(train, load, keys.Between("peak_torque_nm", load.TorqueNm, 1e9) ?? 0);
    }

    private static DutyLevel Load(InheritedKeys keys)
    {
        double torque = keys.Required("torque_nm", 1e-6, 1e9, "the torque at the output shaft");
        double speed = keys.Required("speed_rpm", 1e-6, 1e6, "the mean speed of the output shaft");
        double? stroke = keys.Between("stroke_deg", 1e-3, 1e9);
        bool isReversed = keys.Flag("reversed") ?? false;
        return (keys.Between("hours", 1e-6, 1e9), keys.Between("cycles", 1, 1e15)) switch
        {
            ({ } hours, null) => DutyLevel.ForHours(torque, speed, hours, isReversed, stroke),
            (null, { } cycles) => DutyLevel.ForCycles(torque, speed, cycles, isReversed, stroke),
            (null, null) => throw keys.Own.Missing("hours", "the running time, or cycles: the load cycles on a flank of the output gear"),
            _ => throw keys.Own.Error("cycles", "hours is given too. Keep one of them."),
        };
    }
}
