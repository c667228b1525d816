using LoadSpec.Damage;
using LoadSpec.Spectra;
using LoadSpec.Torque;

namespace LoadSpec.Planning;

/// <summary>What an engineer must know before signing a test time.</summary>
internal static class PlanWarnings
{
    private const double MuchOfTheDamage = 0.3;

    // The upper edges of well-filled bins add 10 to 30 % to a test, which is the method's own margin.
    private const double CoarseBins = 1.5;
    private const int MostBins = 1024;

    public static IEnumerable<Finding> Of(PlannedTest plan, ServiceLoads service, LifeTarget life) =>
        [.. OfTorque(plan), .. OfLoads(plan, service), .. OfLife(plan, service, life), .. OfChoices(plan), .. OfBins(plan, service)];

    private static IEnumerable<Finding> OfTorque(PlannedTest plan)
    {
        bool hasBlocks = plan.Test.Blocks.Count > 1, isFixed = plan.Test.Programme == Programme.Fixed;
        Demand demand = plan.AfTable.Planned.Demand;

        // Lower blocks add cycles without lowering the highest stress, so the range is judged by the test at one torque.
        double cycles = demand.CyclesAt(plan.Test.PeakNm);
        if (cycles < AcceleratedTest.FewestFlankCycles * (1 - 1e-9))
        {
            double fewestRoot = AcceleratedTest.FewestRootCycles(plan.Test.HeatTreatment);
            string root = 2 * cycles < fewestRoot ? $" and {Figures.Round(fewestRoot)} of a root" : "";
            string worth = hasBlocks ? " in effect at the highest torque" : "";
            double limitNm = plan.Test.PowerLawLimitNm;
            string hours = isFixed ? $" ({Figures.Round(demand.Hours(limitNm))} h)" : "";
            yield return Finding.Of(
                FindingKind.TestTorque,
                $"The test is too short to be a fatigue test: {Figures.Round(cycles)} cycles{worth}, where the power law needs "
                    + $"{Figures.Round(AcceleratedTest.FewestFlankCycles)} of a flank{root}. Below that it is a static overload.",
                $"It is long enough{hours} at a test torque of {Figures.Round(Figures.RoundDown(limitNm))} N·m or less.");
        }

        PlannedMode governing = plan.Governing;
        if (isFixed && governing.AccelerationFactor < 1 - 1e-9)
        {
            string fix = plan.Test.TorqueChoice switch
            {
                TorqueChoice.Given => "Raise torque_nm.",
                TorqueChoice.Duration => "Lower duration_h.",
                _ => "",
            };
            yield return Finding.Of(
                FindingKind.TestTorque,
                $"The test torque{(hasBlocks ? ", taken over its blocks," : "")} is below the equivalent torque for "
                    + $"{governing.Mode.Name}, {Figures.Round(governing.EquivalentTorqueNm)} N·m, so the test has more cycles than "
                    + "service.",
                fix);
        }
    }

    private static IEnumerable<Finding> OfLoads(PlannedTest plan, ServiceLoads service)
    {
        if (service.Logged is { } logged && logged.PeakTorqueNm > logged.MaxTorqueNm * (1 + 1e-9))
        {
            int extra = service.Spectrum.TorquesNm.Count(torqueNm => torqueNm > logged.MaxTorqueNm);
            yield return Finding.Of(
                FindingKind.Overload,
                $"Loads reach {Figures.Round(logged.PeakTorqueNm)} N·m, above max_torque_nm ({Figures.Round(logged.MaxTorqueNm)} "
                    + $"N·m). Nothing was clipped: the table goes on for {Figures.Count(extra, "more bin")}.",
                "Check for bad samples, the neutral and the limits.");
        }

        double groundShare = plan.Governing.DamageByPhase?.Ground ?? 0;
        if (service.Model == TorqueModel.Proportional && service.RecordedFlights > 0 && groundShare >= MuchOfTheDamage)
        {
            yield return Finding.Of(
                FindingKind.GroundDamage,
                $"Cycles on the ground carry {Figures.Percent(groundShare)} of the {plan.Governing.Mode.Name} damage. The "
                    + "proportional model gives full torque to a control check, where there is no air load.",
                "If that is not so for this actuator, use the aerodynamic model, or set ground = \"exclude\" under [counting].");
        }
    }

    private static IEnumerable<Finding> OfBins(PlannedTest plan, ServiceLoads service)
    {
        Sensitivity? exact = plan.Uncertainty?.Sensitivity.FirstOrDefault(row => row.Choice == "binning");
        if (exact is not { Ratio: > 0 and < 1 / CoarseBins } || service.Logged is not { } logged)
        {
            yield break;
        }

        // An upper edge adds half a bin on average, so the damage grows by about p·width / 2T. This keeps it near 10 %.
        double exponent = (plan.Governing.Mode as PowerLaw)?.Exponent ?? 1;
        double enough = 5 * exponent * logged.MaxTorqueNm / (plan.Governing.EquivalentTorqueExactNm ?? service.Spectrum.LargestNm);
        double bins = Math.Min(MostBins, Math.Pow(2, Math.Ceiling(Math.Log2(Math.Max(enough, 2 * logged.Counting.Bins)))));
        List<string> fixes = bins > logged.Counting.Bins ? [$"bins = {Figures.Exact(bins)}"] : [];
        fixes.Add("level = \"flank\", which needs no bins,");

        // In the proportional model the top of the bins also scales the torque.
        string top = service.Model == TorqueModel.Proportional || logged.PeakTorqueNm > logged.MaxTorqueNm / 2
            ? ""
            : $" Or lower max_torque_nm towards the largest load, {Figures.Round(logged.PeakTorqueNm, 3)} N·m.";
        Finding coarse = Finding.Of(
            FindingKind.CoarseBins,
            $"The bins are too coarse: the cycles reach bin {logged.Bins.BinOf(service.Spectrum.LargestNm)} of {logged.Counting.Bins} up "
                + $"to a max_torque_nm of {Figures.Round(logged.MaxTorqueNm)} N·m, and each counts at its bin's upper edge. That makes the "
                + $"test {Figures.Round(plan.TestHours)} h, where the unbinned cycles need {Figures.Round(exact.TestHours)} h.",
            $"Put {string.Join(", or ", fixes)} under [counting].{top}");
        yield return coarse with { Severity = FindingSeverity.Serious, TestHoursWithout = exact.TestHours, Ratio = exact.Ratio };
    }

    private static IEnumerable<Finding> OfLife(PlannedTest plan, ServiceLoads service, LifeTarget life)
    {
        static bool IsCut(FlightLoads one) => one.Flight is { BeginsInAir: true } or { EndsInAir: true };
        if (life.Unit == LifeUnit.Flights && service.Flights.Count(IsCut) is > 0 and int cut)
        {
            yield return Finding.Of(
                FindingKind.Life,
                $"The life is in flights, and the logs begin or end in the air in {Figures.Count(cut, "flight")}. Each such part "
                    + "counts as a whole flight, which shortens the test.",
                "Leave those logs out, or give the life in hours.");
        }

        if (life.Failures > 0)
        {
            string otherwise = life.RequiredWithoutRepair is { } required
                ? $"the others must run {Figures.Round(plan.TestHours * required / life.Required)} h"
                : "the test shows nothing, as every specimen may fail";
            yield return Finding.Of(
                FindingKind.Life,
                "With failures allowed, this test time holds if a specimen that fails is repaired and runs on to the end. If it "
                    + $"leaves the test instead, {otherwise}.");
        }
    }

    private static IEnumerable<Finding> OfChoices(PlannedTest plan)
    {
        if (plan.Test.CountBasis == CountBasis.Cycles)
        {
            yield return Finding.Of(
                FindingKind.Life,
                "count_basis = \"cycles\" takes a whole cycle as one load application, so this test does half the damage of "
                    + "service.",
                "Use it only to compare with an older specification.");
        }

        if (plan.Modes.Min(mode => mode.SeverityFactor) < 1 - 1e-9)
        {
            yield return Finding.Of(
                FindingKind.Life,
                "The flight at severity_percentile is milder than the mean, which a few severe flights raise, so this test does "
                    + "less damage than the logged service.",
                "Raise the percentile, or remove it.");
        }
    }
}
