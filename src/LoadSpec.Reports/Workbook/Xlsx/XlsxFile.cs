using System.IO.Compression;
using System.Text;
using LoadSpec.Reports.Html;

namespace LoadSpec.Reports.Workbook.Xlsx;

/// <summary>
/// Writes sheets as an Office Open XML workbook (ECMA-376), the same bytes every time. ClosedXML is not used: it takes a second to
/// start, writes random ids, and can store a formula's value only by working it out, which it cannot do for GAMMALN or CHIINV.
/// </summary>
internal static class XlsxFile
{
    public const string Spreadsheet = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    private const string Package = "http://schemas.openxmlformats.org/package/2006";
    private const string Relation = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string Content = "application/vnd.openxmlformats-officedocument.spreadsheetml";

    public static void Write(IReadOnlyList<Sheet> sheets, Stream stream)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        int[] numbers = [.. Enumerable.Range(1, sheets.Count)];
        IEnumerable<Markup> sheetTypes =
            numbers.Select(n => Markup.Of($"""<Override PartName="/xl/worksheets/sheet{n}.xml" ContentType="{Content}.worksheet+xml"/>"""));
        Markup workbookType = Markup.Of($"""<Override PartName="/xl/workbook.xml" ContentType="{Content}.sheet.main+xml"/>""");
        Part("[Content_Types].xml", Markup.Of($"""
            <Types xmlns="{Package}/content-types">
            <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
            <Default Extension="xml" ContentType="application/xml"/>{workbookType}
            <Override PartName="/xl/styles.xml" ContentType="{Content}.styles+xml"/>
            {sheetTypes}</Types>
            """));
        Part("_rels/.rels", Relationships([("officeDocument", "xl/workbook.xml")]));
        Part(
            "xl/_rels/workbook.xml.rels",
            Relationships([.. numbers.Select(n => ("worksheet", $"worksheets/sheet{n}.xml")), ("styles", "styles.xml")]));
        Part("xl/workbook.xml", Markup.Of($"""
            <workbook xmlns="{Spreadsheet}" xmlns:r="{Relation}"><bookViews><workbookView/></bookViews>
            <sheets>{numbers.Select(n => Markup.Of($"""<sheet name="{sheets[n - 1].Name}" sheetId="{n}" r:id="rId{n}"/>"""))}</sheets>
            <calcPr fullCalcOnLoad="1"/></workbook>
            """));
        var styles = new Styles();
        foreach (int n in numbers)
        {
            Part($"xl/worksheets/sheet{n}.xml", sheets[n - 1].ToXml(styles));
        }

        Part("xl/styles.xml", styles.ToXml());

        void Part(string path, Markup xml)
        {
            ZipArchiveEntry entry = zip.CreateEntry(path);
            entry.LastWriteTime = new DateTimeOffset(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);
            using Stream part = entry.Open();
            part.Write(Encoding.UTF8.GetBytes($"<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n{xml}"));
        }
    }

    private static Markup Relationships((string Type, string Target)[] links) => Markup.Of($"""
        <Relationships xmlns="{Package}/relationships">
        {links.Select((link, i) => Markup.Of($"""<Relationship Id="rId{i + 1}" Type="{Relation}/{link.Type}" Target="{link.Target}"/>"""))}
        </Relationships>
        """);
}
