using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Columns;
using LoadSpec.Logs.Sources;

namespace LoadSpec.Logs.Parquet;

/// <summary>Apache Parquet, a row group at a time.</summary>
internal sealed class ParquetLog(string file, ParquetFooter footer, Stream stream) : RowGroups
{
    private readonly ChunkDecoder _decoder = new(file, stream);
    private ThriftStruct[] _chunks = [];

    public static FormatReader Open(LogSource source, LogOptions options)
    {
        try
        {
            using Stream stream = source.OpenSeekable();
            var footer = new ParquetFooter(source.Name, stream);
            Dictionary<string, string> durationUnits = footer.DurationUnits();
            return new ColumnLog(
                source,
                options,
                "Parquet",
                [.. footer.Columns.Select(column => (column.Name, column.Kind, durationUnits.GetValueOrDefault(column.Name)))],
                pass => new ParquetLog(source.Name, footer, pass));
        }
        catch (InvalidDataException fault)
        {
            throw new LogException(source.Name, null, $"this Parquet file is damaged: {fault.Message}. Copy or export it again.", fault);
        }
    }

    public override IEnumerable<int> Walk(int columnsInUse, Dictionary<string, long> skipped)
    {
        if (footer.Rows * columnsInUse > BinaryLimits.UnpackedBytes(stream.Length))
        {
            throw BinaryLimits.UnpacksTooFar(file);
        }

        foreach (ThriftStruct group in footer.RowGroups.Where(group => group.Required(3) > 0))
        {
            _chunks = group.Children(1);
            yield return (int)group.Required(3);
        }
    }

    public override ColumnReader ReaderOf(Channel channel, SampleSink sink, int? request) =>
        new ParquetColumnReader(file, channel, footer.Columns[channel.Index], sink, request, _decoder, () => _chunks[channel.Index]);

    public override void Dispose() => _decoder.Dispose();
}
