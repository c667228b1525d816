using System.Globalization;
using System.Text;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Lvm;

/// <summary>One pass over the rows of data in an LVM file. It keeps the latest tags of the headers between them.</summary>
internal sealed class LvmRows(Grid grid, Dictionary<string, long> counts) : IDisposable
{
    public const string Names = "X_Value", Units = "Y_Unit_Label", Step = "Delta_X", Samples = "Samples", Layout = "X_Columns";
    public const string Dimension = "X_Dimension", TimeUnit = "X_Unit_Label";

    private static readonly string[] Kept = [Names, Units, Step, Samples, Layout, Dimension, TimeUnit, "X0", "Date", "Time"];

    private readonly Dictionary<string, string[]> _tags = [];
    private bool _isInHeader = true, _isInSpecialBlock;

    public Rows Rows { get; } = grid.Open(numbered: false);

    /// <summary>A header stands between this row and the one before.</summary>
    public bool StartsSegment { get; private set; }

    /// <summary>The cells of a tag's row, each above its column.</summary>
    public string[] this[string tag] => _tags.GetValueOrDefault(tag, []);

    /// <summary>LabVIEW parts no thousands, so a comma is the decimal mark whatever the header says.</summary>
    public static bool TryParse(ReadOnlySpan<byte> cell, out double value)
    {
        bool hasComma = cell.Contains((byte)',');
        return PlainNumber.TryParse(cell, hasComma ? (byte)',' : (byte)'.', out value)
            || NumberText.TryParse(cell, hasComma ? Marks.Comma : Marks.Point, out value);
    }

    public string Text(string tag, int column) => this[tag].ElementAtOrDefault(column) ?? "";

    public double? Number(string tag, int column) =>
        TryParse(Encoding.UTF8.GetBytes(Text(tag, column)), out double value) && double.IsFinite(value) ? value : null;

    /// <summary>When the column's segment began, in seconds on any fixed scale.</summary>
    public decimal? Began(int column)
    {
        CultureInfo plain = CultureInfo.InvariantCulture;
        string[] clock = Text("Time", column).Split('.', ',');
        return DateTime.TryParseExact($"{Text("Date", column)} {clock[0]}", "yyyy/M/d H:m:s", plain, DateTimeStyles.None, out DateTime time)
            && decimal.TryParse($"0.{clock.ElementAtOrDefault(1)}", NumberStyles.AllowDecimalPoint, plain, out decimal fraction)
                ? (time.Ticks / TimeSpan.TicksPerSecond) + fraction
                : null;
    }

    public bool Next()
    {
        StartsSegment = false;
        while (Rows.Next())
        {
            ReadOnlySpan<byte> first = Cells.Trim(Rows[0]);
            if (first.StartsWith("***"u8) || _isInSpecialBlock)
            {
                _isInSpecialBlock = first.SequenceEqual("***Start_Special***"u8)
                    || (_isInSpecialBlock && !first.SequenceEqual("***End_Special***"u8));
            }
            else if (first is [>= (byte)'A' and <= (byte)'z', ..] && !Cells.IsNaN(first) && !Cells.IsInfinity(first))
            {
                ReadTag(Cells.Decode(first));
            }
            else if (Filled() is > 0 and int cells)
            {
                return IsWhole(cells);
            }
        }

        counts.Count("cut-off last record", _isInHeader || _isInSpecialBlock ? 1 : 0);
        return false;
    }

    public LogException Refusal(Channel? column, string problem) => grid.Error(Rows.Line, column, problem);

    public void Dispose() => Rows.Dispose();

    /// <summary>The cells up to the last that is not empty.</summary>
    private int Filled()
    {
        int cells = Rows.Count;
        while (cells > 0 && Cells.Trim(Rows[cells - 1]).IsEmpty)
        {
            cells--;
        }

        return cells;
    }

    private bool IsWhole(int cells)
    {
        if (_isInHeader)
        {
            throw Refusal(null, "this row follows text, with no row of names from X_Value on between them. Mend the lines above it.");
        }

        // LabVIEW ends every line.
        if (Rows.IsUnfinished && (cells < this[Names].Length - 1 || Rows.LooksCutOff()))
        {
            counts.Count("cut-off last line");
            return false;
        }

        return true;
    }

    private void ReadTag(string tag)
    {
        (StartsSegment, _isInHeader) = (true, tag != Names);
        if (!Kept.Contains(tag))
        {
            return;
        }

        int cells = Filled();
        _tags[tag] = cells <= Grid.MostColumns
            ? [.. Enumerable.Range(0, cells).Select(column => Cells.Decode(Cells.Trim(Rows[column])))]
            : throw Refusal(null, $"there are more than {Grid.MostColumns} columns, which is the limit. Export a smaller part.");
    }
}
