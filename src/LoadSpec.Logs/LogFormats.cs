using LoadSpec.Logs.Archives;
using LoadSpec.Logs.Arrow;
using LoadSpec.Logs.Binary;
using LoadSpec.Logs.DataFlash;
using LoadSpec.Logs.Excel;
using LoadSpec.Logs.Hdf5;
using LoadSpec.Logs.Lvm;
using LoadSpec.Logs.Mat;
using LoadSpec.Logs.Mdf;
using LoadSpec.Logs.Parquet;
using LoadSpec.Logs.Rpc;
using LoadSpec.Logs.Sources;
using LoadSpec.Logs.Tdms;
using LoadSpec.Logs.Text;
using LoadSpec.Logs.ULog;

namespace LoadSpec.Logs;

/// <summary>Tells a file's format from its content.</summary>
internal static class LogFormats
{
    private const int HeadBytes = 512;

    public static FormatReader Open(LogSource source, LogOptions options)
    {
        string name = source.Name;
        try
        {
            Span<byte> buffer = stackalloc byte[HeadBytes];
            long fileBytes = 0;
            for (int depth = 0; ; depth++)
            {
                BinaryLimits.Check(name, depth, BinaryLimits.ArchiveNesting, "archives one inside another");
                scoped ReadOnlySpan<byte> head;
                using (Stream stream = source.OpenForward())
                {
                    fileBytes = depth == 0 ? stream.Length : fileBytes;
                    head = buffer[..stream.ReadAtLeast(buffer, HeadBytes, throwOnEndOfStream: false)];
                }

                LogSource? inner = head switch
                {
                    [0x1F, 0x8B, ..] => new GzipSource(source, fileBytes),
                    _ when IsZip(head) => ZipSource.Open(source, options.Entry, fileBytes),
                    _ => null,
                };
                if (inner is null)
                {
                    return OpenUnpacked(source, head, options);
                }

                source = inner;
            }
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }

    private static bool IsZip(ReadOnlySpan<byte> head) => head.StartsWith("PK\u0003\u0004"u8) || head.StartsWith("PK\u0005\u0006"u8);

    private static FormatReader OpenUnpacked(LogSource source, ReadOnlySpan<byte> head, LogOptions options) => head switch
    {
        [] => throw new LogException(source.Name, null, "the file is empty."),
        _ when ForeignFormats.Problem(head) is { } problem => throw new LogException(source.Name, null, problem),
        [0xD0, 0xCF, 0x11, 0xE0, ..] => ExcelLog.Open(source, options),
        _ when IsZip(head) => ExcelLog.Open(source, options),
        _ when Mat5Catalog.Matches(head) => Mat5Catalog.Open(source, options),
        _ when Mat73Catalog.Matches(head) => Mat73Catalog.Open(source, options),
        _ when head.StartsWith(HdfFile.Signature) => HdfCatalog.Open(source, options),
        _ when head.StartsWith(ULogScanner.Signature) => ULogScanner.Open(source),
        _ when MdfLog.Matches(head) => new MdfLog(source),
        _ when ArrowLog.Matches(head) => ArrowLog.Open(source, options),
        _ when head.StartsWith(DataFlashScanner.Signature) => DataFlashScanner.Open(source),
        _ when TdmsSegments.Matches(head) => new TdmsLog(source, options),
        _ when RpcHeader.Matches(head) => new RpcLog(source),
        _ when LvmLog.Matches(head) && options.HeaderLine is null => new LvmLog(source, head, options),

        // A table of text may start with a column named PAR1; a Parquet file goes on with a Thrift field header or with padding.
        [(byte)'P', (byte)'A', (byte)'R', (byte)'1', ..] when head.IndexOfAny((byte)0, (byte)0x15) >= 0 => ParquetLog.Open(source, options),
        _ => TextLog.Open(source, options),
    };
}
