using System.IO.Enumeration;

namespace LoadSpec.Studies.Files;

/// <summary>Patterns of paths, which the shells of Windows leave to the program.</summary>
public static class Glob
{
    /// <summary>
    /// The files and folders that match, in order. * and ? match within a name, in any letter case, and ** any depth of folders. Hidden
    /// names match nothing. A path that exists, or that nothing matches, stands for itself.
    /// </summary>
    public static IReadOnlyList<string> Expand(string pattern)
    {
        ArgumentNullException.ThrowIfNull(pattern);
        string here = Environment.CurrentDirectory;
        if (Path.Exists(pattern) || Matches(pattern, here) is not [_, ..] matches)
        {
            return [pattern];
        }

        return Path.IsPathRooted(pattern) ? matches : [.. matches.Select(path => Path.GetRelativePath(here, path))];
    }

    internal static bool HasWildcard(string pattern) => pattern.AsSpan().ContainsAny('*', '?');

    /// <summary>The full paths, in order, of all that exists and matches.</summary>
    internal static string[] Matches(string pattern, string baseFolder)
    {
        if (pattern.Length == 0 || pattern.Contains('\0', StringComparison.Ordinal))
        {
            return [];
        }

        // Off Windows a backslash may be part of a name, so it parts folders only where that finds nothing.
        string[] found = AsTyped(pattern, baseFolder);
        string slashed = pattern.Replace('\\', '/');
        return found.Length == 0 && slashed != pattern ? AsTyped(slashed, baseFolder) : found;
    }

    /// <summary>What a folder holds, without hidden names.</summary>
    internal static IEnumerable<(string Path, bool IsFolder, bool IsLink)> Entries(string folder) => !Directory.Exists(folder) ? [] :
        new FileSystemEnumerable<(string Path, bool IsFolder, bool IsLink)>(
            folder,
            (ref entry) =>
                (entry.ToFullPath(), entry.IsDirectory, entry.IsDirectory && entry.Attributes.HasFlag(FileAttributes.ReparsePoint)),
            new EnumerationOptions { AttributesToSkip = 0, IgnoreInaccessible = false })
        {
            // "~$" starts the lock file of an open workbook.
            ShouldIncludePredicate = (ref entry) => entry.FileName is not (['.', ..] or ['~', '$', ..]),
        };

    private static string[] AsTyped(string pattern, string baseFolder)
    {
        string path = Path.GetFullPath(pattern, baseFolder);
        if (Path.Exists(path))
        {
            return [path];
        }

        string[] parts = pattern.Split('/', Path.DirectorySeparatorChar);
        int first = Array.FindIndex(parts, HasWildcard);
        if (first < 0)
        {
            return [];
        }

        string root = Path.GetFullPath(string.Concat(parts[..first].Select(part => part + '/')) + '.', baseFolder);
        string[] names = [.. parts[first..].Where(part => part.Length > 0)];
        return Directory.Exists(root) ? [.. Match(root, names).Distinct().Order(StringComparer.Ordinal)] : [];
    }

    private static IEnumerable<string> Match(string folder, string[] names) => names switch
    {
        [] or ["**"] => [folder],

        // A linked folder could lead round in a circle, and the system's own are often closed to users.
        ["**", .. var rest] => Match(folder, rest).Concat(
            Entries(folder).Where(e => e.IsFolder && !e.IsLink && !SystemFiles.Include(e.Path)).SelectMany(e => Match(e.Path, names))),
        [var name, .. var rest] => Entries(folder)
            .Where(entry => FileSystemName.MatchesSimpleExpression(name, Path.GetFileName(entry.Path), ignoreCase: true))
            .Where(entry => rest.Length == 0 || (entry.IsFolder && !SystemFiles.Include(entry.Path)))
            .SelectMany(entry => Match(entry.Path, rest)),
    };
}
