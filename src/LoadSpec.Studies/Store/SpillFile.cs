using LoadSpec.Studies.Files;
using Microsoft.Win32.SafeHandles;

namespace LoadSpec.Studies.Store;

/// <summary>The temporary file of a <see cref="Spill{T}"/>. Its last records wait in memory until they fill a block.</summary>
internal sealed class SpillFile : IDisposable
{
    private const int BlockBytes = 1 << 16;

    private readonly ThreadLocal<Window> _windows = new(() => new Window());
    private SafeFileHandle? _file;
    private long _fileBytes;

    public RecordWriter Writer { get; } = new();

    /// <summary>Ends the record that was given to <see cref="Writer"/>, and returns where it ends.</summary>
    public long EndRecord()
    {
        if (Writer.Length >= BlockBytes)
        {
            Flush();
        }

        return _fileBytes + Writer.Length;
    }

    public RecordReader Read(long start, long end)
    {
        if (start >= _fileBytes)
        {
            return new RecordReader(Writer.Buffer, (int)(start - _fileBytes));
        }

        Window window = _windows.Value!;
        if (start < window.Start || end > window.End)
        {
            // A block is read ahead only for a thread that is going through in order.
            bool isInOrder = start >= window.Start && start <= window.End;
            Fill(window, start, (int)Math.Min(Math.Max(end - start, isInOrder ? BlockBytes : 0), _fileBytes - start));
        }

        return new RecordReader(window.Bytes, (int)(start - window.Start));
    }

    public void Dispose()
    {
        _file?.Dispose();
        _windows.Dispose();
    }

    private void Flush()
    {
        try
        {
            RandomAccess.Write(_file ??= TemporaryFile.Create(), Writer.Buffer.AsSpan(0, Writer.Length), _fileBytes);
        }
        catch (Exception fault) when (OutputBatch.CauseOf(fault) is { } cause)
        {
            throw new LoadSpecException(
                $"{Path.GetTempPath()}: the records of a large fleet cannot be kept here while it is summed. {cause}. Make room, or name "
                + $"another folder in {(OperatingSystem.IsWindows() ? "TMP" : "TMPDIR")}.", fault);
        }

        _fileBytes += Writer.Length;
        Writer.Clear();
    }

    private void Fill(Window window, long start, int length)
    {
        if (window.Bytes.Length < length)
        {
            window.Bytes = new byte[length];
        }

        window.End = window.Start = start;
        for (int filled = 0; filled < length;)
        {
            int read = RandomAccess.Read(_file!, window.Bytes.AsSpan(filled..length), start + filled);
            filled += read > 0 ? read : throw new EndOfStreamException($"A temporary file in {Path.GetTempPath()} was cut short.");
        }

        window.End = start + length;
    }

    /// <summary>The part of the file that a thread read last.</summary>
    private sealed class Window
    {
        public byte[] Bytes { get; set; } = [];

        public long Start { get; set; }

        public long End { get; set; }
    }
}
