namespace LoadSpec.Planning;

/// <summary>What the gear check says of a plan, the gravest first.</summary>
internal static class GearWarnings
{
    public static IEnumerable<Finding> Of(GearCheck gears, TestPlan test)
    {
        string least = $"{Figures.Safety(gears.MinSafetyFactor)} ({gears.Weakest})";
        if (!gears.Safe)
        {
            yield return Finding.Of(
                FindingKind.Unsafe,
                $"UNSAFE: a gear has a safety factor of {least}, so it is expected to fail.",
                "Do not run this plan: change the test or the gears.");
        }
        else if (gears.MinSafetyFactor < test.SafetyFactor)
        {
            yield return Finding.Of(
                FindingKind.SafetyFactor,
                $"A gear has a safety factor of {least}, below the safety_factor of {Figures.Round(test.SafetyFactor)} that the "
                    + "study asks for.");
        }

        if (test.TorqueChoice == TorqueChoice.ShortestUnmet)
        {
            yield return Finding.Of(
                FindingKind.SafetyFactor,
                $"No accelerated test keeps every gear at a safety factor of {Figures.Round(test.SafetyFactor)}. This plan is at "
                    + "the torque that comes nearest.",
                "Strengthen the gears, or lower safety_factor, stroke_deg or the life to show.");
        }

        if (!gears.ServiceTravelKnown && test.DamageRule == DamageRule.Amplitude)
        {
            yield return Finding.Of(
                FindingKind.Coverage,
                "These loads come with no travel, so in service each tooth counts only the load applications. That understates "
                    + "gears that turn fast, and the test may damage them less than service without a flag.",
                "Count logs that have the surface's angle.");
        }
    }
}
