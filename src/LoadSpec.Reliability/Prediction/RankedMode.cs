namespace LoadSpec.Reliability.Prediction;

/// <summary>A row of an FMEA.</summary>
public sealed class RankedMode
{
    /// <summary>By RPN from 1. Equal RPNs go by severity, and then in the table's order.</summary>
    public int Rank { get; private set; }

    public required string Part { get; init; }

    public required string Mode { get; init; }

    public string? Effect { get; init; }

    public int? Severity { get; init; }

    public int? Occurrence { get; init; }

    public int? Detection { get; init; }

    /// <summary>The risk priority number: severity × occurrence × detection.</summary>
    public required int Rpn { get; init; }

    internal static RankedMode[] InOrder(IEnumerable<RankedMode> modes)
    {
        RankedMode[] ranked = [.. modes.OrderByDescending(mode => mode.Rpn).ThenByDescending(mode => mode.Severity ?? 0)];
        for (int i = 0; i < ranked.Length; i++)
        {
            ranked[i].Rank = i + 1;
        }

        return ranked;
    }
}
