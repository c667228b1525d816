using LoadSpec.Signals;

namespace LoadSpec.Planning;

/// <summary>What a test leaves unproved.</summary>
internal static class CoverageWarnings
{
    public static IEnumerable<Finding> Of(PlannedTest plan, ServiceLoads service, ServiceDamage damage)
    {
        if (plan.Coverage is null)
        {
            string names = Spelling.Quoted(damage.Uncounted.Select(part => part.Name));
            yield return Finding.Of(
                FindingKind.Coverage,
                $"Coverage is not known, as these loads lack the damage sums of {names}. They were counted for other exponents or "
                    + "parts, or by an earlier release.",
                "Count the logs again, with \"loadspec run\".");
        }
        else if (plan.Coverage.Where(part => part.IsShort).ToArray() is [_, ..] parts)
        {
            string shares = string.Join("; ", parts.Select(part => $"{part.Part} ({Figures.Round(100 * part.Ratio!.Value, 3)} %)"));
            yield return Finding.Of(
                FindingKind.NotCovered,
                $"The test gives {Figures.Count(parts.Length, "part")} less damage than service does: {shares}.",
                Fix(plan, parts).TrimStart());
        }

        if (plan.Test.ReachesServicePeak == false)
        {
            Extremes tested = RangeOf(plan.Test), served = service.TorqueRangeNm;
            yield return Finding.Of(
                FindingKind.PeakNotReached,
                $"The test never reaches the highest loads of service: it runs from {Figures.Round(tested.Min)} to "
                    + $"{Figures.Round(tested.Max)} N·m, and service from {Figures.Round(served.Min)} to {Figures.Round(served.Max)} "
                    + "N·m.",
                "Raise torque_nm, or prove that load in a static test.");
        }

        if (plan.Test.DamageRule == DamageRule.Flank && !service.HasAngle)
        {
            yield return Finding.Of(
                FindingKind.Coverage,
                "These loads come with no angle, so the teeth are judged by their load applications alone, and gears that turn "
                    + "fast are not judged.",
                "Count logs that have the surface's deflection.");
        }
    }

    public static bool ReachesPeak(TestPlan test, ServiceLoads service)
    {
        Extremes tested = RangeOf(test), served = service.TorqueRangeNm;
        double roundingNm = 1e-9 * served.Magnitude;
        return tested.Min <= served.Min + roundingNm && tested.Max >= served.Max - roundingNm;
    }

    private static Extremes RangeOf(TestPlan test) => new(test.Blocks.Min(block => block.LowNm), test.Blocks.Max(block => block.HighNm));

    private static string Fix(PlannedTest plan, PartCoverage[] parts)
    {
        string fix = "";
        if (plan.FlankTestHours is { } hours && parts.Any(part => part.Kind != PartKind.Own))
        {
            fix += $" To cover the gears, put level = \"flank\" under [counting]: it asks for {Figures.Round(hours)} h at this torque.";
        }

        if (plan.Test.Programme == Programme.Fixed && parts.Any(part => part.Kind == PartKind.Own))
        {
            fix += " A [[part]] lengthens only an optimal test: put programme = \"optimal\" under [test], with level = \"flank\".";
        }

        return fix;
    }
}
