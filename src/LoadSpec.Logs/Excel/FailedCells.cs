using System.Globalization;
using System.IO.Compression;
using System.Xml;
using LoadSpec.Logs.Sources;

namespace LoadSpec.Logs.Excel;

/// <summary>
/// The cells of an .xlsx sheet that hold an error, or a formula with no saved result. ExcelDataReader gives both as empty, so the
/// sheet's XML (ECMA-376 part 1, 18.3.1.4) is read beside it, forwards, and only as far as an empty cell is asked about.
/// </summary>
internal sealed class FailedCells(LogSource source, string sheet) : IDisposable
{
    private readonly Dictionary<int, string> _inRow = [];
    private ZipArchive? _archive;
    private XmlReader? _xml;
    private long _row;

    /// <summary>Such as "#DIV/0!"; null for any other cell. Rows count from 1 and must not go back; columns count from 0.</summary>
    public string? At(long row, int column)
    {
        if (_archive is null)
        {
            _archive = new ZipArchive(source.OpenSeekable());
            string? id = Find("xl/workbook.xml", "sheet", "name", sheet, "id");
            string? part = Find("xl/_rels/workbook.xml.rels", "Relationship", "Id", id, "Target");
            _xml = part is null ? null : Open(part.StartsWith('/') ? part[1..] : "xl/" + part);
        }

        while (_row < row && _xml is { EOF: false })
        {
            ReadRow(_xml);
        }

        return _row == row ? _inRow.GetValueOrDefault(column) : null;
    }

    public void Dispose()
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
                    _inRow[column] = "=formula with no saved result";
                    break;
                case (XmlNodeType.Text, "v") when type == "e":
                    _inRow[column] = xml.Value;
                    break;
            }
        }
    }

    /// <summary>One attribute of the element in which another has a given value.</summary>
    private string? Find(string part, string element, string key, string? value, string wanted)
    {
        using XmlReader? xml = Open(part);
        while (xml?.Read() == true)
        {
            bool found = xml.LocalName == element && xml.GetAttribute(key) == value;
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

    private XmlReader? Open(string part) =>
        _archive!.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase))
            is { } found
            ? XmlReader.Create(found.Open(), new XmlReaderSettings { CloseInput = true, IgnoreWhitespace = true })
            : null;
}
