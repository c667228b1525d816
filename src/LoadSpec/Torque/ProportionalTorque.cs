using LoadSpec.Signals;

namespace LoadSpec.Torque;

/// <summary>T = T_max·(δ − δ_neutral) / δ_max. T_max is the actuator's own, so the linkage changes only the angle.</summary>
internal sealed class ProportionalTorque(
    Series deflectionDeg, double neutralDeg, double maxTorqueNm, double maxDeflectionDeg, double linkageRatio)
    : TorqueHistory(deflectionDeg, linkageRatio)
{
    public override void Fill(SampleBlock block, Span<double> torquesNm, Span<double> anglesDeg)
    {
        Scale(block.Values, neutralDeg, maxTorqueNm / maxDeflectionDeg, torquesNm);
        Scale(block.Values, neutralDeg, 1 / LinkageRatio, anglesDeg);
    }
}
