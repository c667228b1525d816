using LoadSpec.Studies.Files;

namespace LoadSpec.Studies.Runs;

/// <summary>Turns files, folders and globs into the full paths of logs.</summary>
/// <param name="outputs">Files that are never logs.</param>
internal sealed class LogFiles(OutputList outputs)
{
    private static readonly string[] NotLogs = [".toml", ".md", ".json", ".html", ".pdf", ".png", ".jpg", ".svg", ".docx", ".sh", ".py"];

    /// <summary>What was passed over because it is plainly no log.</summary>
    public SortedSet<string> PassedOver { get; } = new(StringComparer.Ordinal);

    /// <summary>
    /// A folder gives the files at every depth below it, and a <see cref="Glob"/> what it matches. Hidden files and the system's are left
    /// out. Any other path stands for itself, whether or not it exists.
    /// </summary>
    public IReadOnlyList<string> Expand(string pattern, string baseFolder)
    {
        bool isPlain = !Glob.HasWildcard(pattern);
        string[] matches = Glob.Matches(pattern, baseFolder);
        if (matches.Length == 0 && isPlain && pattern.Length > 0 && !pattern.Contains('\0', StringComparison.Ordinal))
        {
            return [Path.GetFullPath(pattern, baseFolder)];
        }

        return [.. matches.Where(path => isPlain || !outputs.Holds(path)).SelectMany(Named).Distinct()];
    }

    /// <summary>Whether a pattern names a system file alone, as when a shell has expanded a glob.</summary>
    public static bool IsSystemFile(string pattern) => SystemFiles.Include(pattern) && Path.Exists(pattern);

    private IEnumerable<string> Named(string path)
    {
        if (SystemFiles.Include(path))
        {
            return PassOver(path);
        }

        return Directory.Exists(path) ? Below(path) : [path];
    }

    private IEnumerable<string> Below(string folder) => Glob.Entries(folder).Where(entry => !outputs.Holds(entry.Path)).SelectMany(entry =>
    {
        bool isDocument = !entry.IsFolder && NotLogs.Contains(Path.GetExtension(entry.Path), StringComparer.OrdinalIgnoreCase);
        if (isDocument || entry.IsLink || SystemFiles.Include(entry.Path))
        {
            return PassOver(entry.Path);
        }

        return entry.IsFolder ? Below(entry.Path) : [entry.Path];
    });

    private string[] PassOver(string path)
    {
        PassedOver.Add(path);
        return [];
    }
}
