namespace LoadSpec.Reliability.Prediction.Trees;

/// <summary>A fault tree at the end of the mission.</summary>
public sealed class FaultTreeAnalysis
{
    public required string Top { get; init; }

    /// <summary>Exact, with repeated events too.</summary>
    public required double Probability { get; init; }

    /// <summary>The rare-event approximation, an upper bound: the sum over all minimal cut sets. Null past 1e308.</summary>
    public required double? CutSetSum { get; init; }

    /// <summary>Of all minimal cut sets, listed or not. Null past 1e308.</summary>
    public required double? CutSetCount { get; init; }

    /// <summary>How many have 1, 2, … events, up to 10.</summary>
    public required IReadOnlyList<double> CutSetsByOrder { get; init; }

    /// <summary>The likeliest first, and 1,000 at most.</summary>
    public required IReadOnlyList<CutSet> CutSets { get; init; }

    /// <summary>The highest criticality first.</summary>
    public required IReadOnlyList<EventImportance> Events { get; init; }

    /// <summary>The parts, shares of parts and other items that count through the tree, and so not again in the series.</summary>
    public required IReadOnlyList<string> TakenFromSeries { get; init; }
}

public sealed class CutSet
{
    public required IReadOnlyList<string> Events { get; init; }

    public required double Probability { get; init; }
}

public sealed class EventImportance
{
    public required string Event { get; init; }

    public required double Probability { get; init; }

    /// <summary>P(top | event) − P(top | no event).</summary>
    public required double Birnbaum { get; init; }

    /// <summary>The share of P(top) that would go if the event could not happen. Null where P(top) is 0.</summary>
    public required double? Criticality { get; init; }

    /// <summary>P(top | event) / P(top). Null where P(top) is 0.</summary>
    public required double? AchievementWorth { get; init; }
}
