namespace LoadSpec.Studies.Verification;

/// <summary>The rig's unbinned damage in one mode, against the plan's target.</summary>
public sealed class ModeDelivery
{
    /// <summary>The plan's damage, as periods at the test torque; for an optimal programme, all its periods.</summary>
    public double TargetCycles { get; init; }

    /// <summary>
    /// As logged, over the target: Σ n·(amplitude / test torque)^p or, under the flank rule, the least of the mode's judged parts.
    /// </summary>
    public double DeliveredShare { get; init; }

    public double HoursLeft { get; init; }

    /// <summary>
    /// The same without noise, spikes, dropouts and load above 105 % of the test torque, and in pitting on the weaker flank.
    /// </summary>
    public double CautiousShare { get; init; }

    public double CautiousHoursLeft { get; init; }
}
