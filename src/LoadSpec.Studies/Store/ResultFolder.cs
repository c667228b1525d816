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
            LargeFleet.FreeLastStep(result.Logs.Count);

            // The result is written first, and so takes its place last.
            (OutputFile, Action<RunResult, Stream>)[] files =
                [(OutputFile.Result, ResultFile.Write), .. Enumerable.Reverse(drawn).Select(file => (file, drawings[file]))];
            OutputSeal.Record(folder, result, version, Replace(result, folder, files));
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

    /// <returns>The SHA-256 of each file, by its name.</returns>
    private static Dictionary<string, string> Replace(
        RunResult result, string folder, (OutputFile File, Action<RunResult, Stream> Draw)[] files)
    {
        string[] hashes = new string[files.Length];
        using var batch = new OutputBatch();

        // Most of a small file's time goes into loading and compiling its code, which threads can do side by side.
        batch.WriteSideBySide(files.Select((one, i) => (Path.Combine(folder, one.File.Name), (Action<Stream>)(stream => Draw(i, stream)))));
        batch.Commit();
        return files.Select(one => one.File.Name).Zip(hashes).ToDictionary();

        void Draw(int i, Stream stream)
        {
            files[i].Draw(result, stream);
            stream.Position = 0;
            hashes[i] = FileHash.Sha256(stream, null);
        }
    }
}
