namespace LoadSpec.Logs.Sources;

/// <summary>
/// An unbuffered file whose faults are <see cref="LogException"/>s, so that no reader need catch around its caller's handler.
/// </summary>
internal sealed class LogFileStream(FileStream file, string name) : ForwardStream(file)
{
    public override bool CanSeek => Inner.CanSeek;

    public override long Length => Inner.Length;

    public override long Position { get => Inner.Position; set => Inner.Position = value; }

    public static LogFileStream Open(string path, string name)
    {
        try
        {
            const FileShare Share = FileShare.ReadWrite | FileShare.Delete;
            return new LogFileStream(new FileStream(path, FileMode.Open, FileAccess.Read, Share, 0, FileOptions.SequentialScan), name);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            string problem = fault switch
            {
                _ when Directory.Exists(path) => "this is a folder. Name a log in it.",
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "there is no such file. Check the path.",
                UnauthorizedAccessException => "you have no permission to read it. Ask its owner for access.",
                _ => $"it cannot be opened. {fault.Message}",
            };
            throw new LogException(name, null, problem, fault);
        }
    }

    public override int Read(Span<byte> buffer)
    {
        try
        {
            return Inner.Read(buffer);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new LogException(name, null, $"reading failed. {fault.Message}", fault);
        }
    }

    public override long Seek(long offset, SeekOrigin origin) => Inner.Seek(offset, origin);
}
