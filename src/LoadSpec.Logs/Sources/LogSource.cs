namespace LoadSpec.Logs.Sources;

/// <summary>
/// The bytes of a log, unpacked where they were in an archive. Each stream is new, starts at 0, and is the caller's to dispose. Every fault
/// in opening or reading one is a <see cref="LogException"/>.
/// </summary>
internal abstract class LogSource(string name) : IDisposable
{
    /// <summary>What messages call the file.</summary>
    public string Name => name;

    public static LogSource FromFile(string path, string name) => From(() => LogFileStream.Open(path, name), name);

    public static LogSource From(Func<Stream> open, string name) => new PlainFile(open, name);

    /// <summary>A stream that may not be able to seek.</summary>
    public virtual Stream OpenForward() => OpenSeekable();

    public abstract Stream OpenSeekable();

    public virtual void Dispose()
    {
    }

    private sealed class PlainFile(Func<Stream> open, string name) : LogSource(name)
    {
        private TemporaryCopy? _piped;

        public override Stream OpenSeekable()
        {
            if (_piped is null)
            {
                Stream file = open();
                if (file.CanSeek)
                {
                    return file;
                }

                // A pipe gives its bytes only once.
                using (file)
                {
                    _piped = new TemporaryCopy(file, Name);
                }
            }

            return _piped.Open();
        }

        public override void Dispose()
        {
            _piped?.Dispose();
            base.Dispose();
        }
    }
}
