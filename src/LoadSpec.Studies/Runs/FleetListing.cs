using System.Text.Json.Serialization;
using LoadSpec.Studies.Files;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Settings;
using LoadSpec.Studies.Store;

namespace LoadSpec.Studies.Runs;

/// <summary>A study and its logs with their sizes: all that shards must agree on to share the logs out.</summary>
internal sealed record FleetListing(
    [property: JsonPropertyName("study")] StudySource Study,
    [property: JsonPropertyName("logs")] IReadOnlyList<LogFile> Logs,
    [property: JsonPropertyName("warnings")] IReadOnlyList<string> Warnings,
    [property: JsonPropertyName("shards")] int Shards)
{
    public static FleetListing Of(StudyFile study, RunOptions options, int shards)
    {
        var selection = LogSelection.Of(study, options);
        Workers.Run(
            selection.Logs.Count, options, (_, i) => selection.Logs[i].Bytes = FileStamp.Of(selection.Logs[i].FullPath)?.Bytes ?? 0);
        return new FleetListing(study.Source, selection.Logs, selection.Warnings, shards);
    }

    /// <summary>The same for shards that saw the same logs, even in copies on different machines.</summary>
    public string Id() =>
        StoreKey.NameOf(
            Logs.Select(log => FormattableString.Invariant($"{log.Name}\0{log.Mission}\0{log.Bytes}")).Append(Figures.Exact(Shards)));

    /// <summary>
    /// From the largest down, a log goes to the shard that its name picks or, if that would pass the mean, to the lightest. So no share
    /// passes the mean by more than one log, and most logs keep their shard when others are added.
    /// </summary>
    public List<LogFile>[] Shares()
    {
        List<LogFile>[] shares = [.. Enumerable.Range(0, Shards).Select(_ => new List<LogFile>())];
        long[] bytes = new long[Shards];
        long meanBytes = Logs.Sum(log => log.Bytes) / Shards;
        foreach (LogFile log in Logs.OrderByDescending(log => log.Bytes).ThenBy(log => log.Name, StringComparer.Ordinal))
        {
            int picked = (int)(StoreKey.Of(log.Name).High % (uint)Shards);
            int shard = bytes[picked] + log.Bytes <= meanBytes ? picked : Array.IndexOf(bytes, bytes.Min());
            shares[shard].Add(log);
            bytes[shard] += log.Bytes;
        }

        return shares;
    }
}
