namespace LoadSpec.Studies.Verification;

/// <summary>The rig's unbinned damage in one mode, against the plan's target.</summary>
public sealed class ModeDelivery
{
    /// <summary>The plan's damage, as periods at the test torque.</summary>
    public double TargetCycles { get; init; }

    /// <summary>Σ n·(amplitude / test torque)^p as logged, over the target.</summary>
    public double DeliveredShare { get; init; }

    public double HoursLeft { get; init; }

    /// <summary>
    /// The same without spikes and dropouts, with no credit for load above 105 % of the test torque, and in pitting on the weaker flank.
    /// </summary>
    public double CautiousShare { get; init; }

    public double CautiousHoursLeft { get; init; }
}
