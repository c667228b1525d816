using LoadSpec.Logs;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Studies.Prediction;

/// <summary>A table that remembers which of its columns were asked for.</summary>
internal sealed class NamedColumns(Table table)
{
    private readonly HashSet<Channel> _used = [];

    public Table Table => table;

    public IEnumerable<int> Rows => Enumerable.Range(0, table.RowCount);

    public IEnumerable<Channel> Unused => table.Columns.Where(column => !_used.Contains(column));

    /// <summary>The first of these names that heads a column.</summary>
    public Channel? Optional(params string[] names) => names.Select(table.TryFind).OfType<Channel>().Select(Use).FirstOrDefault();

    public Channel Required(params string[] names) => Optional(names) ?? table.Find(names[0]);

    public Channel Use(Channel column)
    {
        _used.Add(column);
        return column;
    }

    public bool HasNumbers(Channel column) =>
        Rows.Select(row => table.Text(row, column)).Where(text => text.Length > 0).ToArray() is { Length: > 0 } cells
        && 2 * cells.Count(text => text.All(letter => char.IsAsciiDigit(letter) || ".,+-eE% ".Contains(letter))) > cells.Length;

    /// <summary>Null where there is no such column, or the cell is empty.</summary>
    public string? Text(int row, Channel? column) =>
        column is not null && table.Text(row, column) is { Length: > 0 } text ? TypedText.Tidy(text) : null;

    public double? Number(int row, Channel? column, double min, double max, bool whole = false) =>
        (column is null ? null : table.Number(row, column)) switch
        {
            { } x when x < min || x > max || (whole && !double.IsInteger(x)) => throw table.Error(
                row,
                column,
                $"{Figures.Exact(x)} is not allowed. It must be {(whole ? "a whole number " : "")}"
                + $"from {Figures.Round(min, 6)} to {Figures.Round(max, 6)}."),
            var x => x,
        };

    public LogException Empty(int row, Channel? column) => table.Error(row, column, "the cell is empty. Fill it in, or remove the row.");
}
