namespace LoadSpec.Logs.Tables;

/// <summary>What the numbers met so far prove of the decimal mark. "0,5" and "1.234,5" prove the comma; "1,234" proves nothing.</summary>
internal sealed class MarkEvidence(int columns)
{
    private readonly long[] _pointsLessCommas = new long[columns];
    private Marks _proven;

    public void Add(int column, Marks possible)
    {
        if (possible is Marks.Point or Marks.Comma)
        {
            _pointsLessCommas[column] += possible == Marks.Point ? 1 : -1;
            _proven |= possible;
        }
    }

    /// <summary>That of most of the column's own numbers; else the one that all other columns agree on; else none.</summary>
    public Marks Of(int column) => _pointsLessCommas[column] switch
    {
        > 0 => Marks.Point,
        < 0 => Marks.Comma,
        _ => _proven == Marks.Either ? Marks.None : _proven,
    };

    public static Marks Stated(string file, LogOptions options) => options.DecimalMark switch
    {
        null => Marks.None,
        '.' => Marks.Point,
        ',' => Marks.Comma,
        _ => throw new LogException(file, null, "format.decimal must be \".\" or \",\"."),
    };

    /// <summary>The mark of a number such as "1,234" where the whole file proves none; none where both readings remain.</summary>
    public static Marks LastResort(ReadOnlySpan<byte> number, Grid grid) =>
        number.Contains((byte)'.') && !grid.PointMayGroup ? Marks.Point : Marks.None;

    public static string Ambiguity(ReadOnlySpan<byte> number)
    {
        NumberText.TryParse(number, Marks.Point, out double withPoint);
        NumberText.TryParse(number, Marks.Comma, out double withComma);
        return $"{Cells.Quote(number)} is {Figures.Exact(withPoint)} if the decimal mark is a point and {Figures.Exact(withComma)} if "
            + "it is a comma, and nothing in the file settles which. Set format.decimal to \".\" or \",\" in the study, or save the file "
            + "without thousands separators and with other than three decimals.";
    }

    public static string Conflict(ReadOnlySpan<byte> number, Marks mark) =>
        $"{Cells.Quote(number)} is not a number where the decimal mark is a {(mark == Marks.Point ? "point" : "comma")}, as it is here. "
        + "Correct the cell, or set format.decimal in the study.";
}
