using System.Text.Json.Serialization;
using LoadSpec.Studies.Files;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Store;

namespace LoadSpec.Studies.Runs;

/// <summary>What a finished run, merge or shard leaves in its store for a merge: its study, and the hash of each of its logs.</summary>
internal sealed record RunRecord
{
    private const string WholeName = "run.ledger";

    [JsonPropertyName("study")]
    public required StudySource Study { get; init; }

    [JsonPropertyName("logs")]
    public required IReadOnlyList<LogFile> Logs { get; init; }

    [JsonPropertyName("warnings")]
    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>Null but for a shard.</summary>
    [JsonPropertyName("shard")]
    public ShardMark? Shard { get; init; }

    /// <summary>In a merge, the <see cref="FleetListing.Id"/> of each set of shards that it took in.</summary>
    [JsonPropertyName("joined")]
    public IReadOnlyList<string> Joined { get; init; } = [];

    public static string PathOf(string folder, int number, int count) =>
        Path.Combine(StoreFolder.In(folder), FormattableString.Invariant($"shard-{number}-of-{count}.ledger"));

    public static string PathOfWhole(string folder) => Path.Combine(StoreFolder.In(folder), WholeName);

    /// <summary>Those of the folder's last whole run or merge, and of the shards since.</summary>
    public static RunRecord[] AllIn(string folder)
    {
        StoreFolder.CheckFormat(folder);
        return [.. Files(folder, "*.ledger").Order(StringComparer.Ordinal).Select(Read)];

        static RunRecord Read(string path) => CheckedFile.Read<RunRecord>(path, RunTypes.Stored)
            ?? throw new LoadSpecException($"{path}: this record is damaged. Repeat that run or shard, which will reuse its summaries.");
    }

    /// <summary>A whole run takes the place of a folder's shards.</summary>
    public static void ForgetShards(string folder) => Array.ForEach(Files(folder, "shard-*"), File.Delete);

    /// <summary>Shards take the place of a folder's whole run, and of shards that were cut another way.</summary>
    public static void MakeWayForShards(string folder, int count)
    {
        string fellow = FormattableString.Invariant($"-of-{count}.");
        foreach (string path in Files(folder, "shard-*").Where(path => !Path.GetFileName(path).Contains(fellow, StringComparison.Ordinal)))
        {
            File.Delete(path);
        }

        Array.ForEach(Files(folder, WholeName), File.Delete);
    }

    public void Save(string folder) =>
        CheckedFile.Write(Shard is null ? PathOfWhole(folder) : PathOf(folder, Shard.Number, Shard.Count), this, RunTypes.Stored);

    private static string[] Files(string folder, string pattern) =>
        Directory.Exists(StoreFolder.In(folder)) ? Directory.GetFiles(StoreFolder.In(folder), pattern) : [];
}

/// <summary>Which share of which listing a shard took.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Count">How many shares there are.</param>
/// <param name="Listing">The <see cref="FleetListing.Id"/>.</param>
/// <param name="Settings">The <see cref="SummaryStore.NameOf"/>.</param>
/// <param name="IsCounted">False where the fleet's δ_max was not yet known.</param>
internal sealed record ShardMark(
    [property: JsonPropertyName("number")] int Number,
    [property: JsonPropertyName("count")] int Count,
    [property: JsonPropertyName("listing")] string Listing,
    [property: JsonPropertyName("recipe")] string Settings,
    [property: JsonPropertyName("is_counted")] bool IsCounted);
