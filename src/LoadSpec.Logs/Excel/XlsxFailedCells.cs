using System.Globalization;
using System.IO.Compression;
using System.Xml;
using LoadSpec.Logs.Sources;

namespace LoadSpec.Logs.Excel;

/// <summary>The XML of an .xlsx sheet (ECMA-376 part 1, 18.3.1.4) is read forwards, and only as far as a cell is asked about.</summary>
internal sealed class XlsxFailedCells(LogSource source, string sheet) : FailedCells
{
    private const string WorkbookPart = "xl/workbook.xml";

    private readonly Dictionary<int, string> _inRow = [];
    private ZipArchive? _archive;
    private XmlReader? _xml;
    private long _row;
    private bool _isOpen;
    private bool? _doubtsZero;

    /// <summary>A script that cannot calculate, such as XlsxWriter, stores 0 and asks for a calculation on opening.</summary>
    public override bool DoubtsZero => _doubtsZero ??= Find(WorkbookPart, "calcPr", "fullCalcOnLoad") is "1" or "true";

    public override string? At(long row, int column)
    {
        if (!_isOpen)
        {
            string? id = Find(WorkbookPart, "sheet", "id", ("name", sheet));
            string? part = Find("xl/_rels/workbook.xml.rels", "Relationship", "Target", ("Id", id));
            _xml = part is null ? null : Open(part.StartsWith('/') ? part[1..] : "xl/" + part);
            _isOpen = true;
        }

        while (_row < row && _xml is { EOF: false })
        {
            ReadRow(_xml);
        }

        return _row == row ? _inRow.GetValueOrDefault(column) : null;
    }

    public override void Dispose()
    {
        _xml?.Dispose();
        _archive?.Dispose();
    }

    /// <summary>From an address such as "AB12".</summary>
    private static int Column(string address) =>
        address.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (number, letter) => (26 * number) + letter - 'A' + 1) - 1;

    private void ReadRow(XmlReader xml)
    {
        _inRow.Clear();
        while (xml.Read() && xml is not { NodeType: XmlNodeType.Element, LocalName: "row" })
        {
        }

        _row = long.TryParse(xml.GetAttribute("r"), CultureInfo.InvariantCulture, out long number) ? number : _row + 1;
        string? type = null, element = null;
        for (int column = -1, depth = xml.Depth; (xml.Depth > depth || !xml.IsEmptyElement) && xml.Read() && xml.Depth > depth;)
        {
            element = xml.NodeType == XmlNodeType.Element ? xml.LocalName : element;
            switch (xml.NodeType, element)
            {
                case (XmlNodeType.Element, "c"):
                    column = xml.GetAttribute("r") is { } address ? Column(address) : column + 1;
                    type = xml.GetAttribute("t");
                    break;

                // A formula of the type "str" may rightly give "".
                case (XmlNodeType.Element, "f") when type is null or "n":
                    _inRow[column] = Uncalculated;
                    break;
                case (XmlNodeType.Text, "v") when type == "e":
                    _inRow[column] = xml.Value;
                    break;
            }
        }
    }

    /// <summary>One attribute of the first such element, or of that in which another has a given value.</summary>
    private string? Find(string part, string element, string wanted, (string Key, string? Value)? where = null)
    {
        using XmlReader? xml = Open(part);
        while (xml?.Read() == true)
        {
            bool found = xml.LocalName == element && (where is not var (key, value) || xml.GetAttribute(key) == value);
            while (found && xml.MoveToNextAttribute())
            {
                if (xml.LocalName == wanted)
                {
                    return xml.Value;
                }
            }
        }

        return null;
    }

    private XmlReader? Open(string part)
    {
        _archive ??= new ZipArchive(source.OpenSeekable());
        ZipArchiveEntry? found =
            _archive.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase));
        return found is null ? null : XmlReader.Create(found.Open(), new XmlReaderSettings { CloseInput = true, IgnoreWhitespace = true });
    }
}
