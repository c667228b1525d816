namespace LoadSpec.Reliability.Prediction;

/// <summary>A row of an FMEA.</summary>
public sealed class RankedMode
{
    /// <summary>By RPN from 1. Equal RPNs go by severity, and then in the table's order.</summary>
    public int Rank { get; private init; }

    public required string Part { get; init; }

    public required string Mode { get; init; }

    public string? Effect { get; init; }

    public int? Severity { get; init; }

    public int? Occurrence { get; init; }

    public int? Detection { get; init; }

    /// <summary>The risk priority number: severity × occurrence × detection.</summary>
    public required int Rpn { get; init; }

    internal static RankedMode[] InOrder(IReadOnlyList<RankedMode> modes)
    {
        HashSet<(string, string)> seen = [];
        foreach ((int i, RankedMode mode) in modes.Index())
        {
            InputPath at = InputPath.Root.In("fmea", i);
            mode.Check(at);
            if (!seen.Add((BasicEvents.Key(mode.Part), BasicEvents.Key(mode.Mode))))
            {
                throw at.Error($"\"{mode.Part}\", \"{mode.Mode}\" is listed twice. Keep one, or name the cause in each mode.");
            }
        }

        return [.. modes.OrderByDescending(mode => mode.Rpn).ThenByDescending(mode => mode.Severity ?? 0).Select((mode, i) => new RankedMode
        {
            Rank = i + 1,
            Part = mode.Part,
            Mode = mode.Mode,
            Effect = mode.Effect,
            Severity = mode.Severity,
            Occurrence = mode.Occurrence,
            Detection = mode.Detection,
            Rpn = mode.Rpn,
        })];
    }

    private void Check(InputPath at)
    {
        at.Within("severity", Severity, 1, 10);
        at.Within("occurrence", Occurrence, 1, 10);
        at.Within("detection", Detection, 1, 10);
        at.Within("rpn", Rpn, 1, 1000);
        int product = Severity * Occurrence * Detection ?? Rpn;
        at.Require("rpn", Rpn, product == Rpn, "severity × occurrence × detection");
    }
}
