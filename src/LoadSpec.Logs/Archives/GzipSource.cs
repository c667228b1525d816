using System.IO.Compression;
using LoadSpec.Logs.Sources;

namespace LoadSpec.Logs.Archives;

/// <summary>The content of a gzip file, of one member or several (RFC 1952).</summary>
internal sealed class GzipSource(LogSource archive, long fileBytes) : PackedSource(archive, archive.Name, fileBytes)
{
    protected override Stream Unpack() => new GZipStream(new MustFinish(Archive.OpenForward()), CompressionMode.Decompress);

    /// <summary>
    /// .NET takes a cut-off gzip stream for a whole one. So one zero byte follows the file: after a whole member the inflater ignores it
    /// and stops, and only within an unfinished one does it ask for more.
    /// </summary>
    private sealed class MustFinish(Stream packed) : ForwardStream(packed)
    {
        private bool _padded;

        public override int Read(Span<byte> buffer)
        {
            int count = Inner.Read(buffer);
            if (count > 0 || buffer.IsEmpty)
            {
                return count;
            }

            buffer[0] = _padded ? throw new InvalidDataException("The gzip stream ends early.") : (byte)0;
            _padded = true;
            return 1;
        }
    }
}
