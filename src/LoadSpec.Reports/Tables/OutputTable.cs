using CsvHelper;
using Parquet;
using Parquet.Schema;

namespace LoadSpec.Reports.Tables;

/// <summary>Columns over a list of rows, which can be written as CSV or Parquet. Null and overflow are empty cells.</summary>
internal sealed class OutputTable<TRow>(IReadOnlyList<TRow> rows)
{
    private readonly List<(string Name, Func<TRow, string?>? Text, Func<TRow, double?> Number)> _columns = [];

    private IEnumerable<IEnumerable<TRow>> Blocks { get; init; } = [rows];

    /// <summary>For more rows than memory holds. Each block is written, in Parquet as a row group, before the next is read.</summary>
    public static OutputTable<TRow> InBlocks(IEnumerable<IEnumerable<TRow>> blocks) => new([]) { Blocks = blocks };

    public OutputTable<TRow> Text(string name, Func<TRow, string?> text) => Cells(name, text, _ => null);

    public OutputTable<TRow> Flag(string name, Func<TRow, bool?> flag) =>
        Text(name, row => flag(row) is { } set ? (set ? "true" : "false") : null);

    public OutputTable<TRow> Number(string name, Func<TRow, double?> number) => Cells(name, null, number);

    /// <summary>Each cell is its number, or else its text. In Parquet, a column that may hold text is text throughout.</summary>
    public OutputTable<TRow> Cells(string name, Func<TRow, string?>? text, Func<TRow, double?> number)
    {
        _columns.Add((name, text, row => number(row) is { } value && double.IsFinite(value) ? value : null));
        return this;
    }

    /// <summary>Text that a spreadsheet would run as a formula gets an apostrophe in front.</summary>
    public void WriteCsv(Stream stream)
    {
        using var csv = CsvWriter.Create(stream, new CsvWriterOptions { NewLine = "\n", Injection = CsvInjection.Escape }, leaveOpen: true);
        _columns.ForEach(column => csv.WriteField(column.Name));
        csv.EndRecord();
        foreach (TRow row in Blocks.SelectMany(block => block))
        {
            foreach ((_, Func<TRow, string?>? text, Func<TRow, double?> number) in _columns)
            {
                if (number(row) is { } value)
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
        foreach (IEnumerable<TRow> block in Blocks)
        {
            using ParquetRowGroupWriter group = writer.CreateRowGroup();
            foreach (((_, Func<TRow, string?>? text, Func<TRow, double?> number), DataField field) in _columns.Zip(fields))
            {
                string? AsText(TRow row) => number(row) is { } value ? Figures.Exact(value) : text!(row);
                await (text is null
                    ? group.WriteAsync<double>(field, block.Select(number).ToArray().AsMemory())
                    : group.WriteAsync(field, block.Select(AsText).ToArray()));
            }
        }
    }
}
