using System.Text;

namespace LoadSpec.Logs.Tables;

/// <summary>One of the first rows of a grid, kept so that its layout can be judged.</summary>
internal sealed class HeadRow
{
    /// <summary>The names must stand within this many rows of the top, unless their line is given.</summary>
    public const int MostRows = 2_000;

    private const int EnoughData = 24, MostCells = 1_000_000, MostBytes = 32 << 20;

    private readonly int _bytes;

    private HeadRow(Rows rows, bool isComment)
    {
        Line = rows.Line;
        IsComment = isComment;
        Texts = new string[rows.Count];
        Kinds = new CellKind[rows.Count];
        Marks = new Marks[rows.Count];
        for (int i = 0; i < Texts.Length; i++)
        {
            ReadOnlySpan<byte> cell = Cells.Trim(rows[i]);
            Kinds[i] = Cells.Classify(cell, out Marks marks);
            Marks[i] = rows.IsTyped(i) ? Tables.Marks.None : marks;
            Texts[i] = Cells.Decode(cell);
            Lead = Filled == 0 ? Kinds[i] : Lead;
            Filled += cell.IsEmpty ? 0 : 1;
            Values += Kinds[i].IsValue() ? 1 : 0;
            End = cell.IsEmpty ? End : i + 1;
            _bytes += cell.Length;
        }
    }

    public long Line { get; }

    public bool IsComment { get; }

    public string[] Texts { get; }

    public CellKind[] Kinds { get; }

    public Marks[] Marks { get; }

    /// <summary>The cells that are not empty.</summary>
    public int Filled { get; }

    /// <summary>The cells that hold a number, a date or a clock time.</summary>
    public int Values { get; }

    /// <summary>One past the last cell that is not empty.</summary>
    public int End { get; }

    /// <summary>The kind of the first cell that is not empty.</summary>
    public CellKind Lead { get; }

    public bool HasContent => Filled > 0 && !IsComment;

    /// <summary>From the top until a run of rows shows what the data look like.</summary>
    public static List<HeadRow> Read(Grid grid, int headerLine, bool mayBeText)
    {
        List<HeadRow> head = [];
        using Rows rows = grid.Open(numbered: true);
        long cells = 0, bytes = 0;
        for (int run = 0, below = 0; run < EnoughData && below < MostRows && cells < MostCells && bytes < MostBytes && rows.Next();)
        {
            if (rows.Count > Grid.MostColumns)
            {
                throw grid.Error(
                    rows.Line, null, $"there are more than {Figures.Count(Grid.MostColumns, "column")}. Export only those needed.");
            }

            var row = new HeadRow(rows, rows.IsComment && !(mayBeText && !grid.IsSpaced && rows.IsNumbered));
            head.Add(row);
            cells += rows.Count;
            bytes += row._bytes;
            below += row.Line > headerLine ? 1 : 0;

            // A line such as "sample rate,100" is not yet data.
            run = below == 0 || !row.HasContent ? run : row.Lead.IsValue() || row.Values >= 3 ? run + 1 : 0;
        }

        return head;
    }

    public CellKind Kind(int column) => column < Kinds.Length ? Kinds[column] : CellKind.Empty;

    public byte[] Bytes(int column) => column < Texts.Length ? Encoding.UTF8.GetBytes(Texts[column]) : [];

    /// <summary>The cells as headings: without a comment sign, and with a bracket that a space parted from its name put back.</summary>
    public List<string> Labels(bool spaced)
    {
        List<string> labels = new(Texts.Length);
        for (int i = 0; i < Texts.Length; i++)
        {
            string text = i == 0 && IsComment ? Texts[i].TrimStart('#', '%', '/', ' ') : Texts[i];
            if (spaced && labels.Count > 0 && Headings.IsBracketed(text) && !Headings.IsBracketed(labels[0]))
            {
                labels[^1] += " " + text;
            }
            else if (text.Length > 0 || !spaced)
            {
                labels.Add(text.Length == 0 ? Texts[i] : text);
            }
        }

        return labels;
    }
}
