using Microsoft.Win32.SafeHandles;

namespace LoadSpec.Studies.Files;

/// <summary>A file of the process's own, which vanishes however the process ends.</summary>
internal static class TemporaryFile
{
    public static SafeFileHandle Create()
    {
        string path = Path.GetTempFileName();
        FileOptions options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
        SafeFileHandle file = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, options);
        if (!OperatingSystem.IsWindows())
        {
            File.Delete(path);
        }

        return file;
    }
}
