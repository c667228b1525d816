using LoadSpec.Logs.Parquet;
using Parquet;
using Parquet.Schema;

namespace LoadSpec.Tests.Logs.Binary.Writers;

internal sealed record ParquetValues(DataField Field, int Rows, Func<ParquetRowGroupWriter, Range, Task> Write);

/// <summary>Parquet files written by Parquet.Net, or byte by byte where it cannot write what a test needs.</summary>
internal static class ParquetFile
{
    public static ParquetValues Column<T>(string name, params T[] values)
        where T : struct => Column(new DataField<T>(name), values);

    public static ParquetValues Column<T>(DataField field, params T[] values)
        where T : struct => new(field, values.Length, async (group, rows) => await group.WriteAsync<T>(field, values[rows].AsMemory()));

    public static ParquetValues Sparse<T>(string name, params T?[] values)
        where T : struct
    {
        var field = new DataField<T?>(name);
        return new(field, values.Length, async (group, rows) => await group.WriteAsync<T>(field, values[rows].AsMemory()));
    }

    public static ParquetValues Strings(string name, params string[] values)
    {
        var field = new DataField<string>(name);
        return new(field, values.Length, async (group, rows) => await group.WriteAsync(field, values[rows]));
    }

    public static byte[] Of(params ParquetValues[] columns) => Of(new ParquetOptions { RowGroupSize = 2 }, columns);

    public static byte[] Of(ParquetOptions options, params ParquetValues[] columns) =>
        WriteAsync(options, columns).GetAwaiter().GetResult();

    /// <summary>One required column, in one uncompressed page.</summary>
    public static byte[] Raw(
        string name,
        PhysicalType type,
        int rows,
        byte[] page,
        Action<ThriftWriter> annotate = null,
        int width = 0,
        int encoding = 0,
        uint? crc = null,
        string pandas = null,
        string arrow = null)
    {
        using var file = new ThriftWriter();
        file.Bytes("PAR1"u8).Begin().Int32(1, 0).Int32(2, page.Length).Int32(3, page.Length);
        if (crc is not null)
        {
            file.Int32(4, (int)crc);
        }

        file.Child(5).Int32(1, rows).Int32(2, encoding).Int32(3, 3).Int32(4, 3).End().End().Bytes(page);
        int start = file.Length;
        file.Begin().Int32(1, 1).List(2, ThriftType.Struct, 2).Begin().Text(4, "root"u8).Int32(5, 1).End();
        file.Begin().Int32(1, (int)type).Int32(2, width).Int32(3, 0).Text(4, Bytes.Text(name));
        annotate?.Invoke(file);
        file.End().Int64(3, rows).List(4, ThriftType.Struct, 1).Begin().List(1, ThriftType.Struct, 1).Begin();
        file.Child(3).Int32(1, (int)type).Int32(4, 0).Int64(5, rows).Int64(7, start - 4).Int64(9, 4).End().End().Int64(3, rows).End();
        file.List(5, ThriftType.Struct, 1).Begin().Text(1, arrow is null ? "pandas"u8 : "ARROW:schema"u8);
        file.Text(2, Bytes.Text(arrow ?? pandas ?? "{}")).End().End();
        file.Bytes(Bytes.Of(file.Length - start)).Bytes("PAR1"u8);
        return file.OpenWritten().ToArray();
    }

    private static async Task<byte[]> WriteAsync(ParquetOptions options, ParquetValues[] columns)
    {
        var stream = new MemoryStream();
        var schema = new ParquetSchema(columns.Select(column => (Field)column.Field).ToArray());
        await using (ParquetWriter writer = await ParquetWriter.CreateAsync(schema, stream, options).ConfigureAwait(false))
        {
            for (int start = 0, size = options.RowGroupSize ?? columns[0].Rows; start < columns[0].Rows; start += size)
            {
                using ParquetRowGroupWriter group = writer.CreateRowGroup();
                foreach (ParquetValues column in columns)
                {
                    await column.Write(group, start..Math.Min(start + size, column.Rows)).ConfigureAwait(false);
                }
            }
        }

        return stream.ToArray();
    }
}
