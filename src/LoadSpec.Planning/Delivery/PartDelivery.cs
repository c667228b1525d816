namespace LoadSpec.Planning;

/// <summary>What share of the damage that the programme plans for one part a rig has done.</summary>
public sealed class PartDelivery
{
    public string Part { get; init; } = "";

    public PartKind Kind { get; init; }

    /// <summary>As logged, on the side that has the least. Null where the part is unproved, or the programme does it no damage.</summary>
    public double? DeliveredShare { get; init; }

    /// <summary>The same without noise, spikes and overloads.</summary>
    public double? CautiousShare { get; init; }

    /// <summary>That of <see cref="CautiousShare"/>: 1 for the side that positive torque loads, and −1 for the other.</summary>
    public int Side { get; init; } = 1;
}
