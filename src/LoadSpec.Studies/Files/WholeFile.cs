namespace LoadSpec.Studies.Files;

/// <summary>Writes a file that replaces its earlier version only once it is whole.</summary>
public static class WholeFile
{
    /// <exception cref="LoadSpecException">It cannot be written.</exception>
    public static void Write(string path, Action<Stream> write) => WriteAll([(path, write)]);

    /// <summary>Replaces all of the files or none. The first takes its place last.</summary>
    /// <exception cref="LoadSpecException">One cannot be written.</exception>
    public static void WriteAll(IEnumerable<(string Path, Action<Stream> Write)> files)
    {
        ArgumentNullException.ThrowIfNull(files);
        using var batch = new OutputBatch();
        foreach ((string path, Action<Stream> write) in files)
        {
            batch.Write(path, write);
        }

        batch.Commit();
    }
}
