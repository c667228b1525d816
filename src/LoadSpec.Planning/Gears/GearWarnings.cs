namespace LoadSpec.Planning;

/// <summary>What the gear check says of a plan, the gravest first.</summary>
internal static class GearWarnings
{
    public static IEnumerable<string> Of(GearCheck gears, TestPlan test)
    {
        string least = $"{Figures.Safety(gears.MinSafetyFactor)} ({gears.Weakest})";
        if (!gears.Safe)
        {
            yield return $"UNSAFE: a gear has a safety factor of {least}, so it is expected to fail. Do not run this plan: change the "
                + "test or the gears.";
        }
        else if (gears.MinSafetyFactor < test.SafetyFactor)
        {
            yield return $"A gear has a safety factor of {least}, below the safety_factor of {Figures.Round(test.SafetyFactor)} that "
                + "the study asks for.";
        }

        if (test.TorqueChoice == TorqueChoice.ShortestUnmet)
        {
            yield return $"No accelerated test keeps every gear at a safety factor of {Figures.Round(test.SafetyFactor)}. This plan "
                + "is at the torque that comes nearest. Strengthen the gears, or lower safety_factor, stroke_deg or the life to show.";
        }

        if (gears.Exposure.Any(gear => gear.Undertested))
        {
            yield return Undertested(gears.Exposure);
        }

        if (!gears.ServiceTravelKnown)
        {
            yield return "These loads come with no travel, so in service each tooth counts only the load applications. That understates "
                + "gears that turn fast, and the test may damage them less than service without a flag. Count logs that have the "
                + "surface's angle.";
        }
    }

    /// <summary>
    /// Under the knee of the S-N curve, sums of 1e-12 and 1e-15 differ widely and mean little. The safety factors say whether a gear
    /// too weak for service would fail the test, so the gears of which they say no are named.
    /// </summary>
    private static string Undertested(IReadOnlyList<GearExposure> gears)
    {
        string[] missed =
            [.. gears.SelectMany(gear => Missed(gear, gear.Pitting, "pitting").Concat(Missed(gear, gear.Bending, "bending")))];
        return $"The test does less damage than service to {gears.Count(gear => gear.Undertested)} of {gears.Count} gears "
            + $"({gears.Count(gear => gear.Pitting.Undertested)} in pitting, {gears.Count(gear => gear.Bending.Undertested)} in bending). "
            + (missed.Length == 0
                ? "Their safety factors are still lower in the test, so a gear too weak for service would fail it."
                : $"A gear just too weak for service could pass it at: {string.Join("; ", missed)}. A longer stroke adds cycles to "
                + "the gears that turn fast.");
    }

    private static IEnumerable<string> Missed(GearExposure gear, ToothExposure tooth, string mode) =>
        tooth.Undertested && !(tooth.Test.SafetyFactor <= tooth.Service.SafetyFactor) ? [$"stage {gear.Stage} {gear.Member}, {mode}"] : [];
}
