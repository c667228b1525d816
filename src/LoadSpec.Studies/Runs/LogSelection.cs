using LoadSpec.Studies.Files;
using LoadSpec.Studies.Settings;
using LoadSpec.Studies.Store;

namespace LoadSpec.Studies.Runs;

/// <summary>The logs of a run, by name, and what was passed over in finding them.</summary>
internal sealed record LogSelection(IReadOnlyList<LogFile> Logs, IReadOnlyList<string> Warnings)
{
    public static LogSelection Of(StudyFile study, RunOptions options)
    {
        var outputs = new OutputList(options.OutputFolder);
        var files = new LogFiles(outputs);
        Dictionary<string, string> missionOf = [];
        foreach (MissionSection mission in study.Fleet.Missions)
        {
            foreach (string path in mission.Logs.SelectMany(pattern => files.Expand(pattern, study.Folder)))
            {
                if (!missionOf.TryAdd(path, mission.Name) && missionOf[path] != mission.Name)
                {
                    throw mission.Section.Error("logs", $"{path} also belongs to the mission \"{missionOf[path]}\". Keep it in one.");
                }
            }
        }

        bool given = options.Logs.Count > 0;
        HashSet<string> paths = given ? [] : [.. missionOf.Keys];
        foreach (string pattern in given ? options.Logs : study.Root.Texts("logs") ?? [])
        {
            IReadOnlyList<string> found = files.Expand(pattern, given ? Environment.CurrentDirectory : study.Folder);
            string problem = $"no log matches \"{pattern}\". Check the path";
            paths.UnionWith(found.Count > 0 || LogFiles.IsSystemFile(pattern) ? found
                : throw (given
                    ? new StudyException($"{problem}.")
                    : study.Root.Error("logs", $"{problem}, which is relative to the study.")));
        }

        // A shell that expands a glob names the outputs one by one.
        paths.RemoveWhere(outputs.Holds);
        ResultFolder.ProtectInputs(options.OutputFolder, paths.Append(study.Root.File));
        if (paths.Count == 0)
        {
            throw study.Root.Missing("logs", "the logs here, as logs = [\"flights/*.csv\"], or on the command line");
        }

        LogFile[] logs = [.. paths
            .Select(path => new LogFile { FullPath = path, Name = NameOf(path), Mission = missionOf.GetValueOrDefault(path) })
            .OrderBy(log => log.Name, StringComparer.Ordinal)];
        if (study.Fleet.Missions.Count > 0 && logs.FirstOrDefault(log => log.Mission is null) is { } stray)
        {
            throw study.Root.Error(
                "mission", $"{stray.Name} belongs to no mission, so it has no weight. Add it to the logs of one, or leave it out.");
        }

        string[] passedOver = [.. files.PassedOver.Except(paths).Select(NameOf)];
        return new LogSelection(logs, passedOver.Length == 0 ? [] : [
            $"Passed over {Figures.Count(passedOver.Length, "item")} in the folders, as documents, system files or linked folders "
            + $"rather than logs: {string.Join(", ", passedOver.Take(3))}{(passedOver.Length > 3 ? " and others" : "")}."]);

        string NameOf(string path)
        {
            string relative = Path.GetRelativePath(study.Folder, path).Replace(Path.DirectorySeparatorChar, '/');
            return relative.StartsWith("../", StringComparison.Ordinal) ? path : relative;
        }
    }
}
