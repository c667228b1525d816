namespace LoadSpec.Studies.Results;

public enum LogStatus
{
    Ok,
    Rejected,
}

/// <summary>What became of one log.</summary>
public sealed record LogResult
{
    /// <summary>From the study's folder where the log lies below it, and otherwise in full.</summary>
    public string Path { get; init; } = "";

    /// <summary>Of the file's bytes; null where they could not be read.</summary>
    public string? Sha256 { get; init; }

    public LogStatus Status { get; init; }

    /// <summary>Why it was rejected.</summary>
    public string? Reason { get; init; }

    /// <summary>The log with the same bytes or samples that was counted in its place. This one then adds no flights or hours.</summary>
    public string? DuplicateOf { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What looks wrong in the channels after the study's clean-up. Each is among the warnings too.</summary>
    public IReadOnlyList<Suspicion> Suspicions { get; init; } = [];

    /// <summary>
    /// By surface, (Σ n·T^p)^(1/p) over its unbinned cycles with p = 6.61. It weighs this log's <see cref="Suspicion.DamageShare"/>
    /// against those of other logs.
    /// </summary>
    public IReadOnlyDictionary<string, double> DamageNormsNm { get; init; } = new Dictionary<string, double>();

    public int Flights { get; init; }

    public double FlightHours { get; init; }

    /// <summary>What the reader skipped or repaired, and how often.</summary>
    public IReadOnlyDictionary<string, long> Skipped { get; init; } = new Dictionary<string, long>();

    public IReadOnlyList<ChannelAudit> Channels { get; init; } = [];
}

/// <summary>What the study's clean-up did to one channel of one log.</summary>
public sealed class ChannelAudit
{
    /// <summary>Its place in the study.</summary>
    public string Key { get; init; } = "";

    public string Channel { get; init; } = "";

    public long Samples { get; init; }

    public long Kept { get; init; }

    /// <summary>By the study key of each rule. A sample counts under the first rule that removes it.</summary>
    public IReadOnlyDictionary<string, long> Removed { get; init; } = new Dictionary<string, long>();

    /// <summary>Samples beyond the ends of its calibration table, where it has one.</summary>
    public long? BeyondCalibration { get; init; }
}
