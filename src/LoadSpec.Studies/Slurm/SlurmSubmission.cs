using System.Text.Json.Serialization;
using LoadSpec.Studies.Results;

namespace LoadSpec.Studies.Slurm;

/// <summary>The jobs that were queued for a run.</summary>
public sealed class SlurmSubmission
{
    /// <summary>Those that were submitted. The others had finished before.</summary>
    public IReadOnlyList<int> Shards { get; init; } = [];

    /// <summary>An array for each 1,000 shards, twice as many where δ_max is observed, and none where only the merge was left.</summary>
    public IReadOnlyList<string> ArrayJobs { get; init; } = [];

    public string MergeJob { get; init; } = "";

    /// <summary>Where Slurm puts each job's messages.</summary>
    public string JobFolder { get; init; } = "";

    /// <summary>Null unless the merge was waited for.</summary>
    [JsonIgnore]
    public RunResult? Result { get; init; }
}
