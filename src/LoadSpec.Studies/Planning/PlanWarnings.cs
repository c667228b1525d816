using LoadSpec.Damage;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Settings;

namespace LoadSpec.Studies.Planning;

/// <summary>What an engineer must know before signing a surface's test time.</summary>
internal static class PlanWarnings
{
    private const double MuchOfTheDamage = 0.3;

    public static IEnumerable<string> Of(SurfaceResult plan, Service service, LifeTarget life)
    {
        ModeResult governing = plan[plan.Governing];
        string mode = Spelling.Word(plan.Governing);

        // Lower blocks add cycles without lowering the highest stress, so the range is judged by the test at one torque.
        double cycles = Math.Max(plan.Pitting.TestCycles * plan.Pitting.BlockFactor, plan.Bending.TestCycles * plan.Bending.BlockFactor);
        if (cycles < AcceleratedTest.FewestFlankCycles * (1 - 1e-9))
        {
            double fewestRoot = AcceleratedTest.FewestRootCycles(plan.Test.HeatTreatment);
            string root = 2 * cycles < fewestRoot ? $" and {Figures.Round(fewestRoot)} of a root" : "";
            double limitNm = plan.Test.PowerLawLimitNm;
            double hours = Enum.GetValues<FailureMode>().Max(
                each => plan[each].TestHours * Math.Pow(plan.Test.TorqueNm / limitNm, plan[each].Exponent));
            string worth = plan.Test.Blocks.Count > 1 ? " in effect at the highest torque" : "";
            yield return $"The test is too short to be a fatigue test: {Figures.Round(cycles)} cycles{worth}, where the power law needs "
                + $"{Figures.Round(AcceleratedTest.FewestFlankCycles)} of a flank{root}. Below that it is a static overload. It is long "
                + $"enough ({Figures.Round(hours)} h) at a test torque of "
                + $"{Figures.Round(TestTorque.RoundDown(limitNm))} N·m or less.";
        }

        if (governing.AccelerationFactor < 1 - 1e-9)
        {
            yield return $"The test torque{(plan.Test.Blocks.Count > 1 ? ", taken over its blocks," : "")} is below the equivalent torque "
                + $"for {mode}, {Figures.Round(governing.EquivalentTorqueNm)} N·m, so the test has more cycles than service."
                + plan.Test.TorqueChoice switch
                {
                    TorqueChoice.Given => " Raise torque_nm.",
                    TorqueChoice.Duration => " Lower duration_h.",
                    _ => "",
                };
        }

        if (plan.PeakTorqueNm > plan.MaxTorqueNm * (1 + 1e-9))
        {
            int extra = plan.Spectrum.Count(row => row.TorqueNm > plan.MaxTorqueNm);
            yield return $"Loads reach {Figures.Round(plan.PeakTorqueNm.Value)} N·m, above max_torque_nm "
                + $"({Figures.Round(plan.MaxTorqueNm)} N·m). Nothing was clipped: the table goes on for "
                + $"{Figures.Count(extra, "more bin")}. Check for bad samples, the neutral and the limits.";
        }

        if (service.Counted?.Actuator.Model == TorqueModel.Proportional && service.Flights > 0
            && governing.DamageByPhase?.Ground >= MuchOfTheDamage)
        {
            yield return $"Cycles on the ground carry {Figures.Percent(governing.DamageByPhase.Ground)} of the {mode} damage. The "
                + "proportional model gives full torque to a control check, where there is no air load. If that is not so for this "
                + "actuator, use the aerodynamic model, or set ground = \"exclude\" under [counting].";
        }

        if (life.Unit == LifeUnit.Flights
            && service.Counted?.Loads.Flights.Count(flight => flight.BeginsInAir || flight.EndsInAir) is > 0 and int cut)
        {
            yield return $"The life is in flights, and the logs begin or end in the air in {Figures.Count(cut, "flight")}. Each such part "
                + "counts as a whole flight, which shortens the test. Leave those logs out, or give the life in hours.";
        }

        if (life.Failures > 0)
        {
            yield return "With failures allowed, this test time holds if a specimen that fails is repaired and runs on to the end. "
                + (life.RequiredWithoutRepair is { } required
                    ? $"If it leaves the test instead, the others must run {Figures.Round(plan.TestHours * required / life.Required)} h."
                    : "If it leaves the test instead, the test shows nothing, as every specimen may fail.");
        }

        if (plan.Test.CountBasis == CountBasis.Cycles)
        {
            yield return "count_basis = \"cycles\" takes a whole cycle as one load application, so this test does half the damage of "
                + "service. Use it only to compare with an older specification.";
        }

        if (Math.Min(plan.Pitting.SeverityFactor, plan.Bending.SeverityFactor) < 1 - 1e-9)
        {
            yield return "The flight at severity_percentile is milder than the mean, which a few severe flights raise, so this test does "
                + "less damage than the logged service. Raise the percentile, or remove it.";
        }
    }
}
