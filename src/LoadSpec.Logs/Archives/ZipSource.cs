using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Sources;

namespace LoadSpec.Logs.Archives;

/// <summary>The one log in a zip archive, or the one that <see cref="LogOptions.Entry"/> names.</summary>
internal sealed class ZipSource(LogSource archive, string entryName, int index, long fileBytes)
    : PackedSource(archive, $"{archive.Name} ({entryName})", fileBytes)
{
    /// <summary>Null where the archive is an Excel workbook.</summary>
    public static ZipSource? Open(LogSource archive, string? wanted, long fileBytes)
    {
        try
        {
            using Stream stream = archive.OpenSeekable();
            using ZipArchive zip = WithNames(stream);
            BinaryLimits.Check(archive.Name, zip.Entries.Count, BinaryLimits.ArchiveEntries, "entries");
            if (zip.GetEntry("xl/workbook.xml") is not null || zip.GetEntry("xl/workbook.bin") is not null)
            {
                double declared = zip.Entries.Sum(part => (double)(ulong)part.Length);
                return declared <= BinaryLimits.UnpackedBytes(fileBytes) ? null : throw BinaryLimits.UnpacksTooFar(archive.Name);
            }

            if (zip.GetEntry("mimetype") is not null && zip.GetEntry("content.xml") is not null)
            {
                throw new LogException(
                    archive.Name, null, "this is an OpenDocument file (.ods), which cannot be read. Save it as .xlsx or CSV.");
            }

            ZipArchiveEntry entry = Choose(archive.Name, [.. zip.Entries.Where(IsFile)], wanted);
            return entry.IsEncrypted
                ? throw new LogException(archive.Name, null, $"\"{entry.FullName}\" has a password. Unpack it first.")
                : new ZipSource(archive, entry.FullName, zip.Entries.IndexOf(entry), fileBytes);
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException or ArgumentException)
        {
            throw Damaged(archive.Name, fault);
        }
    }

    protected override Stream Unpack()
    {
        Stream stream = Archive.OpenSeekable();
        try
        {
            ZipArchiveEntry entry = new ZipArchive(stream, ZipArchiveMode.Read).Entries[index];
            return new Checked(entry.Open(), entry);
        }
        catch (Exception fault)
        {
            stream.Dispose();
            const string Problem = "it is damaged, or packed by a method other than Deflate, such as LZMA. Unpack it first.";
            throw fault as LogException ?? new LogException(Name, null, Problem, fault);
        }
    }

    /// <summary>A name that is not marked as UTF-8 is in code page 437 by the format, and often in UTF-8 all the same.</summary>
    private static ZipArchive WithNames(Stream stream)
    {
        var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        if (!zip.Entries.Any(entry => entry.FullName.Contains('\uFFFD', StringComparison.Ordinal)))
        {
            return zip;
        }

        zip.Dispose();
        return new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true, CodePagesEncodingProvider.Instance.GetEncoding(437));
    }

    private static string PathOf(ZipArchiveEntry entry) => entry.FullName.Replace('\\', '/');

    /// <summary>Not a folder, and not what macOS or Windows adds unasked.</summary>
    private static bool IsFile(ZipArchiveEntry entry) =>
        PathOf(entry).Split('/') is [.. var folders, not ("" or ['.', ..] or "Thumbs.db" or "desktop.ini")]
        && !folders.Contains("__MACOSX");

    private static ZipArchiveEntry Choose(string file, ZipArchiveEntry[] files, string? wanted)
    {
        // The name may be meant for an archive within this one.
        ZipArchiveEntry[] found = files;
        if (wanted is not null && !(files is [var only] && only.Name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase)))
        {
            found = [.. files.Where(entry => PathOf(entry) == wanted)];
            found = found.Length > 0
                ? found
                : [.. files.Where(entry => $"/{PathOf(entry)}".EndsWith($"/{wanted}", StringComparison.OrdinalIgnoreCase))];
        }

        if (found.Length == 1)
        {
            return found[0];
        }

        string problem = (files.Length, found.Length) switch
        {
            (0, _) => "the archive is empty.",
            (_, 0) => $"the archive holds no \"{wanted}\". Set format.entry to one of its files, such as "
                + $"{Spelling.Quoted(Spelling.Nearest(wanted!, files.Select(PathOf), 5))}.",
            _ => $"the archive holds {Figures.Count(found.Length, "file")} that could be the log, such as "
                + $"{Spelling.Quoted(found.Take(5).Select(PathOf))}. Name one with format.entry, or unpack it to count them all.",
        };
        throw new LogException(file, null, problem);
    }

    /// <summary>.NET does not compare an entry with its checksum.</summary>
    private sealed class Checked(Stream content, ZipArchiveEntry entry) : ForwardStream(content)
    {
        private readonly Crc32 _crc = new();
        private long _length;

        public override int Read(Span<byte> buffer)
        {
            int count = Inner.Read(buffer);
            _crc.Append(buffer[..count]);
            _length += count;
            bool ended = (count == 0 && !buffer.IsEmpty) || _length >= entry.Length;
            return ended && (_length != entry.Length || _crc.GetCurrentHashAsUInt32() != entry.Crc32)
                ? throw new InvalidDataException("The checksum fails.")
                : count;
        }

        protected override void Dispose(bool disposing)
        {
            base.Dispose(disposing);
            if (disposing)
            {
                entry.Archive.Dispose();
            }
        }
    }
}
