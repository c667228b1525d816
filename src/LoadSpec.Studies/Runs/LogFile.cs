using System.Text.Json.Serialization;
using LoadSpec.Studies.Files;

namespace LoadSpec.Studies.Runs;

/// <summary>A log of a run, and what the run has learnt of it so far.</summary>
internal sealed record LogFile
{
    public required string FullPath { get; init; }

    /// <summary>Its path from the study's folder where it lies below that, and otherwise its full path.</summary>
    public required string Name { get; init; }

    public string? Mission { get; init; }

    /// <summary>Its size when the run began.</summary>
    public long Bytes { get; set; }

    public string? Sha256 { get; set; }

    /// <summary>The stamp that vouches for <see cref="Sha256"/>; null where the file was too fresh for one.</summary>
    public FileStamp? Stamp { get; set; }

    /// <summary>A reason to reject it that may pass, such as a fault of the disk. The next run tries again.</summary>
    public string? Fault { get; set; }

    /// <summary>A reason to reject it that lies in its content.</summary>
    [JsonIgnore]
    public string? Rejection { get; set; }

    /// <summary>Something rests on its hash already, so other content cannot take its place.</summary>
    [JsonIgnore]
    public bool IsPinned { get; set; }

    [JsonIgnore]
    public bool WasHashed { get; set; }

    [JsonIgnore]
    public bool WasRead { get; set; }

    [JsonIgnore]
    public string? Reason => Fault ?? Rejection;
}
