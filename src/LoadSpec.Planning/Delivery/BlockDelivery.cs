namespace LoadSpec.Planning;

/// <summary>What is still to run of one block, over all passes, until every judged part has its planned damage.</summary>
public sealed class BlockDelivery
{
    /// <summary>From 1, as in the rig's profile.</summary>
    public int Block { get; init; }

    /// <summary>As planned.</summary>
    public double Periods { get; init; }

    public double PeriodsLeft { get; init; }

    public double HoursLeft { get; init; }

    public double CautiousPeriodsLeft { get; init; }

    public double CautiousHoursLeft { get; init; }
}
