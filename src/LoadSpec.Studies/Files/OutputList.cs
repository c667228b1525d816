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

    public bool WouldReplace(string fullPath) =>
        Path.GetDirectoryName(fullPath) == _outputFolder && Usual.Contains(Path.GetFileName(fullPath));

    private static string ListOf(string folder) => Path.Combine(StoreFolder.In(folder), "outputs.txt");

    private static string[] Read(string folder) => File.Exists(ListOf(folder)) ? File.ReadAllLines(ListOf(folder)) : [];

    /// <summary>The outputs that this folder and those above it list.</summary>
    private HashSet<string> Around(string folder)
    {
        if (!_byFolder.TryGetValue(folder, out HashSet<string>? outputs))
        {
            string[] names =
                [.. Read(folder), .. folder == _outputFolder && File.Exists(Path.Combine(folder, OutputFile.Result.Name)) ? Usual : []];
            outputs = Path.GetDirectoryName(folder) is { } parent ? Around(parent) : [];
            _byFolder[folder] = outputs = names.Length == 0 ? outputs : [.. outputs, .. names.Select(name => Path.Combine(folder, name))];
        }

        return outputs;
    }
}
