using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;
using LoadSpec.Studies.Files;
using LoadSpec.Studies.Results;

namespace LoadSpec.Studies.Store;

/// <summary>
/// What a folder's outputs were made from, and the hash of each. A run with the same inputs takes the stored result and writes nothing.
/// Only content is trusted, so a seal that is stale, or another run's, can cost time but never give a wrong result.
/// </summary>
/// <param name="Inputs">See <see cref="InputsOf"/>.</param>
/// <param name="Writer">The build of the code that wrote the files.</param>
/// <param name="Files">The SHA-256 of each, by its name.</param>
internal sealed record OutputSeal(
    [property: JsonPropertyName("inputs")] string Inputs,
    [property: JsonPropertyName("writer")] string Writer,
    [property: JsonPropertyName("files")] Dictionary<string, string> Files)
{
    // By instance, as a copy that a program has changed is no longer the result of those inputs.
    private static readonly ConditionalWeakTable<RunResult, string> InputsByResult = [];

    /// <summary>A name for all that a result depends on: the code, the study, and each log's name, content and fate.</summary>
    public static string InputsOf(StudySource study, IEnumerable<string?> logFacts, IReadOnlyList<string> warnings)
    {
        using var hash = SHA256.Create();
        using var hashing = new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write);
        using var text = new BinaryWriter(new BufferedStream(hashing), new UTF8Encoding());
        Type[] code = [typeof(RunResult), typeof(Figures), typeof(Logs.FlightLog), typeof(Reliability.Gears.GearTrain), typeof(TestPlan)];
        string[] head = [.. code.Select(BuildOf), study.Name, study.Text, .. study.Includes.Keys, .. study.Includes.Values, .. warnings];
        text.Write(head.Length);
        Array.ForEach(head, text.Write);
        foreach (string? fact in logFacts)
        {
            text.Write(fact ?? "");
        }

        text.Flush();
        hashing.FlushFinalBlock();
        return Convert.ToHexStringLower(hash.Hash!);
    }

    private static string BuildOf(Type type) => type.Module.ModuleVersionId.ToString();

    public static RunResult Mark(RunResult result, string inputs)
    {
        InputsByResult.AddOrUpdate(result, inputs);
        return result;
    }

    /// <summary>The folder's result, if it is whole and of these inputs.</summary>
    public static RunResult? StoredResult(string folder, string inputs)
    {
        try
        {
            return Of(folder, inputs) is { } seal && File.ReadAllBytes(Path.Combine(folder, ResultFile.Name)) is var json
                && FileHash.Sha256(json) == seal.Files.GetValueOrDefault(ResultFile.Name)
                ? ResultFile.ParseOwn(json)
                : null;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>Whether the folder holds this result's outputs already, each of them whole.</summary>
    public static bool Stands(string folder, RunResult result, string writer) =>
        InputsByResult.TryGetValue(result, out string? inputs) && Of(folder, inputs) is { } seal && seal.Writer == writer
        && seal.Files.All(file => FileHash.Sha256(Path.Combine(folder, file.Key)) == file.Value);

    public static void Record(string folder, RunResult result, string writer, Dictionary<string, string> files)
    {
        if (InputsByResult.TryGetValue(result, out string? inputs))
        {
            CheckedFile.Write(PathIn(folder), new OutputSeal(inputs, writer, files), StoredLog.Options);
        }
    }

    private static OutputSeal? Of(string folder, string inputs) =>
        CheckedFile.Read<OutputSeal>(PathIn(folder), StoredLog.Options) is { } seal && seal.Inputs == inputs ? seal : null;

    private static string PathIn(string folder) => Path.Combine(StoreFolder.In(folder), "outputs.seal");
}
