using System.Text;
using System.Text.Json;
using LoadSpec.Studies.Files;

namespace LoadSpec.Studies.Store;

/// <summary>A line of JSON, and then a line with its SHA-256.</summary>
internal static class CheckedFile
{
    private const int SealBytes = 66;

    public static void Write<T>(string path, T content, JsonSerializerOptions options)
    {
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(content, options.For<T>());
        WholeFile.Write(path, stream =>
        {
            stream.Write(json);
            stream.Write(Seal(json));
        });
    }

    /// <summary>Null where the file is absent or damaged.</summary>
    public static T? Read<T>(string path, JsonSerializerOptions options)
        where T : class
    {
        try
        {
            ReadOnlySpan<byte> bytes = File.ReadAllBytes(path);
            return bytes.Length > SealBytes && bytes.EndsWith(Seal(bytes[..^SealBytes]))
                ? JsonSerializer.Deserialize(bytes[..^SealBytes], options.For<T>())
                : null;
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException or JsonException)
        {
            return null;
        }
    }

    private static byte[] Seal(ReadOnlySpan<byte> json) =>
        Encoding.ASCII.GetBytes($"\n{FileHash.Sha256(json)}\n");
}
