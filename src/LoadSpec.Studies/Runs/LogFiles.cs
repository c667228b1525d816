using System.IO.Enumeration;
using LoadSpec.Studies.Files;

namespace LoadSpec.Studies.Runs;

/// <summary>Turns files, folders and globs into the full paths of logs.</summary>
/// <param name="outputs">Files that are never logs.</param>
internal sealed class LogFiles(OutputList outputs)
{
    private static readonly string[] NotLogs = [".toml", ".md", ".json", ".html", ".pdf", ".png", ".jpg", ".svg", ".docx", ".sh", ".py"];

    /// <summary>Files in folders that were passed over because they are plainly not logs.</summary>
    public SortedSet<string> PassedOver { get; } = new(StringComparer.Ordinal);

    /// <summary>
    /// A folder gives the files at every depth below it. In a glob, * and ? match within a name and ** any depth of folders. Hidden
    /// files are left out of both. Any other path stands for itself, whether or not it exists.
    /// </summary>
    public IReadOnlyList<string> Expand(string pattern, string baseFolder)
    {
        if (pattern.Length == 0 || pattern.Contains('\0', StringComparison.Ordinal))
        {
            return [];
        }

        string path = Path.GetFullPath(pattern, baseFolder);
        if (Path.Exists(path) || !IsGlob(pattern))
        {
            return [.. Directory.Exists(path) ? Below(path) : [path]];
        }

        string[] parts = pattern.Split('/', Path.DirectorySeparatorChar);
        int first = Array.FindIndex(parts, IsGlob);
        string root = Path.GetFullPath(string.Concat(parts[..first].Select(part => part + '/')) + '.', baseFolder);
        return [.. Match(root, [.. parts[first..].Where(part => part.Length > 0)]).Distinct()];
    }

    private static bool IsGlob(string pattern) => pattern.AsSpan().ContainsAny('*', '?');

    private IEnumerable<string> Below(string folder) => Entries(folder).SelectMany(entry =>
    {
        if (entry.IsFolder)
        {
            return entry.IsLink ? PassOver(entry.Path) : Below(entry.Path);
        }

        return NotLogs.Contains(Path.GetExtension(entry.Path), StringComparer.OrdinalIgnoreCase) ? PassOver(entry.Path) : [entry.Path];
    });

    private string[] PassOver(string path)
    {
        PassedOver.Add(path);
        return [];
    }

    private IEnumerable<string> Match(string folder, string[] parts) => parts switch
    {
        ["**"] => Below(folder),

        // A linked folder could lead round in a circle.
        ["**", .. var rest] =>
            Match(folder, rest).Concat(Entries(folder).Where(e => e.IsFolder && !e.IsLink).SelectMany(e => Match(e.Path, parts))),
        [var name, .. var rest] => Entries(folder)
            .Where(entry => FileSystemName.MatchesSimpleExpression(name, Path.GetFileName(entry.Path), ignoreCase: true))
            .SelectMany(entry => entry.IsFolder ? Match(entry.Path, rest) : rest.Length == 0 ? [entry.Path] : []),
        _ => Below(folder),
    };

    private IEnumerable<(string Path, bool IsFolder, bool IsLink)> Entries(string folder) => !Directory.Exists(folder) ? [] :
        new FileSystemEnumerable<(string Path, bool IsFolder, bool IsLink)>(
            folder,
            (ref entry) =>
                (entry.ToFullPath(), entry.IsDirectory, entry.IsDirectory && entry.Attributes.HasFlag(FileAttributes.ReparsePoint)),
            new EnumerationOptions { AttributesToSkip = 0, IgnoreInaccessible = false })
        {
            // "~$" starts the lock file of an open workbook.
            ShouldIncludePredicate = (ref entry) => entry.FileName is not (['.', ..] or ['~', '$', ..]),
        }.Where(entry => !outputs.Holds(entry.Path));
}
