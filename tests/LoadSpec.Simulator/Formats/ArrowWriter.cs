using Apache.Arrow;
using Apache.Arrow.Compression;
using Apache.Arrow.Ipc;

namespace LoadSpec.Simulator.Formats;

/// <summary>Writes Arrow IPC with Apache.Arrow, a batch at a time.</summary>
public static class ArrowWriter
{
    /// <summary>Columns of doubles, after a time in seconds. <paramref name="value"/> takes the column and the row.</summary>
    public static void Write(
        Stream stream,
        IReadOnlyList<(string Name, string Unit)> columns,
        double rateHz,
        long rows,
        Func<int, long, double> value,
        CompressionCodecType? codec = null,
        int batchRows = 1 << 16)
    {
        Write(stream, Enumerable.Range(0, (int)((rows + batchRows - 1) / batchRows)).Select(i => BatchFrom((long)i * batchRows)), codec);

        RecordBatch BatchFrom(long first)
        {
            return Batch(
            [
                ("time (s)", Column(row => row / rateHz)),
                .. columns.Select((column, i) => ($"{column.Name} ({column.Unit})", Column(row => value(i, row)))),
            ]);

            IArrowArray Column(Func<long, double> of) => new DoubleArray.Builder()
                .AppendRange(Enumerable.Range(0, (int)Math.Min(batchRows, rows - first)).Select(i => of(first + i)))
                .Build();
        }
    }

    /// <summary>As a file, which has a footer, or else as a stream. It disposes the batches.</summary>
    public static void Write(Stream stream, IEnumerable<RecordBatch> batches, CompressionCodecType? codec = null, bool hasFooter = true)
    {
        var options = new IpcOptions { CompressionCodec = codec, CompressionCodecFactory = new CompressionCodecFactory() };
        ArrowStreamWriter? writer = null;
        foreach (RecordBatch batch in batches)
        {
            writer ??= hasFooter
                ? new ArrowFileWriter(stream, batch.Schema, leaveOpen: true, options)
                : new ArrowStreamWriter(stream, batch.Schema, leaveOpen: true, options);
            writer.WriteRecordBatch(batch);
            batch.Dispose();
        }

        writer?.WriteEnd();
        writer?.Dispose();
    }

    public static RecordBatch Batch(params (string Name, IArrowArray Values)[] columns) => new(
        new Schema(columns.Select(column => new Field(column.Name, column.Values.Data.DataType, nullable: true)), null),
        columns.Select(column => column.Values),
        columns[0].Values.Length);
}
