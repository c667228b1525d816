using LoadSpec.Reports.Html;

namespace LoadSpec.Reports.Workbook.Xlsx;

/// <summary>The cell formats of a workbook, numbered as they are first used (ECMA-376 part 1, §18.8).</summary>
internal sealed class Styles
{
    // A number fits its cell and keeps its leading digits, also after an input has changed it by many decades.
    private const string Small = "[>=10000000000]0.0000E+00;[>=0.01]#,##0.00##;0.0000E+00";
    private const string Large = "[>=10000000000]0.0000E+00;[>=1000]#,##0;0.0000E+00";
    private const int General = 0, SmallId = 164, LargeId = 165;

    private static readonly (int Size, bool Bold, string Ink, string? Fill, bool Boxed)[] Looks =
    [
        (10, false, "17212B", null, false),
        (15, true, "0B4F8A", null, false),
        (11, true, "0B4F8A", null, false),
        (10, true, "FFFFFF", "0B4F8A", false),
        (10, false, "0000C0", "FFF2CC", true),
        (10, false, "17212B", "EDEFF2", false),
        (10, true, "17212B", "DCE9F5", false),
        (9, false, "55616E", null, false),
        (10, true, "FFFFFF", "A4161A", false),
        (10, true, "17212B", "DCE9F5", false),
        (10, false, "17212B", null, false),
    ];

    private readonly List<(Look Look, int Format, bool Wrap, bool Right, bool Indented, bool Quoted)> _formats = [default];

    public int IndexOf(Cell cell, int column)
    {
        int format = cell.Number is not ({ } number and >= 0) || cell.Look is Look.Input ? General
            : number >= 1e4 ? LargeId : Math.Round(number, 3) == number ? General : SmallId;

        // The quote prefix keeps "=1+1" a text even when someone edits the cell.
        bool isText = cell.Text is not null, quoted = cell is { Formula: null, Text: ['=' or '+' or '-' or '@', ..] };
        var key = (cell.Look, format, isText, cell.ToRight, isText && !cell.ToRight && column > 0, quoted);
        if (!_formats.Contains(key))
        {
            _formats.Add(key);
        }

        return _formats.IndexOf(key);
    }

    public Markup ToXml()
    {
        IEnumerable<Markup> fonts = Looks.Select(look => Markup.Of(
            $"""<font><b val="{Bit(look.Bold)}"/><sz val="{look.Size}"/><color rgb="FF{look.Ink}"/><name val="Arial"/></font>"""));

        // The first two fills are reserved.
        IEnumerable<Markup> fills = Looks.Select(look => Markup.Of(
            $"""<fill><patternFill patternType="solid"><fgColor rgb="FF{look.Fill ?? "FFFFFF"}"/></patternFill></fill>"""));
        IEnumerable<Markup> formats = _formats.Select(format => Markup.Of($"""
            <xf numFmtId="{format.Format}" fontId="{(int)format.Look}"
             fillId="{(Looks[(int)format.Look].Fill is null ? 0 : (int)format.Look + 2)}"
             borderId="{Bit(Looks[(int)format.Look].Boxed)}" xfId="0" quotePrefix="{Bit(format.Quoted)}" applyNumberFormat="1" applyFont="1"
             applyFill="1" applyBorder="1" applyAlignment="1"><alignment vertical="top" indent="{Bit(format.Indented)}"
             horizontal="{(format.Right ? "right" : format.Indented ? "left" : "general")}" wrapText="{Bit(format.Wrap)}"/></xf>
            """));
        Markup redFill = Markup.Of($"""<fill><patternFill><bgColor rgb="FFA4161A"/></patternFill></fill>""");
        return Markup.Of($"""
            <styleSheet xmlns="{XlsxFile.Spreadsheet}"><numFmts><numFmt numFmtId="{SmallId}" formatCode="{Small}"/>
            <numFmt numFmtId="{LargeId}" formatCode="{Large}"/></numFmts><fonts>{fonts}</fonts>
            <fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>{fills}</fills>
            <borders><border><left/><right/><top/><bottom/></border>
            <border><left style="thin"/><right style="thin"/><top style="thin"/><bottom style="thin"/></border></borders>
            <cellStyleXfs><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs><cellXfs>{formats}</cellXfs>
            <cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
            <dxfs><dxf><font><b/><color rgb="FFFFFFFF"/></font>{redFill}</dxf></dxfs>
            </styleSheet>
            """);
    }

    private static int Bit(bool set) => set ? 1 : 0;
}
