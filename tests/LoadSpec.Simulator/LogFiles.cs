using CsvHelper;
using Parquet;
using Parquet.Schema;

namespace LoadSpec.Simulator;

/// <summary>Writes a simulated log. Both formats hold the same headings and the same numbers.</summary>
public static class LogFiles
{
    public const int OwnColumns = 8;

    private const int RowGroupRows = 1 << 17;

    /// <summary>Parquet where the path ends in .parquet, else CSV. Columns past the log's own are filler, as a reader must skip.</summary>
    public static void Write(SimulatedLog log, string path, int columns = OwnColumns)
    {
        using FileStream file = File.Create(path);
        if (path.EndsWith(".parquet", StringComparison.OrdinalIgnoreCase))
        {
            WriteParquetAsync(Columns(log, columns), log.TimesS.Length, file).GetAwaiter().GetResult();
        }
        else
        {
            WriteCsv(Columns(log, columns), log.TimesS.Length, file);
        }
    }

    private static List<Column> Columns(SimulatedLog log, int count)
    {
        List<Column> columns =
        [
            new("time (s)", log.TimesS),
            new("altitude (ft)", log.AltitudeFt),
            new("airspeed (kt)", log.AirspeedKt),
            new("aoa (deg)", log.AngleOfAttackDeg),
            new("elevator (deg)", log.ElevatorDeg),
            new("aileron (deg)", log.AileronDeg),
            new("rudder (deg)", log.RudderDeg),
            new("airborne", log.Airborne),
        ];
        for (int i = OwnColumns; i < count; i++)
        {
            columns.Add(new Column($"spare {i - OwnColumns + 1}", columns[1 + (i % 6)].Values));
        }

        return columns;
    }

    private static void WriteCsv(List<Column> columns, int rows, Stream stream)
    {
        using var csv = CsvWriter.Create(stream, new CsvWriterOptions { NewLine = "\n" }, leaveOpen: true);
        csv.WriteRecord(columns.Select(column => column.Heading).ToArray());
        for (int row = 0; row < rows; row++)
        {
            foreach (Column column in columns)
            {
                csv.WriteField(column.Values[row]);
            }

            csv.EndRecord();
        }
    }

    private static async Task WriteParquetAsync(List<Column> columns, int rows, Stream stream)
    {
        DataField[] fields = [.. columns.Select(column => new DataField<double>(column.Heading))];
        await using ParquetWriter writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), stream).ConfigureAwait(false);
        for (int first = 0; first < rows; first += RowGroupRows)
        {
            using ParquetRowGroupWriter group = writer.CreateRowGroup();
            for (int i = 0; i < fields.Length; i++)
            {
                ReadOnlyMemory<double> values = columns[i].Values.AsMemory(first, Math.Min(RowGroupRows, rows - first));
                await group.WriteAsync(fields[i], values).ConfigureAwait(false);
            }
        }
    }

    private sealed record Column(string Heading, double[] Values);
}
