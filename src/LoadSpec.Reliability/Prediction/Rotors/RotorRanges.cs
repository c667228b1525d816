namespace LoadSpec.Reliability.Prediction.Rotors;

/// <summary>The values that a rotor may have. The ranges are wide, and serve to keep every product of them finite.</summary>
internal static class RotorRanges
{
    public static void Check(Rotor rotor, InputPath at)
    {
        CheckEach("shaft", rotor.Shaft, Check);
        if (rotor.Shaft.Count == 0)
        {
            throw at.Missing("shaft", "its sections in order, as [{ length_mm = 50, diameter_mm = 6 }]");
        }

        at.Known("beam", rotor.Beam);
        at.Within("youngs_modulus_mpa", rotor.YoungsModulusMpa, 300, 1e7);

        // Poisson's ratio from 0.5 to 0.
        at.Within("shear_modulus_mpa", rotor.ShearModulusMpa, rotor.YoungsModulusMpa / 3, rotor.YoungsModulusMpa / 2);
        at.Within("density_kg_m3", rotor.DensityKgM3, 100, 30_000);
        if (rotor is { Beam: BeamTheory.Timoshenko, ShearModulusMpa: null })
        {
            throw at.Missing("shear_modulus_mpa", "it, or beam = \"rayleigh\" to leave shear out");
        }

        at.Within("longest_element_mm", rotor.LongestElementMm, 1e-3, 1e6);
        at.Within("lateral_g", rotor.LateralG, 0, 1e4);

        // The sum of the sections may round to just short of a place at the far end.
        double endMm = 1e3 * rotor.LengthM * (1 + 1e-9);
        CheckEach("disc", rotor.Discs, (disc, entry) => Check(disc, endMm, entry));
        CheckEach("unbalance", rotor.Unbalances, (unbalance, entry) => Check(unbalance, endMm, entry));
        if (rotor.Unbalances.Count == 0)
        {
            throw at.Missing("unbalance", "it as [{ at_mm = 25, amount_g_mm = 0.1 }]");
        }

        CheckEach("bearing", rotor.Supports, (support, entry) => Check(support, endMm, entry));

        void CheckEach<T>(string key, IReadOnlyList<T> entries, Action<T, InputPath> check)
        {
            if (entries.Count > Rotor.MostElements)
            {
                throw at.Error(key, $"there may be {Figures.Round(Rotor.MostElements)} of these at most.");
            }

            foreach ((int i, T entry) in entries.Index())
            {
                check(entry, at.In(key, i));
            }
        }
    }

    private static void Check(ShaftSection section, InputPath at)
    {
        at.Within("diameter_mm", section.DiameterMm, 0.1, 1e4);
        bool leavesWall = section.BoreMm >= 0 && section.BoreMm <= 0.999 * section.DiameterMm;
        at.Require("bore_mm", section.BoreMm, leavesWall, "0 or more, and less than diameter_mm");
        at.Within("length_mm", section.LengthMm, 0.01, 1e5);
    }

    private static void Check(Disc disc, double endMm, InputPath at)
    {
        at.Within("polar_inertia_kg_m2", disc.PolarKgM2, 0, 1e9);
        at.Within("transverse_inertia_kg_m2", disc.TransverseKgM2, 0, 1e9);

        // 1 % is left for rounded figures.
        if (disc.PolarKgM2 > 2.02 * disc.TransverseKgM2)
        {
            throw at.Error("polar_inertia_kg_m2", "no body has a polar inertia above twice its transverse one. Check both figures.");
        }

        at.Within("at_mm", disc.AtMm, 0, endMm);
        at.Within("mass_kg", disc.MassKg, 0, 1e7);
    }

    private static void Check(Unbalance unbalance, double endMm, InputPath at)
    {
        at.Within("amount_g_mm", unbalance.AmountGMm, 0, 1e12);
        at.Within("angle_deg", unbalance.AngleDeg, -360, 360);
        at.Within("at_mm", unbalance.AtMm, 0, endMm);
    }

    private static void Check(BearingSupport support, double endMm, InputPath at)
    {
        support.Bearing.Check(at);
        at.BothWithin("damping_n_s_per_m", support.DampingNSPerM, 0, 1e9);
        at.Within("at_mm", support.AtMm, 0, endMm);
        RatedBearing.CheckStiffness(support.StiffnessNPerM, at);
    }
}
