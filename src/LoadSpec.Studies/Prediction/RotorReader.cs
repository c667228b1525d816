using System.Numerics;
using LoadSpec.Reliability.Prediction;
using LoadSpec.Reliability.Prediction.Rotors;
using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies.Prediction;

internal static class RotorReader
{
    public const int MostRotors = 10;

    private const int DefaultElements = 16;
    private const double NearCritical = 0.15;

    /// <summary>A double has 16 digits, and this leaves five for the softest part.</summary>
    private const double WidestStiffnessRatio = 1e11;

    public static RotorResponse Read(TomlSection section, ItemLedger items, List<string> warnings)
    {
        Rotor rotor = Describe(section);
        double speedRpm = BearingReader.SpeedRpm(section);
        RotorResponse response = Solve(section, rotor, speedRpm);
        foreach ((TomlSection bearing, BearingLife life) in section.Sections("bearing").Zip(response.Bearings))
        {
            if (life.IsRated)
            {
                items.Add(bearing, "rotor.bearing", life.Law);
            }
            else
            {
                warnings.Add($"Bearing \"{life.Name}\" has no dynamic_rating_n, so it has no life and is left out of the reliability.");
            }
        }

        foreach (double critical in response.CriticalSpeedsRpm.Where(rpm => Math.Abs(speedRpm - rpm) < NearCritical * rpm).Take(1))
        {
            warnings.Add($"Rotor \"{rotor.Name}\" runs within {Figures.Percent(NearCritical)} of a critical speed, "
                + $"{Figures.Round(critical)} rpm. Its bearing loads and lives then hang on the exact stiffness and damping.");
        }

        return response;
    }

    private static RotorResponse Solve(TomlSection section, Rotor rotor, double speedRpm)
    {
        if (rotor.NodesM().Skip(Rotor.MostElements + 1).Any())
        {
            throw section.Error(
                "longest_element_mm", $"the shaft may have {Rotor.MostElements} elements at most. Allow longer ones, or join sections.");
        }

        var model = new RotorModel(rotor);
        if (rotor.Supports.DistinctBy(support => model.XAt(support.AtM)).Count() < 2)
        {
            throw section.Error("bearing", "the shaft is free to tip. Give it a [[rotor.bearing]] at two places or more.");
        }

        if (model.StiffestShaftNPerM > WidestStiffnessRatio * rotor.SoftestNPerM)
        {
            throw section.Error("an element is so much stiffer than the softest part that rounding would spoil the result. "
                + "Check the units, and move places that almost meet onto each other.");
        }

        const string Unsolved =
            "the rotor has no steady response. Check the units, and give the bearings damping if it runs at a critical speed.";
        try
        {
            var response = RotorResponse.Of(rotor, model, speedRpm);
            return response.Bearings.All(bearing => double.IsFinite(bearing.EquivalentLoadN)) ? response : throw section.Error(Unsolved);
        }
        catch (Exception fault) when (fault is ArgumentException or MathNet.Numerics.NonConvergenceException)
        {
            // MathNet's words for a matrix that is not positive definite, and for eigenvalues that it cannot find.
            throw section.Error(Unsolved);
        }
    }

    private static Rotor Describe(TomlSection rotor)
    {
        rotor.Allow(
            "name", "speed_rpm", "beam", "density_kg_m3", "youngs_modulus_mpa", "shear_modulus_mpa", "longest_element_mm", "lateral_g",
            "shaft", "disc", "unbalance", "bearing");
        ShaftSection[] shaft = [.. Each("shaft").Select(Section)];
        double lengthM = shaft.Length > 0
            ? shaft.Sum(section => section.LengthM)
            : throw rotor.Missing("shaft", "its sections in order, as [{ length_mm = 50, diameter_mm = 6 }]");
        BeamTheory beam = rotor.Choice<BeamTheory>("beam") ?? BeamTheory.Timoshenko;
        double youngs = rotor.Needed("youngs_modulus_mpa", 300, 1e7, "the shaft's Young's modulus, such as 210000 for steel");

        // Poisson's ratio from 0.5 to 0.
        double? shear = rotor.Within("shear_modulus_mpa", youngs / 3, youngs / 2);
        return new Rotor
        {
            Name = rotor.NeededName(),
            Beam = beam,
            DensityKgM3 = rotor.Needed("density_kg_m3", 100, 30_000, "the shaft's density, such as 7850 for steel"),
            YoungsModulusPa = 1e6 * youngs,
            ShearModulusPa = beam != BeamTheory.Timoshenko ? 0
                : 1e6 * shear ?? throw rotor.Missing("shear_modulus_mpa", "it, or beam = \"rayleigh\" to leave shear out"),
            Shaft = shaft,
            LongestElementM = 1e-3 * rotor.Within("longest_element_mm", 1e-3, 1e6) ?? lengthM / DefaultElements,
            LateralG = rotor.Within("lateral_g", 0, 1e4) ?? 1,
            Discs = [.. Each("disc").Select(disc => DiscOf(disc, lengthM))],
            Unbalances = Each("unbalance") is { Length: > 0 } unbalances
                ? [.. unbalances.Select(unbalance => UnbalanceOf(unbalance, lengthM))]
                : throw rotor.Missing("unbalance", "it as [{ at_mm = 25, amount_g_mm = 0.1 }]"),
            Supports = [.. Each("bearing").Select(bearing => SupportOf(bearing, lengthM))],
        };

        TomlSection[] Each(string key) => rotor.AtMost(Rotor.MostElements, key);
    }

    private static ShaftSection Section(TomlSection section)
    {
        double diameter = section.Allow("length_mm", "diameter_mm", "bore_mm").Needed("diameter_mm", 0.1, 1e4, "the outer diameter");
        double bore = section.Number("bore_mm", mm => mm >= 0 && mm <= 0.999 * diameter, "0 or more, and less than diameter_mm") ?? 0;
        return new ShaftSection(1e-3 * section.Needed("length_mm", 0.01, 1e5, "the section's length"), 1e-3 * diameter, 1e-3 * bore);
    }

    private static Disc DiscOf(TomlSection disc, double lengthM)
    {
        disc.Allow("at_mm", "mass_kg", "polar_inertia_kg_m2", "transverse_inertia_kg_m2");
        double polar = disc.Needed("polar_inertia_kg_m2", 0, 1e9, "the inertia about the shaft, or 0 for a point mass");
        double transverse = disc.Needed("transverse_inertia_kg_m2", 0, 1e9, "the inertia about a diameter, or 0 for a point mass");

        // 1 % is left for rounded figures.
        return polar <= 2.02 * transverse
            ? new Disc(Place(disc, lengthM), disc.Needed("mass_kg", 0, 1e7, "the disc's mass"), polar, transverse)
            : throw disc.Error("polar_inertia_kg_m2", "no body has a polar inertia above twice its transverse one. Check both figures.");
    }

    private static Unbalance UnbalanceOf(TomlSection unbalance, double lengthM)
    {
        double gMm = unbalance.Allow("at_mm", "amount_g_mm", "angle_deg").Needed("amount_g_mm", 0, 1e12, "the mass times its eccentricity");
        double angle = double.DegreesToRadians(unbalance.Within("angle_deg", -360, 360) ?? 0);
        return new Unbalance(Place(unbalance, lengthM), Complex.FromPolarCoordinates(1e-6 * gMm, angle));
    }

    private static BearingSupport SupportOf(TomlSection bearing, double lengthM)
    {
        RatedBearing rated = BearingReader.Rated(bearing, "at_mm", "stiffness_n_per_m", "damping_n_s_per_m");
        double[] damping = bearing.BothPlanes("damping_n_s_per_m", 0, 1e9) ?? [0, 0];
        return new BearingSupport(Place(bearing, lengthM), BearingReader.Stiffness(bearing), damping, rated);
    }

    private static double Place(TomlSection thing, double lengthM) =>
        Math.Min(lengthM, 1e-3 * thing.Needed("at_mm", 0, 1e3 * lengthM * (1 + 1e-9), "its distance from the shaft's first end"));
}
