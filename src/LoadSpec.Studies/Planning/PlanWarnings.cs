using LoadSpec.Damage;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Settings;

namespace LoadSpec.Studies.Planning;

/// <summary>What an engineer must know before signing a surface's test time.</summary>
internal static class PlanWarnings
{
    private const double MuchOfTheDamage = 0.3;

    public static IEnumerable<string> Of(SurfaceResult plan, Service service)
    {
        ModeResult governing = plan[plan.Governing];
        string mode = Fingerprint.Word(plan.Governing);
        if (plan.TestCycles < AcceleratedTest.FewestFlankCycles * (1 - 1e-9))
        {
            double fewestRoot = AcceleratedTest.FewestRootCycles(plan.Test.HeatTreatment);
            string root = 2 * plan.TestCycles < fewestRoot ? $" and {Figures.Round(fewestRoot)} of a root" : "";
            yield return $"The test is too short to be a fatigue test: {Figures.Round(plan.TestCycles)} cycles, where the power law needs "
                + $"{Figures.Round(AcceleratedTest.FewestFlankCycles)} of a flank{root}. Below that it is a static overload. It is long enough "
                + $"({Figures.Round(AcceleratedTest.Hours(AcceleratedTest.FewestFlankCycles, plan.Test.FrequencyHz))} h) at a test torque of "
                + $"{Figures.Round(RoundDown(plan.Test.PowerLawLimitNm))} N·m or less.";
        }

        if (governing.AccelerationFactor < 1 - 1e-9)
        {
            yield return $"The test torque is below the equivalent torque for {mode}, {Figures.Round(governing.EquivalentTorqueNm)} N·m, so the "
                + "test has more cycles than service. Raise torque_nm.";
        }

        if (plan.PeakTorqueNm > plan.MaxTorqueNm * (1 + 1e-9))
        {
            int extra = plan.Spectrum.Count(row => row.TorqueNm > plan.MaxTorqueNm);
            yield return $"Loads reach {Figures.Round(plan.PeakTorqueNm.Value)} N·m, above max_torque_nm ({Figures.Round(plan.MaxTorqueNm)} N·m). "
                + $"Nothing was clipped: the table goes on for {Figures.Count(extra, "more bin")}. Check for bad samples, the neutral and the limits.";
        }

        if (service.Counted?.Actuator.Model == TorqueModel.Proportional && service.Flights > 0 && governing.DamageByPhase?.Ground >= MuchOfTheDamage)
        {
            yield return $"Cycles on the ground carry {Figures.Percent(governing.DamageByPhase.Ground)} of the {mode} damage. The proportional model "
                + "gives full torque to a control check, where there is no air load. If that is not so for this actuator, use the aerodynamic "
                + "model, or set ground = \"exclude\" under [counting].";
        }

        if (plan.Test.CountBasis == CountBasis.Cycles)
        {
            yield return "count_basis = \"cycles\" takes a whole cycle as one load application, so this test does half the damage of service. "
                + "Use it only to compare with an older specification.";
        }

        if (Math.Min(plan.Pitting.SeverityFactor, plan.Bending.SeverityFactor) < 1 - 1e-9)
        {
            yield return "The flight at severity_percentile is milder than the mean, which a few severe flights raise, so this test does less "
                + "damage than the logged service. Raise the percentile, or remove it.";
        }
    }

    /// <summary>To four digits, so that the figure as printed is within the limit too.</summary>
    private static double RoundDown(double value)
    {
        double step = Math.Pow(10, Math.Floor(Math.Log10(value)) - 3);
        return Math.Floor(value / step) * step;
    }
}
