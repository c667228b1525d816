using LoadSpec.Studies.Files;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Settings;
using LoadSpec.Studies.Store;

namespace LoadSpec.Studies.Runs;

/// <summary>Joins runs and shards into exactly what one run over all their logs gives.</summary>
public static class Merge
{
    private const int ShardsNamed = 20;

    /// <summary>
    /// Needs no study file. It reads a log only for a summary that the folders lack: one that is damaged or, where δ_max is observed,
    /// was counted with another.
    /// </summary>
    /// <param name="folders">The output folders of runs, shards or earlier merges, or globs of them.</param>
    /// <param name="options">Its output folder may be one of those. Its logs are not used.</param>
    /// <exception cref="StudyException">The settings differ.</exception>
    /// <exception cref="LoadSpecException">A shard is missing, or a folder holds no run.</exception>
    public static RunResult Of(IReadOnlyList<string> folders, RunOptions? options = null)
    {
        options ??= new RunOptions();
        ArgumentOutOfRangeException.ThrowIfZero(folders.Count);
        string[] sources = [.. folders.SelectMany(Expand)
            .Select(path => Path.GetFileName(path) == ResultFile.Name && File.Exists(path) ? Path.GetDirectoryName(Full(path))! : path)
            .DistinctBy(Full)];

        RunRecord merged = Join(sources, options);
        var run = new StudyRun(StudyFile.From(merged.Study));
        IReadOnlyList<LogFile> logs = merged.Logs;
        LogFile[] usable = [.. logs.Where(log => log.Fault is null)];
        string? output = options.OutputFolder is null ? null : Full(options.OutputFolder);
        ResultFolder.ProtectInputs(output, logs.Select(log => log.FullPath));
        using var reader = new FleetReader(run.Settings, logs, options, sources.Where(folder => Full(folder) != output))
        {
            TakesFormat1 = true,
        };
        double?[] maxDeflectionsDeg = run.Count(reader);
        if (usable.FirstOrDefault(log => log.Fault is not null) is { } lost)
        {
            throw new LoadSpecException($"{lost.Fault} The merge needs {lost.FullPath} as it was, because its summary is damaged or missing"
                + $"{(MaxDeflections.AreObserved(run.Settings) ? ", or was not counted with the observed δ_max of all the logs" : "")}.");
        }

        RunResult result = run.Plan(reader, maxDeflectionsDeg, merged.Warnings);
        if (output is not null)
        {
            if (!sources.Any(folder => Full(folder) == output))
            {
                RunRecord.ForgetShards(output);
            }

            (merged with { Study = run.Study.Source }).Save(output);
        }

        return result;
    }

    /// <summary>The records of all the folders as one, once they are known to fit together.</summary>
    private static RunRecord Join(string[] sources, RunOptions options)
    {
        // The order of the folders must not show in the result, which quotes one of the studies.
        Part[] parts = [.. sources.SelectMany(folder => RunRecord.AllIn(folder).Select(record => new Part(folder, record)))
            .OrderBy(part => part.Record.Study.Text, StringComparer.Ordinal)
            .ThenBy(part => part.Record.Study.Name, StringComparer.Ordinal)];
        CheckSettings(parts);
        CheckShards(parts);
        if (sources.Except(parts.Select(part => part.Folder)).FirstOrDefault() is { } idle)
        {
            throw new LoadSpecException(Directory.Exists(idle)
                ? $"{idle}: no run or shard has finished in this folder. Name the --out of one that has, with its hidden .loadspec folder."
                : $"{idle}: there is no such folder. Name the --out of a run or shard.");
        }

        return new RunRecord
        {
            Study = parts[0].Record.Study,
            Logs = Union(parts, options),
            Warnings = [.. parts.SelectMany(part => part.Record.Warnings).Distinct().Order(StringComparer.Ordinal)],
            Joined = [.. parts.SelectMany(part => part.Record.Shard is { } shard ? [shard.Listing] : part.Record.Joined).Distinct()],
        };
    }

    /// <summary>"part-*" may match part-1.log too.</summary>
    private static string[] Expand(string pattern)
    {
        string[] runs = [.. Glob.Expand(pattern).Where(path => Directory.Exists(path) || Path.GetFileName(path) == ResultFile.Name)];
        return runs.Length > 0 ? runs : [pattern];
    }

    private static string Full(string folder) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));

    private static void CheckSettings(Part[] parts)
    {
        foreach (Part other in parts.Skip(1))
        {
            if (StudyComparison.FirstDifference(parts[0].Record.Study, other.Record.Study) is var (key, here, there))
            {
                throw new StudyException(
                    $"{key} is {here} in {parts[0]}, but {there} in {other}. Run them with the same settings, then merge.");
            }
        }
    }

    private static void CheckShards(Part[] parts)
    {
        HashSet<string> joined = [.. parts.SelectMany(part => part.Record.Joined)];
        Part[] shards = [.. parts.Where(part => part.Record.Shard is { } shard && !joined.Contains(shard.Listing))];
        foreach (IGrouping<string, Part> set in shards.GroupBy(part => part.Record.Shard!.Listing).OrderByDescending(set => set.Count()))
        {
            int count = set.First().Record.Shard!.Count;
            int[] missing = [.. Enumerable.Range(1, count).Except(set.Select(part => part.Record.Shard!.Number))];
            if (missing.Length == 0)
            {
                continue;
            }

            string names = string.Join(", ", missing.Take(ShardsNamed).Select(number => $"shard {number}/{count}"))
                + (missing.Length > ShardsNamed ? $" and {Figures.Count(missing.Length - ShardsNamed, "other")}" : "");
            Part? stranger = shards.FirstOrDefault(part => part.Record.Shard!.Count == count && missing.Contains(part.Record.Shard.Number));
            throw new LoadSpecException(
                $"{names} {(missing.Length == 1 ? "is missing: it" : "are missing: each")} failed, is still running, "
                    + "or is in a folder that was not named. " + (stranger is null
                        ? "Run or submit again: only the missing work is done."
                        : $"The {stranger} saw other logs than the {set.First()} did. Run all the shards again: only new logs are read."));
        }
    }

    /// <summary>Each file once, by name. Different files of one name, from studies in different folders, go by their full paths.</summary>
    private static LogFile[] Union(Part[] parts, RunOptions options)
    {
        List<LogFile> files = [];
        int repeats = 0;
        foreach (List<(Part Part, LogFile Log)> file in Neighbours(
            parts.SelectMany(part => part.Record.Logs.Select(log => (part, log))), seen => seen.log.FullPath))
        {
            (Part Part, LogFile Log)[] seen =
                [.. file.OrderBy(one => one.Log.Fault is not null).ThenBy(one => one.Log.Name, StringComparer.Ordinal)];
            (Part part, LogFile log) = seen[0];
            foreach ((Part otherPart, LogFile other) in seen.Skip(1).Where(one => one.Log.Fault is null))
            {
                if (other.Hash != log.Hash || other.Mission != log.Mission)
                {
                    throw new LoadSpecException(
                        $"{log.FullPath} has other {(other.Hash != log.Hash ? "bytes" : "missions")} in {part} than in "
                            + $"{otherPart}, so its flights could be counted twice. Repeat the older run, then merge.");
                }
            }

            repeats += seen.Any(one => one.Part.Folder != part.Folder) ? 1 : 0;
            log.IsPinned = true;
            files.Add(log);
        }

        List<LogFile> distinct = new(files.Count);
        foreach (List<LogFile> named in Neighbours(files, log => log.Name))
        {
            LogFile[] different = [.. named.DistinctBy(log => (log.Hash, log.Mission))];
            distinct.AddRange(different.Length == 1 ? different : different.Select(log => log with { Name = log.FullPath }));
        }

        if ((repeats += files.Count - distinct.Count) > 0)
        {
            options.Note?.Invoke($"Found {Figures.Count(repeats, "log")} in more than one folder, and counted each once.");
        }

        return [.. distinct.OrderBy(log => log.Name, StringComparer.Ordinal)];
    }

    /// <summary>Groups in the order of their keys. Unlike <c>GroupBy</c>, it holds one group at a time.</summary>
    private static IEnumerable<List<T>> Neighbours<T>(IEnumerable<T> items, Func<T, string> keyOf)
    {
        List<T> group = [];
        foreach (T item in items.OrderBy(keyOf, StringComparer.Ordinal))
        {
            if (group.Count > 0 && keyOf(group[0]) != keyOf(item))
            {
                yield return group;
                group = [];
            }

            group.Add(item);
        }

        if (group.Count > 0)
        {
            yield return group;
        }
    }

    private sealed record Part(string Folder, RunRecord Record)
    {
        public override string ToString() => Record.Shard is { } shard ? $"shard {shard.Number}/{shard.Count} of {Folder}" : Folder;
    }
}
