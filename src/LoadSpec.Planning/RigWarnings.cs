using LoadSpec.Damage;

namespace LoadSpec.Planning;

/// <summary>What may keep a rig or the actuator from running a plan as it is written.</summary>
internal static class RigWarnings
{
    public static IEnumerable<Finding> Of(PlannedTest plan, ServiceLoads service)
    {
        TestPlan test = plan.Test;
        if (test is { PeakRateDegS: { } peakDegS, RateLimitDegS: { } limitDegS, StrokeDeg: { } strokeDeg }
            && peakDegS > limitDegS * (1 + 1e-9))
        {
            double share = limitDegS / peakDegS;
            string fix = test.Wave == Wave.Square
                ? "Lower slew_deg_s."
                : $"Lower frequency_hz to {Figures.Round(Figures.RoundDown(test.FrequencyHz * share))}, "
                    + $"or stroke_deg to {Figures.Round(Figures.RoundDown(strokeDeg * share))}.";
            yield return Finding.Of(
                FindingKind.Rig,
                $"The wave needs {Figures.Round(peakDegS)}°/s, above the actuator's rate limit of {Figures.Round(limitDegS)}°/s, "
                    + "so the rig may fall short of its stroke and torque.",
                fix);
        }

        if (test.TorqueChoice != TorqueChoice.Given && service.Logged is { } logged && test.TorqueNm > logged.MaxTorqueNm)
        {
            yield return Finding.Of(
                FindingKind.TestTorque,
                $"The solved test torque, {Figures.Round(test.TorqueNm)} N·m, is above max_torque_nm "
                    + $"({Figures.Round(logged.MaxTorqueNm)} N·m).",
                "Check that the motor, bearings and housing can take it, or give torque_nm.");
        }

        if (test.TorqueChoice == TorqueChoice.ShortestByPowerLaw && plan.Gears is null)
        {
            yield return Finding.Of(
                FindingKind.SafetyFactor,
                "Only the power law bounds this shortest test: no gear was checked at its torque.",
                "Name the train with gears.");
        }
        else if (test.SafetyFactor > 1 && plan.Gears is null)
        {
            yield return Finding.Of(
                FindingKind.SafetyFactor,
                $"No gear was checked against the safety_factor of {Figures.Round(test.SafetyFactor)}.",
                "Name the train with gears.");
        }
    }
}
