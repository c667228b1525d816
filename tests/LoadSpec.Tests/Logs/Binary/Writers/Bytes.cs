using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;

namespace LoadSpec.Tests.Logs.Binary.Writers;

/// <summary>Little-endian numbers, text and archives as bytes.</summary>
internal static class Bytes
{
    public static byte[] Of<T>(params T[] values)
        where T : struct => MemoryMarshal.AsBytes(values.AsSpan()).ToArray();

    public static byte[] Text(string text, int paddedTo = 0) => Encoding.UTF8.GetBytes(text.PadRight(paddedTo, '\0'));

    public static byte[] Join(IEnumerable<byte[]> parts) => [.. parts.SelectMany(part => part)];

    public static byte[] Written(Action<Stream> write)
    {
        var stream = new MemoryStream();
        write(stream);
        return stream.ToArray();
    }

    public static byte[] Gzip(byte[] content) => Pack(content, stream => new GZipStream(stream, CompressionLevel.Optimal));

    public static byte[] Zlib(byte[] content) => Pack(content, stream => new ZLibStream(stream, CompressionLevel.Optimal));

    public static byte[] Zip(params (string Name, byte[] Content)[] entries) => Zip(CompressionLevel.Optimal, entries);

    public static byte[] Zip(CompressionLevel level, params (string Name, byte[] Content)[] entries)
    {
        var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] content) in entries)
            {
                ZipArchiveEntry entry = zip.CreateEntry(name, level);
                entry.LastWriteTime = new DateTimeOffset(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using Stream stream = entry.Open();
                stream.Write(content);
            }
        }

        return packed.ToArray();
    }

    private static byte[] Pack(byte[] content, Func<Stream, Stream> packer)
    {
        var packed = new MemoryStream();
        using (Stream stream = packer(packed))
        {
            stream.Write(content);
        }

        return packed.ToArray();
    }
}
