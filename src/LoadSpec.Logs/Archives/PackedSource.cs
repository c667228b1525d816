using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Sources;

namespace LoadSpec.Logs.Archives;

/// <summary>A log inside an archive, which it owns. It is unpacked as it is read, and to disk only for a format that must seek.</summary>
/// <param name="archive">The bytes that hold it.</param>
/// <param name="name">What messages call it.</param>
/// <param name="fileBytes">The size of the outermost file, which sets the limit on unpacking.</param>
internal abstract class PackedSource(LogSource archive, string name, long fileBytes) : LogSource(name)
{
    private TemporaryCopy? _copy;

    protected LogSource Archive => archive;

    public static LogException Damaged(string file, Exception fault) =>
        new(file, null, "the archive is damaged or cut off. Copy or pack it again.", fault);

    public override Stream OpenForward()
    {
        try
        {
            return _copy?.Open() ?? new Limited(Unpack(), Name, BinaryLimits.UnpackedBytes(fileBytes));
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException)
        {
            throw Damaged(Name, fault);
        }
    }

    public override Stream OpenSeekable()
    {
        if (_copy is null)
        {
            using Stream content = OpenForward();
            _copy = new TemporaryCopy(content, Name);
        }

        return _copy.Open();
    }

    public override void Dispose()
    {
        _copy?.Dispose();
        archive.Dispose();
        base.Dispose();
    }

    /// <summary>A stream that throws <see cref="InvalidDataException"/> unless it ends whole and with the right checksum.</summary>
    protected abstract Stream Unpack();

    private sealed class Limited(Stream content, string name, long left) : ForwardStream(content)
    {
        public override int Read(Span<byte> buffer)
        {
            try
            {
                int count = Inner.Read(buffer);
                left -= count;
                return left >= 0 ? count : throw BinaryLimits.UnpacksTooFar(name);
            }
            catch (Exception fault) when (fault is InvalidDataException or IOException)
            {
                throw Damaged(name, fault);
            }
        }
    }
}
