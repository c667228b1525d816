namespace LoadSpec.Torque;

/// <summary>T = T_max·(δ − δ_neutral) / δ_max. T_max is the actuator's own, so the linkage ratio changes only the angle.</summary>
public sealed class ProportionalTorque
{
    private readonly double _nmPerDeg;
    private readonly Linkage _linkage;

    public ProportionalTorque(double maxTorqueNm, double maxDeflectionDeg, Linkage? linkage = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxTorqueNm);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxDeflectionDeg);
        _nmPerDeg = maxTorqueNm / maxDeflectionDeg;
        _linkage = linkage ?? new Linkage();
    }

    /// <summary>Fills in the torque and the shaft's angle for each deflection. All three have one length.</summary>
    public void Apply(ReadOnlySpan<double> deflectionsDeg, Span<double> torquesNm, Span<double> anglesDeg)
    {
        Linkage.Scale(deflectionsDeg, _linkage.NeutralDeg, _nmPerDeg, torquesNm);
        _linkage.ShaftAngles(deflectionsDeg, anglesDeg);
    }
}
