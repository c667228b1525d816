using System.Text.Json.Serialization;
using LoadSpec.Studies.Files;
using LoadSpec.Studies.Store;

namespace LoadSpec.Studies.Runs;

/// <summary>A log of a run, and what the run has learnt of it so far.</summary>
internal sealed record LogFile
{
    [JsonPropertyName("full_path")]
    public required string FullPath { get; init; }

    /// <summary>Its path from the study's folder where it lies below that, and otherwise its full path.</summary>
    [JsonPropertyName("name")]
    public required string Name { get; init; }

    [JsonPropertyName("mission")]
    public string? Mission { get; init; }

    /// <summary>Its size when the run began.</summary>
    [JsonPropertyName("bytes")]
    public long Bytes { get; set; }

    [JsonPropertyName("sha256")]
    public string? Sha256
    {
        get => Hash?.ToHex();
        set => Hash = value is null ? null : StoreKey.Read(Convert.FromHexString(value));
    }

    /// <summary>The same in a third of the memory. It sorts as the text does.</summary>
    [JsonIgnore]
    public StoreKey? Hash { get; private set; }

    /// <summary>The stamp that vouches for <see cref="Sha256"/>; null where the file was too fresh for one.</summary>
    [JsonPropertyName("stamp")]
    public FileStamp? Stamp { get; set; }

    /// <summary>A reason to reject it that may pass, such as a fault of the disk. The next run tries again.</summary>
    [JsonPropertyName("fault")]
    public string? Fault { get; set; }

    /// <summary>A reason to reject it that lies in its content.</summary>
    [JsonIgnore]
    public string? Rejection { get; set; }

    /// <summary>Something rests on its hash already, so other content cannot take its place.</summary>
    [JsonIgnore]
    public bool IsPinned { get; set; }

    /// <summary>It is not at hand to be counted again, so a summary of format 1 stands for it.</summary>
    [JsonIgnore]
    public bool IsFromFormat1 { get; set; }

    [JsonIgnore]
    public bool WasHashed { get; set; }

    [JsonIgnore]
    public bool WasRead { get; set; }

    [JsonIgnore]
    public string? Reason => Fault ?? Rejection;
}
