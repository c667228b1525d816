using LoadSpec.Reports.Html;

namespace LoadSpec.Reports.Workbook.Xlsx;

/// <summary>A worksheet, filled row by row.</summary>
internal sealed class Sheet(string name, params double[] columnWidths)
{
    public const int LongestName = 31;

    private const int LongestText = 32_767;

    private readonly List<(Cell[] Cells, bool Spans)> _rows = [];

    /// <summary>The caller sees to it that it is legal and unique.</summary>
    public string Name => name;

    /// <summary>The number, from 1, that the next row will have.</summary>
    public int NextRow => _rows.Count + 1;

    /// <summary>The rows that stay in view when the sheet scrolls.</summary>
    public int FrozenRows { get; set; }

    public bool Landscape { get; init; }

    /// <summary>A, B, …, Z, AA for 0, 1, ….</summary>
    public static string Column(int index) => (index < 26 ? "" : Column((index / 26) - 1)) + (char)('A' + (index % 26));

    /// <summary>An address on this sheet, as another sheet's formula names it.</summary>
    public string Qualified(string address) => $"'{name}'!{address}";

    public void Row(params IEnumerable<Cell> cells) => _rows.Add(([.. cells], false));

    public void Blank() => Row();

    /// <summary>Keeps a row for cells that depend on later ones, and gives its number.</summary>
    public int Reserve(bool spans = false)
    {
        _rows.Add(([], spans));
        return _rows.Count;
    }

    public void Fill(int row, params IEnumerable<Cell> cells) => _rows[row - 1] = ([.. cells], _rows[row - 1].Spans);

    /// <summary>Headings of columns. Those from the one index to the other stand over numbers.</summary>
    public void Head(int firstNumber, int lastNumber, params IEnumerable<string> headings) =>
        Row(headings.Select((heading, i) => Cell.Of(heading, Look.ColumnHead) with { ToRight = i >= firstNumber && i <= lastNumber }));

    /// <summary>One text across all columns.</summary>
    public void Line(Cell cell) => _rows.Add(([cell], true));

    public void Line(string text, Look look) => Line(Cell.Of(text, look));

    public void Heading(string text)
    {
        Blank();
        Line(text, Look.Heading);
    }

    public Markup ToXml(Styles styles)
    {
        IEnumerable<Markup> columns =
            columnWidths.Select((width, i) => Markup.Of($"""<col min="{i + 1}" max="{i + 1}" width="{width}" customWidth="1"/>"""));
        Markup pane = FrozenRows == 0 ? Markup.Empty
            : Markup.Of($"""<pane ySplit="{FrozenRows}" topLeftCell="A{FrozenRows + 1}" activePane="bottomLeft" state="frozen"/>""");
        Markup merges = Markup.Join(_rows.Index().Where(row => row.Item.Spans)
            .Select(row => Markup.Of($"""<mergeCell ref="A{row.Index + 1}:{Column(columnWidths.Length - 1)}{row.Index + 1}"/>""")));
        IEnumerable<Markup> alarms = _rows.Index().Where(row => row.Item.Cells is [{ Look: Look.Check }, ..]).Select(row => Markup.Of($"""
            <conditionalFormatting sqref="A{row.Index + 1}"><cfRule type="expression" dxfId="0" priority="{row.Index + 1}">
            <formula>LEFT(A{row.Index + 1},2)&lt;&gt;"OK"</formula></cfRule></conditionalFormatting>
            """));
        Markup rules = Markup.Join(_rows.SelectMany((row, r) => row.Cells.Select((cell, c) => RuleXml(cell.Rule, $"{Column(c)}{r + 1}"))));
        return Markup.Of($"""
            <worksheet xmlns="{XlsxFile.Spreadsheet}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>
            <sheetViews><sheetView showGridLines="0" workbookViewId="0">{pane}</sheetView></sheetViews><cols>{columns}</cols>
            <sheetData>{_rows.Select((row, i) => RowXml(row.Cells, row.Spans, i + 1, styles))}</sheetData>
            {(merges.IsEmpty ? merges : Markup.Of($"<mergeCells>{merges}</mergeCells>"))}{alarms}
            {(rules.IsEmpty ? rules : Markup.Of($"<dataValidations>{rules}</dataValidations>"))}
            <pageMargins left="0.6" right="0.6" top="0.6" bottom="0.6" header="0.3" footer="0.3"/>
            <pageSetup paperSize="9" fitToHeight="0" orientation="{(Landscape ? "landscape" : "portrait")}"/></worksheet>
            """);
    }

    private static Markup RuleXml(InputRule? rule, string address) => rule is null ? Markup.Empty : Markup.Of($"""
        <dataValidation type="{(rule.Whole ? "whole" : "decimal")}" showErrorMessage="1" error="Give {rule.Words}." sqref="{address}">
        <formula1>{Figures.Exact(rule.Least)}</formula1><formula2>{Figures.Exact(rule.Most)}</formula2></dataValidation>
        """);

    private Markup RowXml(Cell[] cells, bool spans, int number, Styles styles)
    {
        // No program fits a row to merged cells, so heights are worked out here. Widths are in digits, a little wider than letters.
        double lines =
            cells.Select((cell, i) => Math.Ceiling(Length(cell) / (1.05 * (spans ? columnWidths.Sum() : columnWidths[i])))).Append(1).Max();
        double height = Math.Min(409, 2 + (lines * cells switch { [{ Look: Look.Title }] => 22, [{ Look: Look.Heading }] => 15, _ => 13 }));
        return Markup.Of($"""<row r="{number}" ht="{height}" customHeight="1">{cells.Select(CellXml)}</row>""");

        Markup CellXml(Cell cell, int column)
        {
            var head = Markup.Of($"r=\"{Column(column)}{number}\" s=\"{styles.IndexOf(cell, column)}\"");
            Markup formula = cell.Formula is null ? Markup.Empty : Markup.Of($"<f>{cell.Formula}</f>");
            return cell switch
            {
                { Number: { } value } when double.IsFinite(value) => Markup.Of($"<c {head}>{formula}<v>{Figures.Exact(value)}</v></c>"),
                { Text: { } text, Formula: null } =>
                    Markup.Of($"""<c {head} t="inlineStr"><is><t xml:space="preserve">{Literal(text)}</t></is></c>"""),
                { Text: { } text } => Markup.Of($"""<c {head} t="str">{formula}<v>{text}</v></c>"""),
                _ => Markup.Of($"<c {head}>{formula}</c>"),
            };
        }
    }

    /// <summary>A live text needs room for the longest of the texts in its formula.</summary>
    private static double Length(Cell cell) => cell.Text is not { } text ? 0
        : (cell.Look is Look.Title ? 1.7 : cell.Look is Look.Note or Look.Plain ? 1 : 1.1)
            * Math.Max(cell.Room, (cell.Formula?.Split('"').Where((_, i) => i % 2 == 1) ?? []).Append(text).Max(part => part.Length));

    /// <summary>A reader takes _x0041_ for "A" unless the underscore is itself written so (ECMA-376 part 1, §22.9.2.19).</summary>
    private static string Literal(string text)
    {
        string[] parts = (text.Length > LongestText ? text[..(LongestText - 1)] + "…" : text).Split("_x");
        return parts[0] + string.Concat(
            parts.Skip(1).Select(rest => (rest.Length > 0 && char.IsAsciiHexDigit(rest[0]) ? "_x005F_x" : "_x") + rest));
    }
}
