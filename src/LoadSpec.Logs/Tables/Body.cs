using System.Runtime.CompilerServices;
using System.Text;

namespace LoadSpec.Logs.Tables;

/// <summary>One pass over the rows below the header. It counts what it passes over, and refuses a row whose cells have shifted.</summary>
internal sealed class Body : IDisposable
{
    private readonly Layout _layout;
    private readonly bool _typedByHand;
    private readonly int _width;

    /// <param name="layout">The grid and its shape.</param>
    /// <param name="typedByHand">Rows may be short or begin with '#', the last is taken as complete, and each one's line is wanted.</param>
    public Body(Layout layout, bool typedByHand = false)
    {
        _layout = layout;
        _typedByHand = typedByHand;
        _width = layout.Channels.Length;
        PlainCount = layout.CellsInRow == _width || layout.Grid.IsWorksheet ? layout.CellsInRow : -1;
        Rows = layout.Grid.Open(numbered: typedByHand);
        for (int row = 0; row < layout.FirstRow && Rows.Next();)
        {
            row++;
        }

        Count("lines above the header", layout.TitleLines);
        Count("description lines", layout.DescriptionLines);
    }

    public Rows Rows { get; }

    /// <summary>A row of this many cells has the right shape; -1 where each row must be looked at.</summary>
    public int PlainCount { get; }

    public Dictionary<string, long> Skipped { get; } = [];

    /// <summary>Moves to the next row of the right shape. It may still be one that <see cref="SkipsFiller"/> passes over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Next()
    {
        Rows rows = Rows;
        while (rows.Next())
        {
            if ((rows.Count == PlainCount && !rows.IsComment && !rows.IsUnfinished) || Admits())
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Counts this row, and returns true, if it is empty, repeats the header or gives totals.</summary>
    public bool SkipsFiller()
    {
        int first = 0;
        while (first < Rows.Count && Cells.Trim(Rows[first]).IsEmpty)
        {
            first++;
        }

        if (first == Rows.Count)
        {
            return Count("empty rows");
        }

        ReadOnlySpan<byte> lead = Cells.Trim(Rows[first]);
        if (PlainNumber.TryParse(lead, (byte)'.', out _) && (first > 0 || !_layout.HasNames || _layout.Kind(0) == CellKind.Number))
        {
            return false;
        }

        lead = lead.TrimEnd((byte)':');
        if (Cells.Is(lead, "total"u8) || Cells.Is(lead, "totals"u8) || Cells.Is(lead, "grand total"u8) || Cells.Is(lead, "sum"u8))
        {
            return Count("rows of totals");
        }

        foreach (HeadRow row in _layout.Header)
        {
            if (Repeats(row))
            {
                return Count("repeated header lines");
            }
        }

        return false;
    }

    public bool Count(string what, long times = 1)
    {
        Skipped.Count(what, times);
        return true;
    }

    public LogException Error(Channel? column, string problem) => _layout.Grid.Error(Rows.Line, column, problem);

    public void Dispose() => Rows.Dispose();

    private bool Admits()
    {
        int count = Rows.Count;
        bool fits = count == _layout.CellsInRow && IsEmptyFrom(_width);
        if (Rows.IsComment && !(_typedByHand && !_layout.Grid.IsSpaced && Rows.IsNumbered))
        {
            return !Count("comment lines");
        }

        if (fits && !Rows.IsUnfinished)
        {
            return true;
        }

        if (SkipsFiller())
        {
            return false;
        }

        bool mayBeShort = _layout.IsRagged || (_typedByHand && !_layout.Grid.IsSpaced);
        if (Rows.IsUnfinished && !_typedByHand && ((count < _layout.CellsInRow && !mayBeShort) || (count <= _width && Rows.LooksCutOff())))
        {
            return !Count("cut-off last line");
        }

        if (fits || _layout.Grid.IsWorksheet || (count < _width && mayBeShort && Count("short rows")))
        {
            return true;
        }

        // Where the last column is never empty, a row that fills it and nothing beyond has only gained or lost a closing separator.
        if (count >= _width && IsEmptyFrom(_width) && (mayBeShort || (_layout.FillsLastColumn && !IsEmptyFrom(_width - 1))))
        {
            return true;
        }

        throw Shifted(count);
    }

    private LogException Shifted(int count)
    {
        int expected = count == _layout.CellsInRow ? _width : _layout.CellsInRow;
        string cause = _layout.Grid.IsSpaced ? "an empty cell, or a space within a name or a cell"
            : count > expected ? "a decimal comma or other separator in a cell that is not in quotes"
            : "a lost separator, or a line that is not data";
        cause += count == _width + 1 && _layout.CellsInRow == count && _layout.HasNames
            ? ", or for row names with no heading (in R, write with row.names = FALSE)"
            : "";
        return Error(
            null,
            $"the row that begins {Cells.Quote(Rows[0])} has {Figures.Count(count, "cell")} where the table has {Figures.Round(expected)}, "
            + $"so its values may stand in the wrong columns. Look for {cause}. If the layout was mistaken, set format.separator or "
            + "format.header_line in the study.");
    }

    private bool IsEmptyFrom(int column)
    {
        while (column < Rows.Count && Cells.Trim(Rows[column]).IsEmpty)
        {
            column++;
        }

        return column >= Rows.Count;
    }

    private bool Repeats(HeadRow row)
    {
        for (int column = 0; column < row.End; column++)
        {
            ReadOnlySpan<byte> cell = Cells.Trim(Rows[column]);
            bool same = Ascii.IsValid(cell) ? Ascii.Equals(cell, row.Texts[column]) : Cells.Decode(cell) == row.Texts[column];
            if (!same)
            {
                return false;
            }
        }

        return IsEmptyFrom(row.End);
    }
}
