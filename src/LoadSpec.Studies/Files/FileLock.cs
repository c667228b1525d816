using System.Diagnostics;
using Microsoft.Win32.SafeHandles;

namespace LoadSpec.Studies.Files;

/// <summary>Locks that the operating system holds on an open file, so a killed process leaves none behind.</summary>
internal static class FileLock
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    /// <summary>Waits for sole use of the file, which is deleted on release.</summary>
    public static SafeFileHandle Exclusive(string path) =>
        Await(path, () => File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, FileOptions.DeleteOnClose));

    /// <summary>Waits until nobody has sole use of the file.</summary>
    public static SafeFileHandle Shared(string path) =>
        Await(path, () => File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.Read));

    /// <summary>Sole use of a file that others share; null while any of them does.</summary>
    public static SafeFileHandle? IfUnshared(string path) =>
        Try(() => File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None));

    private static SafeFileHandle Await(string path, Func<SafeFileHandle> open)
    {
        for (var waited = Stopwatch.StartNew(); waited.Elapsed < Patience; Thread.Sleep(20))
        {
            if (Try(open) is { } held)
            {
                return held;
            }
        }

        throw new LoadSpecException(
            $"{path}: another loadspec has held this folder for {Patience.Minutes} minutes. Stop it, or choose another folder.");
    }

    private static SafeFileHandle? Try(Func<SafeFileHandle> open)
    {
        // ERROR_SHARING_VIOLATION, or EWOULDBLOCK.
        int held = OperatingSystem.IsWindows() ? unchecked((int)0x80070020) : OperatingSystem.IsLinux() ? 11 : 35;
        try
        {
            return open();
        }
        catch (IOException fault) when (fault.HResult == held)
        {
            return null;
        }
    }
}
