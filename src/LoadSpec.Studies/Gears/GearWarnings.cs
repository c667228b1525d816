using LoadSpec.Studies.Planning;
using LoadSpec.Studies.Results;

namespace LoadSpec.Studies.Gears;

/// <summary>What the gear check says of a plan, the gravest first.</summary>
internal static class GearWarnings
{
    public static IEnumerable<string> Of(SurfaceResult plan)
    {
        GearCheck gears = plan.Gears!;
        string least = $"{Figures.Round(TestTorque.RoundDown(gears.MinSafetyFactor))} ({gears.Weakest})";
        if (!gears.Safe)
        {
            yield return $"UNSAFE: a gear has a safety factor of {least}, so it is expected to fail. Do not run this plan: change the test or the gears.";
        }
        else if (gears.MinSafetyFactor < plan.Test.SafetyFactor)
        {
            yield return $"A gear has a safety factor of {least}, below the safety_factor of {Figures.Round(plan.Test.SafetyFactor)} that the study asks for.";
        }

        if (plan.Test.TorqueChoice == TorqueChoice.ShortestUnmet)
        {
            yield return $"No accelerated test keeps every gear at a safety factor of {Figures.Round(plan.Test.SafetyFactor)}. This plan is at the torque "
                + "that comes nearest. Strengthen the gears, or lower safety_factor, stroke_deg or the life to show.";
        }

        string[] undertested = [.. gears.Exposure.SelectMany(gear => Shortfall(gear, gear.Pitting, "pitting").Concat(Shortfall(gear, gear.Bending, "bending")))];
        if (undertested.Length > 0)
        {
            yield return $"The test does less damage than service to: {string.Join("; ", undertested)}. It does not show the life of these gears. "
                + "A longer stroke, a longer test or a higher torque adds to their damage.";
        }

        if (!gears.ServiceTravelKnown)
        {
            yield return "These loads come with no travel, so in service each tooth counts only the load applications. That understates gears that "
                + "turn fast, and the test may damage them less than service without a flag. Count logs that have the surface's angle.";
        }
    }

    private static IEnumerable<string> Shortfall(GearExposure gear, ToothExposure tooth, string mode) => tooth.Undertested
        ? [$"stage {gear.Stage} {gear.Member} in {mode} ({(tooth.Test.Damage / tooth.Service.Damage is { } share ? Figures.Percent(share) : "service overloads it")})"]
        : [];
}
