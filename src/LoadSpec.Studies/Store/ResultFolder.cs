using LoadSpec.Studies.Files;
using LoadSpec.Studies.Results;

namespace LoadSpec.Studies.Store;

/// <summary>The folder that holds <c>result.json</c> and the files that are drawn from it.</summary>
public static class ResultFolder
{
    /// <summary>Writes them all, and replaces earlier ones only once every new one is whole. Files that are up to date stay.</summary>
    /// <param name="result">What to write.</param>
    /// <param name="folder">Where.</param>
    /// <param name="drawings">What writes each file beside the result. They are called side by side, on any thread.</param>
    /// <param name="version">Names the code that draws. Files by another version are not up to date.</param>
    /// <returns>The names of the files.</returns>
    /// <exception cref="LoadSpecException">The folder cannot be written to.</exception>
    public static IReadOnlyList<string> Write(
        RunResult result, string folder, IReadOnlyDictionary<OutputFile, Action<RunResult, Stream>> drawings, string version)
    {
        OutputFile[] drawn = [.. OutputFile.All.Where(drawings.ContainsKey)];
        if (!OutputSeal.Stands(folder, result, version))
        {
            // Most of a file's time goes into loading and compiling its code, which threads can do side by side.
            (OutputFile, Task<MemoryStream>)[] drafts = [.. drawn.Select(file => (file, Task.Run(() => Draw(result, drawings[file]))))];
            OutputSeal.Record(folder, result, version, Replace(result, folder, drafts));
        }

        return [.. drawn.Append(OutputFile.Result).Select(file => file.Name)];
    }

    /// <summary>Refuses a folder whose outputs would replace an input, in any letter case or through a link.</summary>
    /// <param name="folder">The output folder; null for none.</param>
    /// <param name="inputs">Files. A folder may be planned anew in place, as the new result keeps its loads whole.</param>
    /// <exception cref="StudyException">An input would be lost.</exception>
    public static void ProtectInputs(string? folder, IEnumerable<string> inputs)
    {
        ArgumentNullException.ThrowIfNull(inputs);
        if (new OutputList(folder).WouldReplace(inputs) is { } clash)
        {
            throw new StudyException(
                $"{clash}: an output of the same name would replace this input. Rename it, or choose another output folder.");
        }
    }

    private static MemoryStream Draw(RunResult result, Action<RunResult, Stream> draw)
    {
        var memory = new MemoryStream();
        draw(result, memory);
        return memory;
    }

    /// <returns>The SHA-256 of each file, by its name.</returns>
    private static Dictionary<string, string> Replace(RunResult result, string folder, (OutputFile File, Task<MemoryStream> Bytes)[] drafts)
    {
        Dictionary<string, string> hashes = [];
        using var batch = new OutputBatch();

        // The result of a large fleet would not fit in a buffer. It is written first, and so takes its place last.
        Add(OutputFile.Result, stream => ResultFile.Write(result, stream));
        foreach ((OutputFile file, Task<MemoryStream> bytes) in Enumerable.Reverse(drafts))
        {
            Add(file, stream => bytes.GetAwaiter().GetResult().WriteTo(stream));
        }

        batch.Commit();
        return hashes;

        void Add(OutputFile file, Action<Stream> write) => batch.Write(Path.Combine(folder, file.Name), stream =>
        {
            write(stream);
            stream.Position = 0;
            hashes[file.Name] = FileHash.Sha256(stream, null);
        });
    }
}
