using CsvHelper;
using Parquet;
using Parquet.Schema;

namespace LoadSpec.Benchmarks.Runs;

/// <summary>The least that any program must do with a log: parse the columns in use with the library's fastest call.</summary>
internal static class BareReaders
{
    private static double[] s_values = [];

    public static double Csv(string path)
    {
        using var reader = CsvReader.FromFile(path);
        double sum = 0;
        int[]? columns = null;
        while (reader.Read())
        {
            columns ??= [.. SimulatedFleet.Headings.Select(heading => reader.GetFieldIndex(heading))];
            foreach (int column in columns)
            {
                sum += reader.Parse<double>(column);
            }
        }

        return sum;
    }

    public static double Parquet(string path) => ParquetAsync(path).GetAwaiter().GetResult();

    private static async Task<double> ParquetAsync(string path)
    {
        await using FileStream file = File.OpenRead(path);
        await using ParquetReader reader = await ParquetReader.CreateAsync(file);
        DataField[] fields = [.. reader.Schema.GetDataFields().Where(field => SimulatedFleet.Headings.Contains(field.Name))];
        double sum = 0;
        for (int i = 0; i < reader.RowGroupCount; i++)
        {
            using ParquetRowGroupReader group = reader.OpenRowGroupReader(i);
            int rows = (int)group.RowCount;
            s_values = s_values.Length < rows ? new double[2 * rows] : s_values;
            foreach (DataField field in fields)
            {
                await group.ReadRawAsync(field, s_values.AsMemory(0, rows), null, null);
                sum += s_values[rows - 1];
            }
        }

        return sum;
    }
}
