using System.Collections;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using LoadSpec.Studies.Files;
using LoadSpec.Studies.Formats;

namespace LoadSpec.Studies.Results;

/// <summary>Writes and reads <c>result.json</c>.</summary>
internal static class ResultFile
{
    public static string Name => OutputFile.Result.Name;

    private static JsonSerializerOptions Options { get; } = Json.OptionsFor(ResultTypes.Default);

    // The serializer refuses a null property by itself, but not a null in a list.
    private static JsonSerializerOptions Strict => field ??= new(Options)
    {
        RespectRequiredConstructorParameters = true,
        TypeInfoResolver = Options.TypeInfoResolver!.WithAddedModifier(RefuseNullItems),
    };

    public static string Text(RunResult result) => JsonSerializer.Serialize(result, Options.For<RunResult>());

    public static void Write(RunResult result, Stream stream)
    {
        JsonSerializer.Serialize(stream, result, Options.For<RunResult>());
        stream.WriteByte((byte)'\n');
    }

    /// <summary>
    /// For the very bytes that <see cref="Write"/> gave. The loads, which come last and are half of a fleet's result,
    /// are parsed when needed.
    /// </summary>
    public static RunResult ParseOwn(byte[] json)
    {
        ReadOnlySpan<byte> key = ",\n  \"loads\": "u8;
        int at = json.AsSpan().LastIndexOf(key);
        Memory<byte> loads = json.AsMemory((at + key.Length)..json.AsSpan().LastIndexOf((byte)'}'));
        json[at] = (byte)'}';
        return JsonSerializer.Deserialize(json.AsSpan(0, at + 1), Options.For<RunResult>())! with
        {
            DeferredLoads = new(() => JsonSerializer.Deserialize(loads.Span, Options.For<StoredLoads>())),
        };
    }

    /// <summary>A folder, or a file that starts as a JSON object does.</summary>
    public static bool LooksLikeOne(string path)
    {
        if (!File.Exists(path))
        {
            return Directory.Exists(path);
        }

        using var reader = new StreamReader(Logs.FlightLog.OpenBytes(path, path));
        Span<char> head = stackalloc char[64];
        return head[..reader.ReadBlock(head)].TrimStart() is ['{', ..];
    }

    public static RunResult Read(string path)
    {
        path = Directory.Exists(path) ? Path.Combine(path, Name) : path;
        try
        {
            using FileStream stream = File.OpenRead(path);
            int? version = LooksLikeOne(path) ? JsonSerializer.Deserialize(stream, Options.For<Versioned>())?.FormatVersion : null;
            if (version is not (>= 1 and <= RunResult.CurrentFormat))
            {
                throw new LoadSpecException(version > RunResult.CurrentFormat
                    ? $"{path}: this result has format version {version}, "
                        + $"and loadspec {Release.Version} reads up to {RunResult.CurrentFormat}. Upgrade loadspec."
                    : $"{path}: this is not a loadspec result, as it has no format_version. Name the {Name} of a run.");
            }

            stream.Position = 0;
            RunResult result = JsonSerializer.Deserialize(stream, Strict.For<RunResult>())!;
            result = version == 1 ? FromFormat1(result) : result;
            return ResultCheck.Fault(result) is not { } place ? result : throw new LoadSpecException(
                $"{path}: this result is damaged at {place}, which is incomplete or disagrees with the rest. Run the study again. To plan "
                + "on other figures, edit a copy of spectrum.csv and give that to \"loadspec plan\".");
        }
        catch (JsonException fault)
        {
            throw new LoadSpecException(
                $"{path}, line {fault.LineNumber + 1}: this result is damaged at {fault.Path}. Run the study again.", fault);
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new LoadSpecException($"{path}: there is no such file. Name the folder that a run wrote to, or its {Name}.", fault);
        }
    }

    /// <summary>Format 1 had one frequency and one spring for all blocks. What else it lacks is not known, and stays null.</summary>
    private static RunResult FromFormat1(RunResult result) => result with
    {
        FormatVersion = RunResult.CurrentFormat,
        Surfaces = [.. result.Surfaces.Select(surface => surface with
        {
            Test = surface.Test with
            {
                Blocks = [.. surface.Test.Blocks.Select(block => new TestBlock
                {
                    TorqueNm = block.TorqueNm,
                    StrokeDeg = block.StrokeDeg,
                    Share = block.Share,
                    Periods = block.Periods,
                    Hours = block.Hours,
                    FrequencyHz = surface.Test.FrequencyHz,
                    SpringRateNmPerDeg = surface.Test.SpringRateNmPerDeg,
                })],
            },
        })],
    };

    private static void RefuseNullItems(JsonTypeInfo type)
    {
        if (type.Kind == JsonTypeInfoKind.Enumerable)
        {
            type.OnDeserialized = list =>
            {
                if (((IEnumerable)list).Cast<object?>().Contains(null))
                {
                    throw new JsonException();
                }
            };
        }
    }

    internal sealed record Versioned(int? FormatVersion = null);
}
