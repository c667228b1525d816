using LoadSpec.Reliability.Prediction;
using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies.Prediction;

internal static class BearingReader
{
    /// <summary>A <c>[[bearing]]</c>: one whose load or displacement is known without a rotor.</summary>
    public static void ReadLoaded(TomlSection bearing, SystemModel model)
    {
        RatedBearing rated = Rated(bearing, "speed_rpm", "load_n", "displacement_um", "stiffness_n_per_m");
        if (bearing.OneOf("load_n", "displacement_um") == "load_n")
        {
            bearing.OneOf("load_n", "stiffness_n_per_m");
            model.AddBearing(rated, SpeedRpm(bearing), bearing.Number("load_n")!.Value);
            return;
        }

        if (bearing.Numbers("displacement_um") is not [double x, double y])
        {
            throw bearing.Error("displacement_um", "give the amplitudes in both planes, as [x, y].");
        }

        model.AddBearing(rated, SpeedRpm(bearing), (x, y), Stiffness(bearing));
    }

    /// <summary>The keys that all bearings share. Any but these and <paramref name="otherKeys"/> is refused.</summary>
    public static RatedBearing Rated(TomlSection bearing, params string[] otherKeys) => new(
        bearing.Allow(["name", "kind", "dynamic_rating_n", "added_load_n", .. otherKeys]).NeededName(),
        bearing.Choice<BearingKind>("kind") ?? BearingKind.Ball,
        bearing.Number("dynamic_rating_n"),
        bearing.Number("added_load_n") ?? 0);

    public static double SpeedRpm(TomlSection section) => section.Needed("speed_rpm", "the running speed");

    public static (double X, double Y) Stiffness(TomlSection bearing) =>
        bearing.BothPlanes("stiffness_n_per_m") ?? throw bearing.Missing("stiffness_n_per_m", "one number, or two as [x, y]");
}
