using LoadSpec.Damage;

namespace LoadSpec.Studies.Results;

/// <summary>How a surface's actuator is loaded on the rig.</summary>
public sealed record TestPlan
{
    /// <summary>The amplitude of the fully reversed torque.</summary>
    public double TorqueNm { get; init; }

    public double FrequencyHz { get; init; }

    /// <summary>Null where the study gives both exponents itself.</summary>
    public HeatTreatment? HeatTreatment { get; init; }

    public CountBasis CountBasis { get; init; }

    /// <summary>The highest test torque at which the test still has the cycles that the power law needs.</summary>
    public double PowerLawLimitNm { get; init; }
}
