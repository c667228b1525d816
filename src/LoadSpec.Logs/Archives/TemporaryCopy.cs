namespace LoadSpec.Logs.Archives;

/// <summary>A stream's bytes in a temporary file, for a format that must seek. The file is gone on disposal.</summary>
internal sealed class TemporaryCopy : IDisposable
{
    private readonly FileStream file;
    private readonly string name;

    public TemporaryCopy(Stream content, string name)
    {
        this.name = name;
        try
        {
            const FileShare Share = FileShare.ReadWrite | FileShare.Delete;
            file = new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.Write, Share, 0, FileOptions.DeleteOnClose);
            content.CopyTo(file);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            file?.Dispose();
            throw new LogException(name, null, $"it cannot be unpacked into {Path.GetTempPath()}. Make room there, or unpack it yourself.", fault);
        }
        catch
        {
            file?.Dispose();
            throw;
        }
    }

    public Stream Open() => LogFileStream.Open(file.Name, name);

    public void Dispose() => file.Dispose();
}
