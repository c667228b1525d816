using CsvHelper;
using Parquet;
using Parquet.Schema;

namespace LoadSpec.Reports.Tables;

/// <summary>Columns over a list of rows, which can be written as CSV or Parquet. Null and overflow are empty cells.</summary>
internal sealed class OutputTable<TRow>(IReadOnlyList<TRow> rows)
{
    private readonly List<(string Name, Func<TRow, string?>? Text, Func<TRow, double?>? Number)> _columns = [];

    public OutputTable<TRow> Text(string name, Func<TRow, string?> text)
    {
        _columns.Add((name, text, null));
        return this;
    }

    public OutputTable<TRow> Flag(string name, Func<TRow, bool?> flag) =>
        Text(name, row => flag(row) is { } set ? (set ? "true" : "false") : null);

    public OutputTable<TRow> Number(string name, Func<TRow, double?> number)
    {
        _columns.Add((name, null, row => number(row) is { } value && double.IsFinite(value) ? value : null));
        return this;
    }

    /// <summary>Text that a spreadsheet would run as a formula gets an apostrophe in front.</summary>
    public void WriteCsv(Stream stream)
    {
        using var csv = CsvWriter.Create(stream, new CsvWriterOptions { NewLine = "\n", Injection = CsvInjection.Escape }, leaveOpen: true);
        _columns.ForEach(column => csv.WriteField(column.Name));
        csv.EndRecord();
        foreach (TRow row in rows)
        {
            foreach ((_, Func<TRow, string?>? text, Func<TRow, double?>? number) in _columns)
            {
                if (number?.Invoke(row) is { } value)
                {
                    csv.WriteField(value, "R");
                }
                else
                {
                    csv.WriteField(text?.Invoke(row) ?? "");
                }
            }

            csv.EndRecord();
        }
    }

    public void WriteParquet(Stream stream) => Task.Run(() => WriteParquetAsync(stream)).GetAwaiter().GetResult();

    private async Task WriteParquetAsync(Stream stream)
    {
        DataField[] fields = [.. _columns.Select(column => column.Text is null
            ? new DataField<double?>(column.Name)
            : (DataField)new DataField<string>(column.Name))];
        await using ParquetWriter writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), stream);
        using ParquetRowGroupWriter group = writer.CreateRowGroup();
        foreach (((_, Func<TRow, string?>? text, Func<TRow, double?>? number), DataField field) in _columns.Zip(fields))
        {
            await (text is null
                ? group.WriteAsync<double>(field, rows.Select(number!).ToArray().AsMemory())
                : group.WriteAsync(field, rows.Select(text).ToArray()));
        }
    }
}
