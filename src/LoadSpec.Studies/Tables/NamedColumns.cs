using LoadSpec.Logs;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Studies.Tables;

/// <summary>A table that remembers which of its columns were asked for.</summary>
internal sealed class NamedColumns(Table table)
{
    private static readonly string[] WordsForUnits = ["units", "pcs", "pc", "pieces", "ea", "each", "items", "parts", "specimens", "qty"];

    private readonly HashSet<Channel> _used = [];

    public Table Table => table;

    public IEnumerable<int> Rows => Enumerable.Range(0, table.RowCount);

    public IEnumerable<Channel> Unused => table.Columns.Where(column => !_used.Contains(column));

    /// <summary>The unused columns that hold something.</summary>
    public IEnumerable<Channel> Unread => Unused.Where(column => Rows.Any(row => table.Text(row, column).Length > 0));

    /// <summary>The column of this name, whatever its brackets hold. That does not count as a use.</summary>
    public Channel? Find(string name) =>
        table.TryFind(name) ?? (table.Columns.Where(column => IsNamed(column, name)).ToArray() is [Channel only] ? only : null);

    /// <summary>The first of these names that heads a column.</summary>
    public Channel? Optional(params string[] names) => names.Select(Find).OfType<Channel>().Select(Use).FirstOrDefault();

    public Channel Required(params string[] names) => Optional(names) ?? table.Find(names[0]);

    /// <summary>In any letter case, with spaces, hyphens and underscores alike, and whatever its brackets hold.</summary>
    public static bool IsNamed(Channel column, string name) =>
        HeadingNotes.NameOf(column).Replace(' ', '_').Replace('-', '_').Equals(name.Replace(' ', '_'), StringComparison.OrdinalIgnoreCase);

    public HeadingNotes Notes(Channel column) => new(table, column);

    /// <summary>The units that 1 stands for in a column that counts them: 1,000 under "count (thousands)".</summary>
    public double UnitsPerCount(Channel column)
    {
        HeadingNotes notes = Notes(column);
        double multiplier = notes.Take(HeadingNotes.Multiplier) ?? 1;
        notes.RefuseRest("Give the number of units, as it is or in (thousands).", WordsForUnits);
        return multiplier;
    }

    /// <summary>Whether its heading has no unit but one of counts.</summary>
    public bool MayCountUnits(Channel column)
    {
        HeadingNotes notes = Notes(column);
        notes.Take(HeadingNotes.Multiplier);
        return HeadingNotes.UnitOf(column) is null || notes.IsSpent(WordsForUnits);
    }

    /// <summary>A count times <see cref="UnitsPerCount"/>. 1.1 thousands are 1,100, though the product of the doubles is not.</summary>
    public static double? Scaled(double? count, double unitsPerCount) =>
        unitsPerCount == 1 || count is null ? count : Math.Round(count.Value * unitsPerCount, 4);

    public Channel Use(Channel column)
    {
        _used.Add(column);
        return column;
    }

    /// <summary>Null where there is no such column, or the cell is empty.</summary>
    public string? Text(int row, Channel? column) =>
        column is not null && table.Text(row, column) is { Length: > 0 } text ? TypedText.Tidy(text) : null;

    public double? Number(int row, Channel? column, double min, double max, bool whole = false, double scale = 1) =>
        Scaled(column is null ? null : table.Number(row, column), scale) switch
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
