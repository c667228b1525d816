using System.Text.Json.Serialization;
using Microsoft.Win32.SafeHandles;

namespace LoadSpec.Studies.Files;

/// <summary>A file's size and modification time (UTC), which stand for its content while they are unchanged.</summary>
internal sealed record FileStamp(
    [property: JsonPropertyName("bytes")] long Bytes,
    [property: JsonPropertyName("modified_ticks")] long ModifiedTicks)
{
    /// <summary>Of a link, that of its target. Null where there is no file to be had; a pipe has no bytes.</summary>
    public static FileStamp? Of(string path)
    {
        try
        {
            var file = new FileInfo(path);
            if (!file.Exists || !file.Attributes.HasFlag(FileAttributes.ReparsePoint))
            {
                return file.Exists ? new FileStamp(file.Length, file.LastWriteTimeUtc.Ticks) : null;
            }

            using SafeFileHandle target = File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return new FileStamp(RandomAccess.GetLength(target), File.GetLastWriteTimeUtc(target).Ticks);
        }
        catch (NotSupportedException)
        {
            return new FileStamp(0, 0);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>
    /// Whether a write at that time would show in the stamp. A file system's clock moves in steps: a few milliseconds on most, and up to
    /// two seconds on those that keep whole seconds.
    /// </summary>
    public bool IsSettledAt(DateTime utc) => Math.Abs(utc.Ticks - ModifiedTicks)
        > TimeSpan.TicksPerMillisecond * (ModifiedTicks % TimeSpan.TicksPerSecond == 0 ? 2_050 : 50);
}
