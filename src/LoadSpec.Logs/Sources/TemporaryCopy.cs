namespace LoadSpec.Logs.Sources;

/// <summary>A stream's bytes in a temporary file, for a format that must seek. The file is gone on disposal.</summary>
internal sealed class TemporaryCopy : IDisposable
{
    private readonly FileStream _file;
    private readonly string _name;

    public TemporaryCopy(Stream content, string name)
    {
        _name = name;
        try
        {
            const FileShare Share = FileShare.ReadWrite | FileShare.Delete;
            _file = new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.Write, Share, 0, FileOptions.DeleteOnClose);
            content.CopyTo(_file);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            _file?.Dispose();
            throw new LogException(
                name, null, $"it cannot be unpacked into {Path.GetTempPath()}. Make room there, or unpack it yourself.", fault);
        }
        catch
        {
            _file?.Dispose();
            throw;
        }
    }

    public Stream Open() => LogFileStream.Open(_file.Name, _name);

    public void Dispose() => _file.Dispose();
}
