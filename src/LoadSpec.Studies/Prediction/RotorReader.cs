using LoadSpec.Reliability.Prediction;
using LoadSpec.Reliability.Prediction.Rotors;
using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies.Prediction;

internal static class RotorReader
{
    public static void Read(TomlSection section, SystemModel model)
    {
        section.Allow(
            "name", "speed_rpm", "beam", "density_kg_m3", "youngs_modulus_mpa", "shear_modulus_mpa", "longest_element_mm", "lateral_g",
            "shaft", "disc", "unbalance", "bearing");
        var rotor = new Rotor
        {
            Shaft = [.. section.Sections("shaft").Select(ShaftSectionOf)],
            Beam = section.Choice<BeamTheory>("beam") ?? BeamTheory.Timoshenko,
            YoungsModulusMpa = section.Needed("youngs_modulus_mpa", "the shaft's Young's modulus, such as 210000 for steel"),
            ShearModulusMpa = section.Number("shear_modulus_mpa"),
            Name = section.NeededName(),
            DensityKgM3 = section.Needed("density_kg_m3", "the shaft's density, such as 7850 for steel"),
            LongestElementMm = section.Number("longest_element_mm"),
            Discs = [.. section.Sections("disc").Select(DiscOf)],
            Unbalances = [.. section.Sections("unbalance").Select(UnbalanceOf)],
            Supports = [.. section.Sections("bearing").Select(SupportOf)],
        };
        model.AddRotor(rotor with { LateralG = section.Number("lateral_g") ?? rotor.LateralG }, BearingReader.SpeedRpm(section));
    }

    private static ShaftSection ShaftSectionOf(TomlSection section) => new(
        section.Allow("length_mm", "diameter_mm", "bore_mm").Needed("length_mm", "the section's length"),
        section.Needed("diameter_mm", "the outer diameter"),
        section.Number("bore_mm") ?? 0);

    private static Disc DiscOf(TomlSection disc) => new(
        PlaceMm(disc.Allow("at_mm", "mass_kg", "polar_inertia_kg_m2", "transverse_inertia_kg_m2")),
        disc.Needed("mass_kg", "the disc's mass"),
        disc.Needed("polar_inertia_kg_m2", "the inertia about the shaft, or 0 for a point mass"),
        disc.Needed("transverse_inertia_kg_m2", "the inertia about a diameter, or 0 for a point mass"));

    private static Unbalance UnbalanceOf(TomlSection unbalance) => new(
        PlaceMm(unbalance.Allow("at_mm", "amount_g_mm", "angle_deg")),
        unbalance.Needed("amount_g_mm", "the mass times its eccentricity"),
        unbalance.Number("angle_deg") ?? 0);

    private static BearingSupport SupportOf(TomlSection bearing)
    {
        RatedBearing rated = BearingReader.Rated(bearing, "at_mm", "stiffness_n_per_m", "damping_n_s_per_m");
        return new(PlaceMm(bearing), BearingReader.Stiffness(bearing), bearing.BothPlanes("damping_n_s_per_m") ?? (0, 0), rated);
    }

    private static double PlaceMm(TomlSection thing) => thing.Needed("at_mm", "its distance from the shaft's first end");
}
