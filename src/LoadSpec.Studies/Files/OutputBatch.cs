namespace LoadSpec.Studies.Files;

/// <summary>Files that replace their earlier versions only once all of them are written whole. Disposing without a commit leaves no trace.</summary>
internal sealed class OutputBatch : IDisposable
{
    private readonly List<(string Draft, string Path)> _files = [];

    public static void WriteOne(string path, Action<Stream> write)
    {
        using var batch = new OutputBatch();
        batch.Write(path, write);
        batch.Commit();
    }

    public void Write(string path, Action<Stream> write) => Guard(path, () =>
    {
        if (Directory.Exists(path))
        {
            throw new IOException("A folder has this name.");
        }

        string folder = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!).FullName;
        string draft = Path.Combine(folder, $".{Path.GetFileName(path)}.{Guid.NewGuid():N}.part");
        _files.Add((draft, path));
        using var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16);
        write(stream);
        stream.Flush(flushToDisk: true);
    });

    public void Commit()
    {
        foreach ((string draft, string path) in _files)
        {
            Guard(path, () => File.Move(draft, path, overwrite: true));
        }

        _files.Clear();
    }

    public void Dispose()
    {
        foreach ((string draft, _) in _files.Where(file => File.Exists(file.Draft)))
        {
            File.Delete(draft);
        }
    }

    private static void Guard(string path, Action action)
    {
        try
        {
            action();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new LoadSpecException($"{path}: cannot be written. {fault.Message} Free the space or the file, or choose another place.", fault);
        }
    }
}
