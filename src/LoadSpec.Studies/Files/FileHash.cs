using System.Security.Cryptography;

namespace LoadSpec.Studies.Files;

internal static class FileHash
{
    /// <summary>In lower-case hex; null where the file cannot be read.</summary>
    public static string? Sha256(string path)
    {
        try
        {
            using FileStream stream = File.OpenRead(path);
            return Convert.ToHexStringLower(SHA256.HashData(stream));
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
