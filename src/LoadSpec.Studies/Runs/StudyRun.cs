using LoadSpec.Studies.Files;
using LoadSpec.Studies.Formats;
using LoadSpec.Studies.Plans;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Settings;
using LoadSpec.Studies.Store;
using LoadSpec.Studies.Summaries;

namespace LoadSpec.Studies.Runs;

/// <summary>The main job, from a study to its result. A merge ends in the same steps. Making one checks the study.</summary>
internal sealed class StudyRun
{
    private readonly StudyPlanner _planner;

    public StudyRun(StudyFile study)
    {
        Study = study;
        Settings = study.ReadCountingAndModes();
        _planner = new StudyPlanner(study, [.. Settings.Surfaces.Select(surface => surface.Name)]);
    }

    public StudyFile Study { get; }

    public CountingSettings Settings { get; }

    public static RunResult Execute(StudyFile study, RunOptions options)
    {
        var run = new StudyRun(study);
        var selection = LogSelection.Of(study, options);
        using var reader = new FleetReader(run.Settings, selection.Logs, options, []);
        reader.Identify();
        double?[] maxDeflectionsDeg = run.Count(reader);
        if (options.OutputFolder is not { } folder)
        {
            return run.Plan(reader, maxDeflectionsDeg, selection.Warnings);
        }

        IEnumerable<string?> facts = selection.Logs.SelectMany(log => (string?[])[log.Name, log.Mission, log.Sha256, log.Reason]);
        string inputs = OutputSeal.InputsOf(study.Source, facts, selection.Warnings);
        RunResult? result = OutputSeal.StoredResult(folder, inputs);
        if (result is not null)
        {
            reader.Finish();
        }

        result ??= run.Plan(reader, maxDeflectionsDeg, selection.Warnings);
        RunRecord.ForgetShards(folder);
        new RunRecord { Study = study.Source, Logs = selection.Logs, Warnings = selection.Warnings }.Save(folder);
        return OutputSeal.Mark(result, inputs);
    }

    /// <returns>The δ_max that the logs were counted with.</returns>
    public double?[] Count(FleetReader reader)
    {
        double?[] maxDeflectionsDeg = MaxDeflections.From(Settings, MaxDeflections.Observe(Settings, reader));
        reader.Pass(reader.Logs, maxDeflectionsDeg);
        return maxDeflectionsDeg;
    }

    /// <summary>Folds the stored summaries, closes the reader's store, and plans.</summary>
    public RunResult Plan(FleetReader reader, double?[] maxDeflectionsDeg, IReadOnlyList<string> warnings)
    {
        int uncounted = reader.Logs.Count(log => log is { IsFromFormat1: true, Reason: null });
        LargeFleet.FreeLastStep(reader.Logs.Count);
        (StoredLoads loads, IReadOnlyList<LogResult> logs) = Fold(reader, maxDeflectionsDeg, withSums: uncounted == 0);
        reader.Finish();
        LargeFleet.FreeLastStep(logs.Count);
        List<string> all = [.. warnings];
        if (uncounted > 0)
        {
            all.Add($"{Figures.Count(uncounted, "log")} could not be counted again, so the summaries of an earlier release were used. They "
                + "lack the sums for coverage. Put the logs back where they were, and merge again.");
        }

        return _planner.Plan(loads, logs, all);
    }

    /// <summary>A few summaries at a time, in the order of their hashes.</summary>
    private (StoredLoads Loads, IReadOnlyList<LogResult> Logs) Fold(FleetReader reader, double?[] maxDeflectionsDeg, bool withSums)
    {
        using var results = new LogResults();
        foreach (LogFile log in reader.Logs.Where(log => log.Reason is not null))
        {
            results.Add(new LogResult { Path = log.Name, Sha256 = log.Sha256, Status = LogStatus.Rejected, Reason = log.Reason });
        }

        string pass = SummaryStore.PassOf(maxDeflectionsDeg);
        var fleet = new FleetSum(Settings, maxDeflectionsDeg, _planner.Requests);
        using var shared = new SharedSamples(reader.Logs.Count);
        InOrder.Fold(Originals(reader.Logs, results), reader.Options, log => reader.Load(log, pass).Summary!, Add);
        return (fleet.ToLoads(), results.ByName());

        void Add(LogFile log, LogSummary summary)
        {
            (StoredOverlap? overlap, bool isSame) = shared.Add(summary, log.Name, log.Mission);
            if (isSame)
            {
                results.Add(Duplicate(log, overlap!.Log, "the same flight in another file"));
                return;
            }

            fleet.Add(withSums ? summary : summary.WithoutSums(), log.Name, log.Mission, overlap);
            string[] named = [.. summary.Log.Warnings.Select(warning => StoredLog.Named(warning, log.Name))];
            results.Add(summary.Log with { Path = log.Name, Sha256 = log.Sha256, Warnings = named });
        }
    }

    private static LogResult Duplicate(LogFile log, string original, string how) => new()
    {
        Path = log.Name,
        Sha256 = log.Sha256,
        DuplicateOf = original,
        Warnings = [$"This is a duplicate of {original}, {how}, so the two are counted once."],
    };

    /// <summary>The first by name of each content, in the order of hashes. The others are added to <paramref name="results"/>.</summary>
    private List<LogFile> Originals(IEnumerable<LogFile> logs, LogResults results)
    {
        List<LogFile> originals = [];
        foreach (LogFile log in logs.Where(log => log.Reason is null)
            .OrderBy(log => log.Hash.GetValueOrDefault()).ThenBy(log => log.Name, StringComparer.Ordinal))
        {
            if (originals is not [.., var first] || first.Hash != log.Hash)
            {
                originals.Add(log);
                continue;
            }

            results.Add(first.Mission == log.Mission
                ? Duplicate(log, first.Name, "byte for byte")
                : throw Study.Root.Error("mission", $"{first.Name} in the mission \"{first.Mission}\" and {log.Name} in \"{log.Mission}\" "
                    + "are the same log, byte for byte. Keep it in one."));
        }

        return originals;
    }
}
