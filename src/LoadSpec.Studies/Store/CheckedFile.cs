using System.Text;
using System.Text.Json;
using LoadSpec.Studies.Files;

namespace LoadSpec.Studies.Store;

/// <summary>A line of JSON, and then a line with its SHA-256.</summary>
internal static class CheckedFile
{
    private const int SealBytes = 66;

    public static void Write<T>(string path, T content, JsonSerializerOptions options) => WholeFile.Write(path, stream =>
    {
        JsonSerializer.Serialize(stream, content, options.For<T>());
        stream.Position = 0;
        stream.Write(Seal(FileHash.Sha256(stream, null)));
    });

    /// <summary>Null where the file is absent or damaged.</summary>
    public static T? Read<T>(string path, JsonSerializerOptions options)
        where T : class
    {
        try
        {
            ReadOnlySpan<byte> bytes = File.ReadAllBytes(path);
            return bytes.Length > SealBytes && bytes.EndsWith(Seal(FileHash.Sha256(bytes[..^SealBytes])))
                ? JsonSerializer.Deserialize(bytes[..^SealBytes], options.For<T>())
                : null;
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException or JsonException)
        {
            return null;
        }
    }

    private static byte[] Seal(string sha256) => Encoding.ASCII.GetBytes($"\n{sha256}\n");
}
