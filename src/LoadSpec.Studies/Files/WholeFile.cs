namespace LoadSpec.Studies.Files;

/// <summary>Writes a file that replaces its earlier version only once it is whole.</summary>
public static class WholeFile
{
    /// <exception cref="LoadSpecException">It cannot be written.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        using var batch = new OutputBatch();
        batch.Write(path, write);
        batch.Commit();
    }
}
