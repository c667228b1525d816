using System.Globalization;
using LoadSpec.Reliability.Gears;
using LoadSpec.Studies.Gears;
using LoadSpec.Studies.Toml;

namespace LoadSpec.Tests.Reliability.Gears;

/// <summary>Trains from TOML text, and comparison with printed figures.</summary>
internal static class Trains
{
    /// <summary>The FZG type C test gears, at 200 N·m and 1,500 rpm on the pinion. The stage's table comes last.</summary>
    public const string Fzg = """
        material = "case-carburized"
        accuracy_grade = 5
        flank_rz_um = 3
        root_rz_um = 10
        viscosity_mm2_s = 100
        load = { torque_nm = 300, speed_rpm = 1000, cycles = 1e6 }
        [[stage]]
        module_mm = 4.5
        face_width_mm = 14
        center_distance_mm = 91.5
        rack = { addendum = 1, dedendum = 1.25, root_radius = 0.375 }
        pinion = { teeth = 16, profile_shift = 0.1817, tip_diameter_mm = 82.6353 }
        gear = { teeth = 24, profile_shift = 0.1715, tip_diameter_mm = 118.5435 }

        """;

    public const string FzgWithoutLoadFactors = Fzg + "override = { K_v = 1, K_Hbeta = 1, K_Halpha = 1, K_Falpha = 1, sigma_Flim = 430 }\n";

    public static GearTrain Read(string toml) => GearTrainReader.Read(TomlFile.Parse(toml, "train.toml"));

    public static GearTrainRating Rate(string toml) => GearTrainFile.Rate(TomlFile.Parse(toml, "train.toml"));

    public static StageRating Stage(string toml) => Rate(toml).Stages[0];

    /// <summary>Within one unit of the last printed digit or the relative tolerance, whichever is larger.</summary>
    public static void Near(string printed, double actual, double relative = 0.0005, string what = "")
    {
        double expected = double.Parse(printed, CultureInfo.InvariantCulture);
        string[] parts = printed.Split('e');
        int decimals = parts[0].Contains('.') ? parts[0].Length - parts[0].IndexOf('.') - 1 : 0;
        double unit = Math.Pow(10, (parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0) - decimals);
        double tolerance = Math.Max(unit, relative * Math.Abs(expected));
        Assert.True(Math.Abs(actual - expected) <= tolerance, $"{what}: expected {printed}, got {actual}");
    }

    /// <summary>Checks "key figure" for the stage and "key pinion/gear" for its gears, parted by semicolons or lines.</summary>
    public static void Shows(StageRating stage, string figures, double relative = 0.0005)
    {
        foreach (string entry in figures.Split([';', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            string key = entry.Split(' ')[0];
            string[] printed = entry.Split(' ')[1].Split('/');
            double[] actual = printed.Length == 1 ? [Figure(stage.Working, key)] : [Figure(stage.Pinion, key), Figure(stage.Gear, key)];
            Assert.All(printed.Zip(actual), pair => Near(pair.First, pair.Second, relative, key));
        }
    }

    private static double Figure(RatingWorking working, string key) =>
        working.Factors.TryGetValue(key, out double x) ? x : working.Values[key];

    private static double Figure(GearRating gear, string key) => key switch
    {
        "N_L" => gear.Pitting.LoadCycles,
        "sigma_H0" => gear.Pitting.NominalStressMpa,
        "sigma_H" => gear.Pitting.StressMpa,
        "sigma_HG" => gear.Pitting.LimitMpa,
        "S_H" => gear.Pitting.SafetyFactor,
        "sigma_F0" => gear.Bending.NominalStressMpa,
        "sigma_F" => gear.Bending.StressMpa,
        "sigma_FG" => gear.Bending.LimitMpa,
        "S_F" => gear.Bending.SafetyFactor,
        _ => Figure(gear.Working, key),
    };
}
