using LoadSpec.Logs;
using LoadSpec.Studies.Files;
using LoadSpec.Studies.Planning;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Settings;
using LoadSpec.Studies.Summaries;

namespace LoadSpec.Studies.Runs;

/// <summary>The main job, from a study to its result.</summary>
internal static class StudyRun
{
    public static RunResult Execute(Study study, RunOptions options)
    {
        Recipe recipe = study.ReadRecipe();
        var planner = new Planner(study, [.. recipe.Surfaces.Select(surface => surface.Name)]);
        var selection = LogSelection.Of(study, options);
        using var summarizer = new LogSummarizer(recipe);
        double?[] maxDeflectionsDeg = MaxDeflections(recipe, selection.Logs, summarizer, options);

        List<LogResult> logs = [];
        List<(string Sha256, LogFile File, LogSummary Summary)> counted = [];
        long doneBytes = 0, totalBytes = selection.Logs.Sum(Size);
        foreach (LogFile file in selection.Logs)
        {
            try
            {
                LogSummary summary = summarizer.Summarize(file.FullPath, file.Name, maxDeflectionsDeg, options.Cancellation);
                string sha256 = FileHash.Sha256(file.FullPath)!;
                counted.Add((sha256, file, summary));
                logs.Add(summary.Log with { Path = file.Name, Sha256 = sha256 });
            }
            catch (LogException fault)
            {
                logs.Add(new LogResult { Path = file.Name, Sha256 = FileHash.Sha256(file.FullPath), Status = LogStatus.Rejected, Reason = fault.Message });
            }

            options.Progress?.Report(new RunProgress(doneBytes += Size(file), totalBytes));
        }

        var fleet = new FleetSum(recipe, maxDeflectionsDeg, [.. planner.Tests.Select(test => test.Exponents)]);
        foreach ((_, LogFile file, LogSummary summary) in counted.OrderBy(log => log.Sha256, StringComparer.Ordinal))
        {
            fleet.Add(summary, file.Name, file.Mission);
        }

        return planner.Plan(fleet.ToLoads(), logs, selection.Warnings);
    }

    private static double?[] MaxDeflections(Recipe recipe, IReadOnlyList<LogFile> logs, LogSummarizer summarizer, RunOptions options)
    {
        double[] largestDeg = new double[recipe.Surfaces.Count];
        foreach (LogFile file in recipe.Surfaces.Any(surface => surface.ObservesMaxDeflection) ? logs : [])
        {
            try
            {
                largestDeg = [.. largestDeg.Zip(summarizer.LargestDeflectionsDeg(file.FullPath, file.Name, options.Cancellation), Math.Max)];
            }
            catch (LogException)
            {
                // The count rejects it again, with the reason.
            }
        }

        // A surface that never leaves neutral has no cycles at any δ_max, and the planner says so.
        return [.. recipe.Surfaces.Select((surface, i) => surface.ObservesMaxDeflection ? (largestDeg[i] > 0 ? largestDeg[i] : 1) : surface.MaxDeflectionDeg)];
    }

    private static long Size(LogFile file) => File.Exists(file.FullPath) ? new FileInfo(file.FullPath).Length : 0;
}
