namespace LoadSpec.Logs;

/// <summary>The bytes of a log, unpacked where they were in an archive. Each stream is new, starts at 0, and is the caller's to dispose.</summary>
internal abstract class LogSource(string name) : IDisposable
{
    /// <summary>What messages call the file.</summary>
    public string Name => name;

    public static LogSource FromFile(string path, string name) => new PlainFile(path, name);

    /// <summary>A stream that may not be able to seek.</summary>
    public virtual Stream OpenForward() => OpenSeekable();

    public abstract Stream OpenSeekable();

    public virtual void Dispose()
    {
    }

    private sealed class PlainFile(string path, string name) : LogSource(name)
    {
        public override Stream OpenSeekable() => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 0, FileOptions.SequentialScan);
    }
}
