using System.Globalization;
using System.IO.Compression;
using System.Xml.Linq;
using ClosedXML.Excel;

namespace LoadSpec.Tests.Reports.Workbook;

/// <summary>The values stored in a workbook, as an independent reader finds them. Nothing is recalculated.</summary>
internal sealed class Book
{
    private static readonly XNamespace Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    private readonly byte[] _bytes;

    public Book(byte[] bytes)
    {
        _bytes = bytes;
        using var book = new XLWorkbook(new MemoryStream(bytes));
        Sheets = [.. book.Worksheets.Select(sheet => sheet.Name)];
        Cells = [.. book.Worksheets.SelectMany(sheet => sheet.CellsUsed().Select(cell => new Entry(
            sheet.Name, cell.Address.RowNumber, cell.Address.ColumnLetter, cell.CachedValue, cell.HasFormula ? cell.FormulaA1 : null)))];
    }

    public string[] Sheets { get; }

    public Entry[] Cells { get; }

    public XLCellValue this[string sheet, string label, string column = "B"] => Find(sheet, label, column).Value;

    public string[] Texts(string sheet) =>
        [.. Cells.Where(cell => cell.Sheet == sheet && cell.Value.IsText).Select(cell => cell.Value.GetText())];

    /// <summary>
    /// The file with these inputs typed in and every formula's stored value removed, so that a reader has to work them out.
    /// </summary>
    public byte[] Uncalculated(params (string Sheet, string Label, double Value)[] inputs)
    {
        using var copy = new MemoryStream();
        copy.Write(_bytes);
        using (var zip = new ZipArchive(copy, ZipArchiveMode.Update, leaveOpen: true))
        {
            foreach ((int index, string sheet) in Sheets.Index())
            {
                using Stream part = zip.GetEntry($"xl/worksheets/sheet{index + 1}.xml").Open();
                var xml = XDocument.Load(part);
                xml.Descendants(Main + "f").SelectMany(formula => formula.ElementsAfterSelf(Main + "v")).Remove();
                foreach ((_, string label, double value) in inputs.Where(input => input.Sheet == sheet))
                {
                    xml.Descendants(Main + "c").Single(cell => cell.Attribute("r").Value == $"B{RowOf(sheet, label)}")
                        .SetElementValue(Main + "v", value.ToString(CultureInfo.InvariantCulture));
                }

                part.SetLength(0);
                xml.Save(part, System.Xml.Linq.SaveOptions.DisableFormatting);
            }
        }

        return copy.ToArray();
    }

    /// <summary>The row of this label or, failing that, of the first text that starts with it.</summary>
    private int RowOf(string sheet, string label) => Cells
        .Where(cell => cell.Sheet == sheet && cell.Value.IsText && cell.Value.GetText().StartsWith(label, StringComparison.Ordinal))
        .OrderBy(cell => cell.Value.GetText() != label).First().Row;

    private Entry Find(string sheet, string label, string column)
    {
        int row = RowOf(sheet, label);
        return Cells.Single(cell => (cell.Sheet, cell.Row, cell.Column) == (sheet, row, column));
    }

    public sealed record Entry(string Sheet, int Row, string Column, XLCellValue Value, string Formula);
}
