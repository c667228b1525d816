using LoadSpec.Studies.Files;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Settings;
using LoadSpec.Studies.Store;

namespace LoadSpec.Studies.Runs;

/// <summary>One of several shares of a study's logs, to be run anywhere and joined by <see cref="Merge"/>.</summary>
public sealed class Shard
{
    private const int MostShards = 10_000;

    /// <param name="number">From 1 to <paramref name="count"/>.</param>
    /// <param name="count">Up to 10,000.</param>
    /// <exception cref="StudyException">There is no such shard.</exception>
    public Shard(int number, int count)
    {
        CheckCount(count);
        (Number, Count) = number >= 1 && number <= count
            ? (number, count)
            : throw new StudyException($"there is no shard {number}/{count}. Shards count from 1: use 1/{count} to {count}/{count}.");
    }

    public int Number { get; }

    public int Count { get; }

    /// <summary>A file in which a submission to Slurm fixed the study and its logs. They then take the place of those given.</summary>
    public string? Listing { get; init; }

    /// <summary>Counts this share into the store of <see cref="RunOptions.OutputFolder"/>, which other shards may use too.</summary>
    public ShardResult Run(Study study, RunOptions options)
    {
        string folder = options.OutputFolder ?? throw new ArgumentException("A shard needs an output folder.", nameof(options));
        FleetListing? listing = Listing is null ? null
            : CheckedFile.Read<FleetListing>(Listing, RunTypes.Stored) is { } saved && saved.Shards == Count ? saved
            : throw new LoadSpecException($"{Listing}: this list of logs is gone, damaged or replaced. Submit the run again.");
        var run = new StudyRun(listing is null ? study.File : StudyFile.From(listing.Study));
        listing ??= FleetListing.Of(study.File, options, Count);

        // Until this shard ends, a merge must miss it rather than take an earlier one.
        StoreFolder.Prepare(folder);
        RunRecord.MakeWayForShards(folder, Count);
        File.Delete(RunRecord.PathOf(folder, Number, Count));

        string id = listing.Id();
        LogFile[] logs = [.. listing.Shares()[Number - 1].OrderBy(log => log.Name, StringComparer.Ordinal)];
        using var reader = new FleetReader(run.Settings, logs, options, []);
        reader.Identify();
        var own = new LargestDeflections(id, SummaryStore.NameOf(run.Settings), MaxDeflections.Observe(run.Settings, reader));
        double[]? largestDeg = MaxDeflections.AreObserved(run.Settings) ? Exchange(folder, own) : own.LargestDeg;
        if (largestDeg is not null)
        {
            reader.Pass(logs, MaxDeflections.From(run.Settings, largestDeg));
        }

        reader.Finish();
        var mark = new ShardMark(Number, Count, own.Listing, own.Settings, IsCounted: largestDeg is not null);
        new RunRecord { Study = run.Study.Source, Logs = logs, Warnings = listing.Warnings, Shard = mark }.Save(folder);
        return new ShardResult
        {
            Shard = Number,
            Shards = Count,
            Counted = mark.IsCounted,
            Logs = [.. logs.Select(log => new ShardLog
            {
                Path = log.Name,
                Sha256 = log.Sha256,
                Status = log.Reason is null ? LogStatus.Ok : LogStatus.Rejected,
                Reason = log.Reason,
            })],
        };
    }

    internal static void CheckCount(int count)
    {
        if (count is < 1 or > MostShards)
        {
            throw new StudyException($"a run cannot have {count} shards. Give from 1 to {Figures.Round(MostShards)}.");
        }
    }

    /// <summary>
    /// Leaves this shard's largest deflections for the others, and gives the fleet's once all have left theirs. The merge finds δ_max
    /// for itself, so a stale figure here costs time and no more.
    /// </summary>
    private double[]? Exchange(string folder, LargestDeflections own)
    {
        CheckedFile.Write(PathOf(Number), own, RunTypes.Stored);
        double[] largestDeg = own.LargestDeg;
        for (int number = 1; number <= Count; number++)
        {
            if (CheckedFile.Read<LargestDeflections>(PathOf(number), RunTypes.Stored) is not { } other
                || (other.Listing, other.Settings) != (own.Listing, own.Settings))
            {
                return null;
            }

            largestDeg = [.. largestDeg.Zip(other.LargestDeg, Math.Max)];
        }

        return largestDeg;

        string PathOf(int number) => Path.ChangeExtension(RunRecord.PathOf(folder, number, Count), "deflections");
    }
}

/// <summary>What one shard did.</summary>
public sealed class ShardResult
{
    public int Shard { get; init; }

    public int Shards { get; init; }

    /// <summary>
    /// False where δ_max is observed and waits on other shards. A second run of this shard, or else the merge, counts its logs.
    /// </summary>
    public bool Counted { get; init; }

    public IReadOnlyList<ShardLog> Logs { get; init; } = [];
}

/// <summary>A log of a shard. The members mean what those of <see cref="LogResult"/> do.</summary>
public sealed class ShardLog
{
    public string Path { get; init; } = "";

    public string? Sha256 { get; init; }

    public LogStatus Status { get; init; }

    public string? Reason { get; init; }
}
