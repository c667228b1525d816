namespace LoadSpec.Logs.Tables;

/// <summary>The columns of a grid and the shape of its rows, as its first rows show them.</summary>
internal sealed class Layout
{
    /// <summary>As many rows above the data are known again where a logger repeats them.</summary>
    private const int MostRepeated = 32;

    private readonly CellKind[] _kinds;
    private readonly List<HeadRow> _data;

    private Layout(Grid grid, List<HeadRow> head, HeaderSearch search)
    {
        Grid = grid;
        FirstRow = search.FirstRow;
        _kinds = search.Kinds;
        HasNames = search.Names >= 0;
        NamesLine = HasNames ? head[search.Names].Line : null;
        DescriptionLines = search.DescriptionLines;
        List<HeadRow> above = head.GetRange(0, FirstRow),
            data = head.GetRange(FirstRow, head.Count - FirstRow).FindAll(row => row.HasContent);
        List<string> names = HasNames ? head[search.Names].Labels(grid.IsSpaced) : [];
        int end = 0;
        foreach (HeadRow row in data)
        {
            end = Math.Max(end, row.End);
            Values += row.Values;
        }

        int width = grid.IsWorksheet ? end : HasNames ? Math.Min(end, names.Count) : Math.Min(end, UsualCount(data, 0));

        // Columns that the names leave out may be headed in a row below them.
        width = HasNames && above.Skip(search.Names + 1).Any(row => row.End == end && !row.IsComment) && !grid.IsSpaced ? end : width;
        width = Math.Max(width, names.FindLastIndex(name => name.Length > 0) + 1);
        names = [.. names.Take(width), .. Enumerable.Repeat("", Math.Max(0, width - names.Count))];

        int shortRows = data.FindAll(row => row.Texts.Length < width).Count;
        _data = data;
        CellsInRow = UsualCount(data, width);
        IsRagged = !grid.IsSpaced && shortRows >= 3 && 10 * shortRows >= data.Count && shortRows < data.Count;
        FillsLastColumn = data.TrueForAll(row => row.End >= width || row.Texts.Length < width);
        Evidence = new MarkEvidence(width);
        foreach (HeadRow row in data)
        {
            for (int column = 0; column < Math.Min(width, row.End); column++)
            {
                Evidence.Add(column, Kind(column) == CellKind.Text ? Marks.None : row.Marks[column]);
            }
        }

        Channels = Describe(Headings.ToChannels(names), above, search.Names, out int header);
        TitleLines = above.GetRange(0, HasNames ? header : FirstRow).FindAll(row => row.Filled > 0).Count;
        Header = above.FindAll(row => row.Filled > row.Values);
        Header.RemoveRange(0, Math.Max(0, Header.Count - MostRepeated));
    }

    public Grid Grid { get; }

    public Channel[] Channels { get; }

    public bool HasNames { get; }

    public long? NamesLine { get; }

    /// <summary>Rows of words below the names that are no known units or types.</summary>
    public int DescriptionLines { get; }

    /// <summary>How many rows, empty ones too, stand above the data.</summary>
    public int FirstRow { get; }

    /// <summary>Titles and comments above the header.</summary>
    public int TitleLines { get; }

    /// <summary>The last rows above the data.</summary>
    public List<HeadRow> Header { get; }

    /// <summary>More than there are channels where rows end in separators.</summary>
    public int CellsInRow { get; }

    /// <summary>It is this file's habit to leave off the empty cells at the end of a row.</summary>
    public bool IsRagged { get; }

    public bool FillsLastColumn { get; }

    public MarkEvidence Evidence { get; }

    /// <summary>The rows of data in the head.</summary>
    public int RowsSeen => _data.Count;

    /// <summary>The numbers, dates and clock times in those.</summary>
    public int Values { get; }

    /// <summary>Null where the grid is empty.</summary>
    public static Layout? Find(Grid grid, LogOptions options, bool mayBeText)
    {
        List<HeadRow> head = HeadRow.Read(grid, options.HeaderLine ?? 0, mayBeText);
        if (!head.Exists(row => row.Filled > 0))
        {
            return null;
        }

        var layout = new Layout(grid, head, new HeaderSearch(grid, head, options.HeaderLine, mayBeText));
        return layout.Channels.Length > 0 ? layout : null;
    }

    public static LogException NoTable(string file) => new(
        file,
        null,
        $"there are no names or data in the first {Figures.Count(HeadRow.MostRows, "row")}. "
        + "If they stand lower, set format.header_line in the study.");

    public CellKind Kind(int column) => column < _kinds.Length ? _kinds[column] : CellKind.Empty;

    /// <summary>The clock times of this column bring their own dates.</summary>
    public bool HasDate(int column) =>
        _data.Exists(row => row.Kind(column) == CellKind.Clock && Stamp.TryParseDate(row.Bytes(column), out _));

    /// <summary>The columns of hours and minutes just before one of seconds, as in "zulu hour", "zulu min", "zulu sec".</summary>
    public (Channel Hours, Channel Minutes)? PartsBefore(Channel seconds)
    {
        if (seconds.Index < 2 || !TimeColumn.AreParts(Channels[seconds.Index - 2], Channels[seconds.Index - 1], seconds))
        {
            return null;
        }

        // Three columns may as well give one elapsed time in three units.
        bool areWhole = _data.TrueForAll(row => IsWhole(row, seconds.Index - 2) && IsWhole(row, seconds.Index - 1));
        return areWhole ? (Channels[seconds.Index - 2], Channels[seconds.Index - 1]) : null;

        static bool IsWhole(HeadRow row, int column) => row.Kind(column) != CellKind.Number || row.Texts[column].All(char.IsAsciiDigit);
    }

    /// <summary>A column of seconds that keeps pace with a clock through the head, such as the time since power-up.</summary>
    public Channel? CounterBeside(Channel clock)
    {
        List<HeadRow> rows = _data.FindAll(row => row.Kind(clock.Index) == CellKind.Clock);
        if (rows.Count < 2 || !Stamp.TryParse(rows[0].Bytes(clock.Index), out Stamp start)
            || !Stamp.TryParse(rows[^1].Bytes(clock.Index), out Stamp end))
        {
            return null;
        }

        // The clock may show whole seconds only.
        double spanS = (end.ClockNs - start.ClockNs) / 1e9;
        return spanS < 10 ? null : Array.Find(Channels, channel =>
            channel.Unit is not null && Units.TryFactor(channel.Unit, Quantity.Time, out double unitS) && unitS == 1
            && NumberText.TryParse(rows[0].Bytes(channel.Index), Evidence.Of(channel.Index), out double first)
            && NumberText.TryParse(rows[^1].Bytes(channel.Index), Evidence.Of(channel.Index), out double last)
            && Math.Abs(last - first - spanS) <= 2);
    }

    private static int UsualCount(List<HeadRow> data, int least)
    {
        Dictionary<int, int> rows = [];
        int usual = least;
        foreach (HeadRow row in data)
        {
            int count = row.Texts.Length;
            if (count >= least && (rows[count] = rows.GetValueOrDefault(count) + 1) > rows.GetValueOrDefault(usual))
            {
                usual = count;
            }
        }

        return usual;
    }

    /// <summary>Adds what the rows beside the names say. <paramref name="top"/> is the position of the first row of the header.</summary>
    private Channel[] Describe(Channel[] channels, List<HeadRow> above, int names, out int top)
    {
        List<string>? units = null, types = null, notes = null;
        for (int i = names + 1; names >= 0 && i < above.Count; i++)
        {
            List<string> labels = above[i].Labels(Grid.IsSpaced);
            if (above[i].Filled == 0 || !Aligns(labels, channels.Length))
            {
                continue;
            }

            if (HeaderRows.IsTypesOrRuler(labels))
            {
                types ??= labels;
            }
            else if (HeaderRows.IsUnits(labels, mayBeProse: above[i].IsComment))
            {
                units ??= labels;
            }
            else if (!above[i].IsComment)
            {
                notes ??= labels;
            }
        }

        top = names;
        if (units is null && names > 0 && above[names - 1].Labels(Grid.IsSpaced) is var over && Aligns(over, channels.Length)
            && HeaderRows.IsUnits(over, mayBeProse: true) && 2 * above[names - 1].Filled > channels.Length)
        {
            (units, top) = (over, names - 1);
        }

        // Long names with units may stand over short ones. Whichever were taken, the others name the channels too.
        List<string>? otherNames = null;
        if (names >= 0 && HeaderRows.BringUnits(above[names].Labels(Grid.IsSpaced)))
        {
            otherNames = notes;
        }
        else if (units is null && SecondNames(above, names, notes, channels.Length) is { } headings)
        {
            otherNames = headings;
            top = headings == notes ? top : names - 1;
        }
        else if (units is null && notes is not null && !notes.Exists(note => note.Length > 12))
        {
            // Short words below the names are units that we do not know; they must not pass for none.
            (units, notes) = (notes, null);
        }

        return Array.ConvertAll(channels, channel =>
        {
            (string alias, string? unitOfAlias) = Headings.Split(At(otherNames, channel.Index));
            return new Channel(channel.Index, channel.Name)
            {
                Heading = channel.Heading,
                Alias = alias.Length > 0 ? alias : null,
                Unit = Headings.Unit(At(units, channel.Index)) ?? channel.Unit ?? unitOfAlias,
                Description = At(notes ?? otherNames, channel.Index) is { Length: > 0 } note ? note : null,
                States = HeaderRows.States(At(types, channel.Index)),
                IsClock = Kind(channel.Index) == CellKind.Clock,
            };
        });
    }

    /// <summary>A row of headings with units, just below or above names that have none.</summary>
    private List<string>? SecondNames(List<HeadRow> above, int names, List<string>? notes, int width)
    {
        if (notes is not null && HeaderRows.BringUnits(notes))
        {
            return notes;
        }

        List<string>? over = names > 0 ? above[names - 1].Labels(Grid.IsSpaced) : null;
        return over?.Count >= width && Aligns(over, width) && HeaderRows.BringUnits(over) ? over : null;
    }

    // Between spaces, a unit that is left out moves all that follow it.
    private bool Aligns(List<string> labels, int width) => !Grid.IsSpaced || labels.Count == width;

    private static string At(List<string>? labels, int column) => column < labels?.Count ? labels[column] : "";
}
