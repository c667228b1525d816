using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace LoadSpec.Studies.Files;

/// <summary>
/// Files that replace their earlier versions only once all of them are written whole, and then all or none. Disposing without a commit
/// leaves no trace. Batches take turns at a folder. Ctrl-C or SIGTERM abandons a batch, unless its commit has begun: then the signal waits.
/// </summary>
internal sealed class OutputBatch : IDisposable
{
    private readonly List<(string Draft, string Path)> _files = [];
    private readonly List<string> _hidden = [];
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
        catch (Exception fault) when (CauseOf(fault) is { } cause)
        {
            throw new LoadSpecException($"{path}: cannot be written. {cause}. Free the space or the file, or choose another place.", fault);
        }
    }

    /// <summary>Why a write failed, without a full stop; null for a fault that is not the file system's.</summary>
    public static string? CauseOf(Exception fault) => fault switch
    {
        IOException or UnauthorizedAccessException => fault.Message.TrimEnd('.'),
        _ when IsTooLarge(fault) => "It passes the limit on a file's size",
        _ => null,
    };

    public void Write(string path, Action<Stream> write) => Fill(Reserve(path), path, write);

    /// <summary>Writes the first on this thread, and the rest on the pool from the last back. All end before a fault is thrown.</summary>
    public void WriteSideBySide(IEnumerable<(string Path, Action<Stream> Write)> files)
    {
        List<Task> tasks = [];
        foreach ((string path, Action<Stream> write) in files)
        {
            string draft = Reserve(path);
            tasks.Add(new Task(() => Fill(draft, path, write)));
        }

        for (int i = tasks.Count - 1; i > 0; i--)
        {
            tasks[i].Start(TaskScheduler.Default);
        }

        tasks[0].RunSynchronously(TaskScheduler.Default);
        Task.WhenAll(tasks).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        tasks.ForEach(task => task.GetAwaiter().GetResult());
    }

    /// <summary>The file that was written first takes its place last.</summary>
    public void Commit()
    {
        lock (_committing)
        {
            ThrowIfInterrupted();
            OutputList.Record([.. _files.Select(file => Path.GetFullPath(file.Path))]);
            List<(string Path, string? Earlier)> replaced = [];
            foreach ((string draft, string path) in Enumerable.Reverse(_files))
            {
                // Nothing can fail after the last file, so its earlier version need not be kept.
                string? earlier = File.Exists(path) && draft != _files[0].Draft ? HiddenBeside(path) : null;
                try
                {
                    Replace(draft, path, earlier);
                    replaced.Add((path, earlier));
                }
                catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
                {
                    // Windows may have moved the earlier version away before it failed.
                    if (earlier is not null && !File.Exists(path))
                    {
                        replaced.Add((path, earlier));
                    }

                    throw new LoadSpecException($"{path}: cannot be replaced. {fault.Message.TrimEnd('.')}. If it is open in Excel or "
                        + $"another program, close it there and repeat the command. {Restore(replaced)}", fault);
                }
            }
        }
    }

    public void Dispose()
    {
        foreach (string hidden in _hidden)
        {
            // What cannot be deleted now is cleared by a later batch.
            Try(() => File.Delete(hidden));
        }

        foreach (IDisposable held in _folders.Values.Concat<IDisposable>(_signals))
        {
            held.Dispose();
        }
    }

    /// <summary>.NET reports EFBIG as an argument that is out of range.</summary>
    private static bool IsTooLarge(Exception fault) =>
        fault is ArgumentOutOfRangeException && fault.Message.Contains("too large for the file system", StringComparison.Ordinal);

    private static void Replace(string draft, string path, string? keepEarlierAs)
    {
        if (keepEarlierAs is null)
        {
            File.Move(draft, path, overwrite: true);
        }
        else
        {
            File.Replace(draft, path, keepEarlierAs, ignoreMetadataErrors: true);
        }
    }

    /// <summary>Puts back what was there before, and says how that went.</summary>
    private static string Restore(List<(string Path, string? Earlier)> replaced)
    {
        List<string> stuck = [];
        foreach ((string path, string? earlier) in replaced)
        {
            if (!Try(earlier is null ? () => File.Delete(path) : () => File.Move(earlier, path, overwrite: true)))
            {
                stuck.Add(Path.GetFileName(path));
            }
        }

        return stuck.Count == 0
            ? "The earlier outputs are as they were."
            : $"Until then do not use this folder: {Spelling.Quoted(stuck)} could not be put back as before.";
    }

    private static bool Try(Action change)
    {
        try
        {
            change();
            return true;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private void Fill(string draft, string path, Action<Stream> write) => Guard(path, () =>
    {
        ThrowIfInterrupted();
        using var stream = new DraftStream(draft, this);
        write(stream);
        stream.Flush(flushToDisk: true);
    });

    /// <summary>Gives a file its turn in the commit, and returns the name for its draft.</summary>
    private string Reserve(string path)
    {
        Guard(path, () =>
        {
            ThrowIfInterrupted();
            if (Directory.Exists(path))
            {
                throw new IOException("A folder has this name.");
            }

            Claim(Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!).FullName);
        });
        lock (_committing)
        {
            _files.Add((HiddenBeside(path), path));
            return _files[^1].Draft;
        }
    }

    /// <summary>A new name for a draft or an earlier version, which goes with the batch.</summary>
    private string HiddenBeside(string path)
    {
        _hidden.Add(Path.Combine(Path.GetDirectoryName(Path.GetFullPath(path))!, $".{Path.GetFileName(path)}.{Guid.NewGuid():N}.part"));
        return _hidden[^1];
    }

    private void Claim(string folder)
    {
        if (!_folders.ContainsKey(folder))
        {
            _folders[folder] = FileLock.Exclusive(Path.Combine(folder, ".loadspec.lock"));

            // With the lock held, any draft is that of a killed process.
            string[] parts = Directory.GetFiles(folder, ".*.part");
            foreach (string draft in parts.Where(path => Guid.TryParseExact(path.Split('.')[^2], "N", out _)))
            {
                Try(() => File.Delete(draft));
            }
        }
    }

    private void Interrupt(PosixSignalContext context)
    {
        lock (_committing)
        {
            _interrupted = true;

            // The signal may end the process before a large fleet's drawings have noticed.
            _files.ForEach(file => Try(() => File.Delete(file.Draft)));
        }
    }

    private void ThrowIfInterrupted()
    {
        if (_interrupted)
        {
            throw new OperationCanceledException();
        }
    }

    /// <summary>It stops a long write once the batch is abandoned.</summary>
    private sealed class DraftStream(string path, OutputBatch batch)
        : FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete, 1 << 16)
    {
        // In a derived FileStream, spans come this way too.
        public override void Write(byte[] buffer, int offset, int count)
        {
            batch.ThrowIfInterrupted();
            base.Write(buffer, offset, count);
        }
    }
}
