using System.Text.Unicode;
using LoadSpec.Logs.Excel;
using LoadSpec.Logs.Sources;
using LoadSpec.Logs.Text;

namespace LoadSpec.Logs.Tables;

/// <summary>
/// A small table, typed in a spreadsheet or saved as text, held whole. Its layout is found as a log's is. Rows count from 0.
/// </summary>
public sealed class Table
{
    private const int MostCells = 2_000_000, MostBytes = 64 << 20;

    private readonly Grid _grid;
    private readonly long? _namesLine;
    private readonly Marks _statedMark;
    private readonly MarkEvidence _evidence;
    private readonly List<long> _lines = [];
    private readonly List<(byte[] Text, bool IsTyped)> _cells = [];

    private Table(Layout layout, LogOptions options)
    {
        _grid = layout.Grid;
        _namesLine = layout.NamesLine;
        _statedMark = MarkEvidence.Stated(Name, options);
        _evidence = new MarkEvidence(layout.Channels.Length);
        Columns = layout.Channels;
        using var body = new Body(layout, typedByHand: true);
        for (long bytes = 0; body.Next();)
        {
            if (body.SkipsFiller())
            {
                continue;
            }

            _lines.Add(body.Rows.Line);
            for (int column = 0; column < Columns.Count; column++)
            {
                ReadOnlySpan<byte> cell = Cells.Trim(body.Rows[column]);
                bool typed = body.Rows.IsTyped(column);
                _evidence.Add(column, typed || layout.Kind(column) == CellKind.Text ? Marks.None : NumberText.PossibleMarks(cell));
                _cells.Add((cell.ToArray(), typed));
                bytes += cell.Length;
            }

            if (_cells.Count > MostCells || bytes > MostBytes)
            {
                throw body.Error(
                    null,
                    $"a table may hold {Figures.Count(MostCells, "cell")} and {MostBytes >> 20} MiB at most. Is this the right file?");
            }
        }

        Skipped = body.Skipped;
    }

    /// <summary>What messages call the file.</summary>
    public string Name => _grid.Name;

    /// <summary>From left to right.</summary>
    public IReadOnlyList<Channel> Columns { get; }

    /// <summary>The rows of data, without the header and what was skipped.</summary>
    public int RowCount => _lines.Count;

    /// <summary>As <see cref="ReadSummary.Skipped"/>.</summary>
    public IReadOnlyDictionary<string, long> Skipped { get; }

    /// <summary>Reads delimited text or a workbook. The time settings of <paramref name="options"/> are not used.</summary>
    /// <exception cref="LogException">The file cannot be read.</exception>
    public static Table Read(string path, LogOptions? options = null)
    {
        options ??= new LogOptions();
        try
        {
            using LogSource source = LogSource.FromFile(path, path);
            Layout layout = ExcelLog.IsWorkbook(source)
                ? ExcelLog.FindLayout(source, options, mayBeText: true)
                : TextLog.FindLayout(source, options, mayBeText: true);
            using Grid grid = layout.Grid;
            return new Table(layout, options);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            string problem = Directory.Exists(path) ? "this is a folder. Name a file in it."
                : fault is FileNotFoundException or DirectoryNotFoundException ? "there is no such file."
                : $"the file cannot be read: {fault.Message}";
            throw new LogException(path, null, problem, fault);
        }
    }

    /// <summary>In any letter case, and with spaces, hyphens and underscores alike: "time_from" finds "Time From".</summary>
    public Channel? TryFind(string name) =>
        ChannelLookup.TryFind(Name, Columns, name)
        ?? (Columns.Where(c => Words(c.Name) == Words(name)).ToArray() is [Channel only] ? only : null);

    /// <summary>As <see cref="TryFind"/>, for a column that must be there.</summary>
    /// <exception cref="LogException">There is none; the message lists the nearest names.</exception>
    public Channel Find(string name) => TryFind(name) ?? throw new LogException(
        Name,
        null,
        $"there is no column \"{name}\". The nearest names are {Spelling.Quoted(Spelling.Nearest(name, Columns.Select(c => c.Name), 5))}."
        + (_namesLine is long line ? $" If the names are not those of {_grid.Place(line)}, remove what stands above the right ones." : ""));

    /// <summary>Without padding; "" where the cell is empty.</summary>
    /// <exception cref="LogException">The cell is in a code page that was not named.</exception>
    public string Text(int row, Channel column)
    {
        byte[] cell = Cell(row, column).Text;
        string text = Cells.Decode(cell);
        return Utf8.IsValid(cell) || !TypedText.LooksGarbled(text)
            ? text
            : throw Error(row, column, "the text is neither UTF-8 nor Western European. Save the file as UTF-8, or set format.encoding.");
    }

    /// <summary>Finite; null where the cell is empty.</summary>
    /// <exception cref="LogException">The cell holds anything else.</exception>
    public double? Number(int row, Channel column)
    {
        (byte[] cell, bool typed) = Cell(row, column);
        if (cell.Length == 0)
        {
            return null;
        }

        Marks possible = NumberText.PossibleMarks(cell);
        if (possible == Marks.None)
        {
            return Cells.Boolean(cell) ?? throw Error(row, column, $"{Cells.Quote(cell)} is not a number. Type the number alone.");
        }

        Marks mark = typed || !NumberText.HasMark(cell) ? Marks.Point
            : _statedMark != Marks.None ? _statedMark : _evidence.Of(column.Index);
        mark = mark != Marks.None ? mark : possible != Marks.Either ? possible : MarkEvidence.LastResort(cell, _grid);
        if (mark == Marks.None || !NumberText.TryParse(cell, mark, out double value))
        {
            throw Error(row, column, mark == Marks.None ? MarkEvidence.Ambiguity(cell) : MarkEvidence.Conflict(cell, mark));
        }

        return double.IsFinite(value) ? value : throw Error(row, column, $"{Cells.Quote(cell)} is not a finite number.");
    }

    /// <summary>An error that names the file, the row's line in it, and the column if one is given.</summary>
    public LogException Error(int row, Channel? column, string problem) => _grid.Error(_lines[row], column, problem);

    private static string Words(string name) => name.Replace('_', ' ').Replace('-', ' ').ToLowerInvariant();

    private (byte[] Text, bool IsTyped) Cell(int row, Channel column)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(row);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(row, RowCount);
        ArgumentNullException.ThrowIfNull(column);
        if (Columns.ElementAtOrDefault(column.Index) != column)
        {
            throw new ArgumentException($"\"{column.Name}\" is not one of this table's own columns.", nameof(column));
        }

        return _cells[(row * Columns.Count) + column.Index];
    }
}
