using LoadSpec.Reliability.Prediction;
using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies.Prediction;

internal static class BearingReader
{
    private const double MostN = 1e12;

    /// <summary>Each <c>[[bearing]]</c>: one whose load or displacement is known without a rotor.</summary>
    public static BearingLife[] ReadLoaded(TomlSection root, ItemLedger items) =>
        [.. root.AtMost(ItemReader.MostOfAKind, "bearing").Select(bearing => Loaded(bearing, items))];

    /// <summary>The keys that all bearings share. Any but these and <paramref name="otherKeys"/> is refused.</summary>
    public static RatedBearing Rated(TomlSection bearing, params string[] otherKeys) => new(
        bearing.Allow(["name", "kind", "dynamic_rating_n", "added_load_n", .. otherKeys]).NeededName(),
        bearing.Choice<BearingKind>("kind") ?? BearingKind.Ball,
        bearing.Within("dynamic_rating_n", 1e-3, MostN),
        bearing.Within("added_load_n", 0, MostN) ?? 0);

    public static double SpeedRpm(TomlSection section) => section.Needed("speed_rpm", 1e-3, 1e7, "the running speed");

    public static double[] Stiffness(TomlSection bearing) =>
        bearing.BothPlanes("stiffness_n_per_m", 1e-3, 1e18) ?? throw bearing.Missing("stiffness_n_per_m", "one number, or two as [x, y]");

    private static BearingLife Loaded(TomlSection bearing, ItemLedger items)
    {
        RatedBearing rated = Rated(bearing, "speed_rpm", "load_n", "displacement_um", "stiffness_n_per_m");
        if (rated.DynamicRatingN is null)
        {
            throw bearing.Missing("dynamic_rating_n", "the basic dynamic load rating C from the catalogue");
        }

        double[] load;
        if (bearing.OneOf("load_n", "displacement_um") == "load_n")
        {
            bearing.OneOf("load_n", "stiffness_n_per_m");
            load = [bearing.Within("load_n", 0, MostN)!.Value, 0];
        }
        else
        {
            load = bearing.Numbers("displacement_um")!.Length == 2
                ? [.. bearing.BothPlanes("displacement_um", 0, 1e6)!.Zip(Stiffness(bearing), (um, k) => 1e-6 * um * k)]
                : throw bearing.Error("displacement_um", "give the amplitudes in both planes, as [x, y].");
        }

        var life = BearingLife.OfAmplitudes(rated, SpeedRpm(bearing), load[0], load[1]);
        items.Add(bearing, "bearing", life.Law);
        return life;
    }
}
