using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace LoadSpec.Studies.Files;

/// <summary>
/// Files that replace their earlier versions only once all of them are written whole. Disposing without a commit leaves no trace. Batches
/// take turns at a folder. Ctrl-C or SIGTERM abandons a batch, unless its commit has begun: then the signal waits.
/// </summary>
internal sealed class OutputBatch : IDisposable
{
    private readonly List<(string Draft, string Path)> _files = [];
    private readonly Dictionary<string, SafeFileHandle> _folders = [];
    private readonly PosixSignalRegistration[] _signals;
    private readonly Lock _committing = new();
    private volatile bool _interrupted;

    public OutputBatch() =>
        _signals =
            [PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt), PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt)];

    /// <summary>Turns a fault of the file system into a message about <paramref name="path"/>.</summary>
    public static void Guard(string path, Action action)
    {
        try
        {
            action();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException || IsTooLarge(fault))
        {
            string cause = IsTooLarge(fault) ? "It passes the limit on a file's size" : fault.Message.TrimEnd('.');
            throw new LoadSpecException($"{path}: cannot be written. {cause}. Free the space or the file, or choose another place.", fault);
        }
    }

    public void Write(string path, Action<Stream> write) => Guard(path, () =>
    {
        ThrowIfInterrupted();
        if (Directory.Exists(path))
        {
            throw new IOException("A folder has this name.");
        }

        string folder = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!).FullName;
        Claim(folder);
        string draft = Path.Combine(folder, $".{Path.GetFileName(path)}.{Guid.NewGuid():N}.part");
        _files.Add((draft, path));
        using var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16);
        write(stream);
        stream.Flush(flushToDisk: true);
    });

    /// <summary>The file that was written first takes its place last.</summary>
    public void Commit()
    {
        lock (_committing)
        {
            ThrowIfInterrupted();
            OutputList.Record([.. _files.Select(file => Path.GetFullPath(file.Path))]);
            foreach ((string draft, string path) in Enumerable.Reverse(_files))
            {
                Guard(path, () => File.Move(draft, path, overwrite: true));
            }
        }

        _files.Clear();
    }

    public void Dispose()
    {
        foreach ((string draft, _) in _files.Where(file => File.Exists(file.Draft)))
        {
            File.Delete(draft);
        }

        foreach (IDisposable held in _folders.Values.Concat<IDisposable>(_signals))
        {
            held.Dispose();
        }
    }

    /// <summary>.NET reports EFBIG as an argument that is out of range.</summary>
    private static bool IsTooLarge(Exception fault) =>
        fault is ArgumentOutOfRangeException && fault.Message.Contains("too large for the file system", StringComparison.Ordinal);

    private void Claim(string folder)
    {
        if (!_folders.ContainsKey(folder))
        {
            _folders[folder] = FileLock.Exclusive(Path.Combine(folder, ".loadspec.lock"));

            // With the lock held, any draft is that of a killed process.
            string[] parts = Directory.GetFiles(folder, ".*.part");
            foreach (string draft in parts.Where(path => Guid.TryParseExact(path.Split('.')[^2], "N", out _)))
            {
                File.Delete(draft);
            }
        }
    }

    private void Interrupt(PosixSignalContext context)
    {
        lock (_committing)
        {
            _interrupted = true;
        }
    }

    private void ThrowIfInterrupted()
    {
        if (_interrupted)
        {
            throw new OperationCanceledException();
        }
    }
}
