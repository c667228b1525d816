using System.Globalization;

namespace LoadSpec.Reports.Html;

/// <summary>Columns over a list of rows. Cells take strings, which are escaped, or <see cref="Markup"/>.</summary>
internal sealed class Table<TRow>(IEnumerable<TRow> rows)
{
    private const string Missing = "–";

    private readonly List<(Markup Heading, string Style, Func<TRow, Markup> Cell)> _columns = [];
    private Func<TRow, bool> _marked = _ => false;

    public Table<TRow> Text(Markup heading, Func<TRow, Markup> cell) => Add(heading, "", cell);

    /// <summary>Text from the user, such as a path, which may break at any letter.</summary>
    public Table<TRow> Name(Markup heading, Func<TRow, Markup> cell) => Add(heading, "name", cell);

    /// <summary>Set to the right, on one line.</summary>
    public Table<TRow> Figure(Markup heading, Func<TRow, Markup> cell) => Add(heading, "n", cell);

    public Table<TRow> Number(Markup heading, Func<TRow, double?> number, int digits = 4) =>
        Figure(heading, row => number(row) is { } value ? Figures.Round(value, digits) : Missing);

    /// <summary>A share from 0 to 1, as a percentage with a bar.</summary>
    public Table<TRow> Share(Markup heading, Func<TRow, double?> share) => Figure(heading, row => share(row) is { } value
        ? Markup.Of($"{Percent(value)}<span class=\"bar\"><i style=\"width:{100 * Math.Clamp(value, 0, 1)}%\"></i></span>")
        : Missing);

    /// <summary>Sets these rows in bold on a tint.</summary>
    public Table<TRow> Mark(Func<TRow, bool> marked)
    {
        _marked = marked;
        return this;
    }

    public Markup ToMarkup()
    {
        IEnumerable<Markup> head = _columns.Select(column => Markup.Of($"<th{Class(column.Style)}>{column.Heading}</th>"));
        Markup[] body = [.. rows.Select(row => Markup.Of($"<tr{Class(_marked(row) ? "marked" : "")}>{Cells(row)}</tr>\n"))];

        // A short table moves whole to the next sheet of paper; a long one repeats its head there.
        string style = body.Length <= 16 ? "table short" : "table";
        return Markup.Of($"<div class=\"{style}\"><table><thead><tr>{head}</tr></thead><tbody>\n{body}</tbody></table></div>\n");
    }

    /// <summary>With one decimal, so that a column lines up. Only none and all are shown as 0 and 100.</summary>
    private static string Percent(double share) => share switch
    {
        > 0 and < 0.0005 => "< 0.1",
        >= 0.9995 and < 1 - 1e-12 => "> 99.9",
        _ => (100 * share).ToString("0.0", CultureInfo.InvariantCulture),
    } + " %";

    private static Markup Class(string style) => style == "" ? Markup.Empty : Markup.Of($" class=\"{style}\"");

    private IEnumerable<Markup> Cells(TRow row) =>
        _columns.Select(column => Markup.Of($"<td{Class(column.Style)}>{column.Cell(row)}</td>"));

    private Table<TRow> Add(Markup heading, string style, Func<TRow, Markup> cell)
    {
        _columns.Add((heading, style, cell));
        return this;
    }
}
