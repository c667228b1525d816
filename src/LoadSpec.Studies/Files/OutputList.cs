using System.Text;

namespace LoadSpec.Studies.Files;

/// <summary>Knows the files that were written with a result, in any folder, so that no later run takes them for logs.</summary>
/// <param name="outputFolder">That of the present run.</param>
internal sealed class OutputList(string? outputFolder)
{
    // These are known even after the folder's list has been deleted with its store.
    private static readonly string[] Usual = [.. OutputFile.All.Select(file => file.Name)];

    private readonly string? _outputFolder = outputFolder is null
        ? null
        : Path.TrimEndingDirectorySeparator(Path.GetFullPath(outputFolder));
    private readonly Dictionary<string, HashSet<string>> _byFolder = [];

    /// <summary>Adds full paths to the list of the folder that gets a result, if one of them is a result.</summary>
    public static void Record(string[] paths)
    {
        if (Path.GetDirectoryName(Array.Find(paths, path => Path.GetFileName(path) == OutputFile.Result.Name)) is not { } folder)
        {
            return;
        }

        string[] known = Read(folder), added = [.. paths.Select(path => Path.GetRelativePath(folder, path)).Except(known)];
        if (added.Length > 0)
        {
            WholeFile.Write(ListOf(folder), stream => stream.Write(Encoding.UTF8.GetBytes(string.Join('\n', [.. known, .. added]))));
        }
    }

    public bool Holds(string fullPath) => Path.GetDirectoryName(fullPath) is { } folder && Around(folder).Contains(fullPath);

    /// <summary>
    /// One of these files whose place an output would take, if there is one. Letter case is passed over on every system, as the folder
    /// may be on a share or be copied to Windows or macOS.
    /// </summary>
    public string? WouldReplace(IEnumerable<string> paths)
    {
        if (_outputFolder is null || !Directory.Exists(_outputFolder))
        {
            return null;
        }

        string folder = RealPath.Of(_outputFolder);
        HashSet<string> places = new(Usual.Select(name => Path.Combine(folder, name)), StringComparer.OrdinalIgnoreCase);
        return paths.Where(MayBeOutput).FirstOrDefault(path => places.Contains(RealPath.Of(path)) || places.Contains(Place(path)));

        // Following every folder of every log would be slow on a network.
        static bool MayBeOutput(string path) => File.Exists(path) && new FileInfo(path) is var file
            && (Usual.Contains(file.Name, StringComparer.OrdinalIgnoreCase) || file.Attributes.HasFlag(FileAttributes.ReparsePoint));

        // Of a link itself.
        static string Place(string path) =>
            Path.Combine(RealPath.Of(Path.GetDirectoryName(Path.GetFullPath(path))!), Path.GetFileName(path));
    }

    /// <summary>Another program's result.json does not make its neighbours ours.</summary>
    private static bool HasResult(string folder)
    {
        string path = Path.Combine(folder, OutputFile.Result.Name);
        return File.Exists(path) && File.ReadLines(path).Take(3).Any(line => line.Contains("\"tool_version\"", StringComparison.Ordinal));
    }

    private static string ListOf(string folder) => Path.Combine(StoreFolder.In(folder), "outputs.txt");

    private static string[] Read(string folder) => File.Exists(ListOf(folder)) ? File.ReadAllLines(ListOf(folder)) : [];

    /// <summary>The outputs that this folder and those above it list.</summary>
    private HashSet<string> Around(string folder)
    {
        if (!_byFolder.TryGetValue(folder, out HashSet<string>? outputs))
        {
            string[] names = [.. Read(folder), .. folder == _outputFolder && HasResult(folder) ? Usual : []];
            outputs = Path.GetDirectoryName(folder) is { } parent ? Around(parent) : [];
            _byFolder[folder] = outputs = names.Length == 0 ? outputs : [.. outputs, .. names.Select(name => Path.Combine(folder, name))];
        }

        return outputs;
    }
}
