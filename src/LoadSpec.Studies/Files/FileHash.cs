using System.Buffers;
using System.Security.Cryptography;

namespace LoadSpec.Studies.Files;

/// <summary>SHA-256 in lower-case hex.</summary>
internal static class FileHash
{
    // Large enough to hide the system calls, and small enough to stay in the processor's cache.
    public const int BlockBytes = 1 << 18;

    public static string Sha256(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    /// <summary>Null where the file cannot be read. Another program, such as Excel, may have it open for writing.</summary>
    public static string? Sha256(string path)
    {
        try
        {
            using FileStream stream = File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return Sha256(stream, null);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>Tells <paramref name="onRead"/> the size of each block.</summary>
    public static string Sha256(Stream stream, Action<int>? onRead)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Append(hash, stream, onRead);
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    public static void Append(IncrementalHash hash, Stream stream, Action<int>? onRead)
    {
        byte[] block = ArrayPool<byte>.Shared.Rent(BlockBytes);
        for (int read; (read = stream.Read(block.AsSpan())) > 0;)
        {
            hash.AppendData(block, 0, read);
            onRead?.Invoke(read);
        }

        ArrayPool<byte>.Shared.Return(block);
    }
}
