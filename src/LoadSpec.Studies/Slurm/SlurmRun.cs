using LoadSpec.Studies.Files;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Runs;
using LoadSpec.Studies.Settings;
using LoadSpec.Studies.Store;

namespace LoadSpec.Studies.Slurm;

/// <summary>
/// A run as a Slurm job array of shards and a merge that waits for them. The nodes must see the same paths as this machine.
/// </summary>
public sealed class SlurmRun
{
    // Slurm's default MaxArraySize of 1,001 allows tasks up to this number, so further shards go into further arrays.
    private const int LastTask = 1000;

    private static readonly string[] OwnOptions = ["--array", "-a", "--wrap", "--wait", "-W"];

    public required int Shards { get; init; }

    /// <summary>The command that starts loadspec on a node.</summary>
    public IReadOnlyList<string> Tool { get; init; } = ["loadspec"];

    /// <summary>For every job, each as one word, such as <c>--time=2:00:00</c>.</summary>
    public IReadOnlyList<string> SbatchOptions { get; init; } = [];

    /// <summary>One bash script that submits all the jobs, with theirs inside it. Nothing is written or submitted.</summary>
    public string Script(string studyPath, RunOptions options)
    {
        (StudyRun run, string folder, JobScripts scripts) = Check(studyPath, options);
        LogSelection.Of(run.Study, options);
        int[] all = [.. Enumerable.Range(1, Shards)];
        List<string> lines = ["#!/usr/bin/env bash", "set -e", $"mkdir -p {JobScripts.Quote(JobFolder(folder))}"];
        List<(Job Job, string Id)> queued = [];
        lines.Add($"rm -f {JobScripts.Quote(StoreFolder.In(folder))}/*.ledger");
        foreach (Job job in Jobs(scripts, options, null, all, MaxDeflections.AreObserved(run.Settings) ? all : []))
        {
            IEnumerable<string> words = Arguments(job, folder, options).Select(JobScripts.Quote).Concat(After(job, queued));
            lines.Add($"\n{job.Name}=$(sbatch --parsable {string.Join(' ', words)} <<'END'\n{job.Script}END\n)");
            queued.Add((job, $"${{{job.Name}%%;*}}"));
        }

        return string.Join('\n', [.. lines, "echo \"The merge is job $merge.\"", ""]);
    }

    /// <summary>Fixes the list of logs, and submits the shards that have not finished it, and the merge.</summary>
    /// <param name="studyPath">The study file.</param>
    /// <param name="options">With the output folder. <see cref="RunOptions.Jobs"/> is the number of cores for each job.</param>
    /// <param name="wait">Returns once the merge has ended, with its result. Cancelling the wait leaves the jobs in the queue.</param>
    /// <exception cref="LoadSpecException">sbatch refuses a job, or the merge that was waited for fails.</exception>
    public SlurmSubmission Submit(string studyPath, RunOptions options, bool wait = false)
    {
        (StudyRun run, string folder, JobScripts scripts) = Check(studyPath, options);
        var listing = FleetListing.Of(run.Study, options, Shards);
        StoreFolder.Prepare(folder);
        RunRecord.MakeWayForShards(folder, Shards);
        (int[] first, int[] second) = Unfinished(run, listing, folder, options);
        string listingPath = Path.Combine(JobFolder(folder), "listing");
        CheckedFile.Write(listingPath, listing, RunTypes.Stored);

        List<(Job Job, string Id)> queued = [];
        int exit = 0;
        foreach (Job job in Jobs(scripts, options, listingPath, first, second))
        {
            string[] waiting = wait && job.Shards is null ? ["--wait"] : [];
            string[] arguments = [.. Arguments(job, folder, options), .. After(job, queued), .. waiting];
            (string id, exit) = Sbatch.Submit(
                arguments,
                job.Script,
                id => options.Note?.Invoke(
                    $"Submitted {(job.Shards is null ? "the merge" : $"shards {Ranges(job.Shards)} of {Shards}")} as job {id}."),
                options.Cancellation);
            queued.Add((job, id));
        }

        return new SlurmSubmission
        {
            Shards = first,
            ArrayJobs = [.. queued[..^1].Select(array => array.Id)],
            MergeJob = queued[^1].Id,
            JobFolder = JobFolder(folder),
            Result = wait ? Outcome(folder, queued[^1].Id, exit) : null,
        };
    }

    /// <summary>As sbatch takes them: 1-3,7.</summary>
    internal static string Ranges(int[] rising) =>
        string.Join(',', rising.Index().GroupBy(entry => entry.Item - entry.Index, entry => entry.Item)
            .Select(range => range.Count() == 1 ? $"{range.First()}" : $"{range.First()}-{range.Last()}"));

    private static string JobFolder(string folder) => Path.Combine(StoreFolder.In(folder), "slurm");

    private static Job[] Jobs(JobScripts scripts, RunOptions options, string? listing, int[] first, int[] second)
    {
        var merge = new Job("merge", null, 0, scripts.Merge());
        return [.. Arrays("shards", first, options.Rehash), .. Arrays("counts", second, rehash: false), merge];

        IEnumerable<Job> Arrays(string stage, int[] shards, bool rehash) =>
            from shard in shards
            group shard by (shard - 1) / LastTask * LastTask into array
            select new Job(stage, [.. array], array.Key, scripts.Shards(listing, rehash, array.Key));
    }

    /// <summary>
    /// A job waits for those of earlier stages. The merge runs whatever became of the shards, so that it can name those that failed.
    /// </summary>
    private static string[] After(Job job, List<(Job Job, string Id)> queued)
    {
        string earlier = string.Join(':', queued.Where(other => other.Job.Stage != job.Stage).Select(other => other.Id));
        if (earlier.Length == 0)
        {
            return [];
        }

        return job.Shards is null ? [$"--dependency=afterany:{earlier}"] : [$"--dependency=afterok:{earlier}", "--kill-on-invalid-dep=yes"];
    }

    private static RunResult Outcome(string folder, string job, int exit)
    {
        // sbatch may give 0 for a job that was cancelled before it began. A network file system may take a while to show a new file.
        for (int second = 0; exit is 0 or 3 && second < 60; second++, Thread.Sleep(1000))
        {
            if (File.Exists(RunRecord.PathOfWhole(folder)))
            {
                return RunResult.Load(folder);
            }
        }

        string log = JobLog.PathOf(JobFolder(folder), "merge", job);
        string said = File.Exists(log) ? string.Concat(File.ReadLines(log).TakeLast(20).Select(line => $"\n  {line}")) : "";
        throw new LoadSpecException($"the merge, job {job}, failed or was cancelled. The jobs' messages are in {JobFolder(folder)}.{said}");
    }

    private (StudyRun Run, string Folder, JobScripts Scripts) Check(string studyPath, RunOptions options)
    {
        Shard.CheckCount(Shards);
        foreach (string option in SbatchOptions)
        {
            if (!option.StartsWith('-')
                || OwnOptions.Any(own => own.Length == 2 ? option.StartsWith(own, StringComparison.Ordinal) : option.Split('=')[0] == own))
            {
                throw new StudyException(option.StartsWith('-')
                    ? $"the sbatch option {option} is loadspec's to set. Leave it out."
                    : $"\"{option}\" is not an sbatch option. Give each with its value as one word, such as --time=2:00:00.");
            }
        }

        string folder = Path.GetFullPath(options.OutputFolder
            ?? throw new ArgumentException("A run on Slurm needs an output folder.", nameof(options)));
        return (new StudyRun(StudyFile.Load(studyPath)), folder, new JobScripts(this, Path.GetFullPath(studyPath), folder, options));
    }

    /// <summary>The shards to run and, where δ_max is observed, those to run again once it is known. It forgets the former.</summary>
    private (int[] First, int[] Second) Unfinished(StudyRun run, FleetListing listing, string folder, RunOptions options)
    {
        string id = listing.Id(), settings = SummaryStore.NameOf(run.Settings);
        var finished = new ShardMark?[Shards];
        Workers.Run(Shards, options, (_, i) =>
        {
            string path = RunRecord.PathOf(folder, i + 1, Shards);
            if (!options.Rehash && CheckedFile.Read<RunRecord>(path, RunTypes.Stored) is { Shard: { } mark } record
                && (mark.Listing, mark.Settings) == (id, settings)
                && StudyComparison.AreIdentical(record.Study, listing.Study)
                && record.Logs.All(log => log is { Fault: null, Stamp: not null } && log.Stamp == FileStamp.Of(log.FullPath)))
            {
                finished[i] = mark;
            }
            else
            {
                File.Delete(path);
            }
        });
        int[] all = [.. Enumerable.Range(1, Shards)], first = [.. all.Where(number => finished[number - 1] is null)];
        return (first, MaxDeflections.AreObserved(run.Settings)
            ? [.. all.Where(number => first.Length > 0 || !finished[number - 1]!.IsCounted)]
            : []);
    }

    /// <summary>Of two values for one option sbatch takes the later, so the user's may replace those before them.</summary>
    private string[] Arguments(Job job, string folder, RunOptions options) =>
    [
        $"--job-name=loadspec-{job.Name}",
        "--nodes=1",
        "--ntasks=1",
        .. options.Jobs is { } cores ? [$"--cpus-per-task={cores}"] : (string[])[],
        $"--output={JobLog.Pattern(JobFolder(folder), job.Name, job.Shards is null ? "%j" : "%A-%a")}",
        "--open-mode=append",
        .. SbatchOptions,
        .. job.Shards is null ? (string[])[] : [$"--array={Ranges([.. job.Shards.Select(shard => shard - job.Offset)])}"],
    ];

    /// <summary>An array of shards or, without any, the merge. A task's number is its shard's less the offset.</summary>
    private sealed record Job(string Stage, int[]? Shards, int Offset, string Script)
    {
        public string Name => Offset == 0 ? Stage : $"{Stage}_{Offset}";
    }
}
