namespace LoadSpec.Logs.Binary;

/// <summary>What a binary log or an archive may declare. docs/log-formats.md states each.</summary>
internal static class BinaryLimits
{
    public const int Channels = 100_000;
    public const int NameLength = 512;
    public const int Nesting = 32;
    public const int ArchiveNesting = 3;
    public const int ArchiveEntries = 100_000;
    public const int ULogFormatBytes = 16 << 20;
    public const int HdfChunkBytes = 256 << 20;
    public const int MatTimes = 1 << 27;
    public const int MdfRecordBytes = 16 << 20;
    public const int MdfPackedBlockBytes = 64 << 20;
    public const int ArrowHeaderBytes = 16 << 20;
    public const int ArrowDictionaryBytes = 64 << 20;
    public const int ParquetFooterBytes = 64 << 20;
    public const int ParquetGroupRows = 1 << 26;
    public const int ParquetChunkBytes = 1 << 30;

    private const long Ratio = 250;
    private const long Allowance = 64 << 20;

    /// <summary>The most that a file of that size may unpack to. The allowance lets a small file of constants through.</summary>
    public static long UnpackedBytes(long fileBytes) => Allowance + (Ratio * fileBytes);

    public static LogException UnpacksTooFar(string file) =>
        new(
            file,
            null,
            "it unpacks to more than 64 MiB plus 250 times its own size, which is the limit. If it is a real log, store it uncompressed.");

    /// <summary>Refuses the file where <paramref name="count"/> of <paramref name="what"/> passes the limit.</summary>
    public static void Check(string file, long count, long limit, string what)
    {
        if (count > limit)
        {
            throw new LogException(
                file,
                null,
                FormattableString.Invariant(
                    $"it has more than {limit:#,0} {what}, which is the limit. If it is sound, export a smaller part."));
        }
    }
}
