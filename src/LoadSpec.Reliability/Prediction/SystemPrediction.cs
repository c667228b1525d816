using LoadSpec.Reliability.Prediction.Rotors;
using LoadSpec.Reliability.Prediction.Trees;

namespace LoadSpec.Reliability.Prediction;

/// <summary>All that a <see cref="SystemModel"/> predicts. What it does not describe is null or empty.</summary>
public sealed class SystemPrediction
{
    public required string Name { get; init; }

    /// <summary>The running time at which probabilities are given; null where none depends on time and the file gives none.</summary>
    public required double? MissionH { get; init; }

    public required SeriesReliability? Series { get; init; }

    public required PartsPrediction? Parts { get; init; }

    public required IReadOnlyList<RankedMode> Fmea { get; init; }

    public required QfdRanking? Qfd { get; init; }

    public required FaultTreeAnalysis? FaultTree { get; init; }

    public required IReadOnlyList<RotorResponse> Rotors { get; init; }

    public required IReadOnlyList<BearingLife> Bearings { get; init; }

    public required IReadOnlyList<Interference> Interference { get; init; }

    /// <summary>For each table, how many lines of each kind were passed over, such as "rows of totals".</summary>
    public required IReadOnlyDictionary<string, IReadOnlyDictionary<string, long>> Skipped { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }
}
