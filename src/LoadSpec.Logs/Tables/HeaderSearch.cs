namespace LoadSpec.Logs.Tables;

/// <summary>Finds the names and the first row of data among the first rows of a grid.</summary>
internal sealed class HeaderSearch
{
    /// <summary>Names, units, types and descriptions stand within this many rows of each other.</summary>
    private const int DeepestHeader = 8;

    private readonly List<HeadRow> _head;
    private readonly bool _spaced;
    private readonly int _valueColumns, _usedColumns;
    private readonly Role[] _roles;

    /// <param name="grid">Where the rows are from.</param>
    /// <param name="head">Its first rows.</param>
    /// <param name="headerLine">The line of the names, where the user gave it.</param>
    /// <param name="mayBeText">Rows of words may be data, as in a table typed by hand.</param>
    public HeaderSearch(Grid grid, List<HeadRow> head, int? headerLine, bool mayBeText)
    {
        _head = head;
        _spaced = grid.IsSpaced;
        int given = headerLine is null ? -1 : head.FindIndex(row => row.Line == headerLine && row.Filled > 0);
        if (headerLine is not null && given < 0)
        {
            throw grid.Error(headerLine.Value, null, "there are no names here. Correct format.header_line in the study.");
        }

        Kinds = ColumnKinds(given + 1);
        foreach (CellKind kind in Kinds)
        {
            _valueColumns += kind.IsValue() ? 1 : 0;
            _usedColumns += kind == CellKind.Empty ? 0 : 1;
        }

        _roles = new Role[head.Count];
        for (int i = 0; i < _roles.Length; i++)
        {
            _roles[i] = RoleOf(head[i]);
        }

        bool mostlyText = _valueColumns == 0 || (mayBeText && 2 * _valueColumns < _usedColumns);
        int data = FirstData(given + 1, mostlyText);
        Names = given >= 0 ? given : mostlyText ? FirstFullRow(data) : AboveSpoiltRows(BestNames(data));
        (FirstRow, DescriptionLines) = Names >= 0 ? PassHeader(data, mayBeText) : (Headless(data), 0);
    }

    private enum Role : byte
    {
        Blank,
        Comment,
        Words,

        /// <summary>Values beside text where values belong.</summary>
        Spoilt,
        Sparse,
        Full,
    }

    /// <summary>What each column holds in the data.</summary>
    public CellKind[] Kinds { get; }

    /// <summary>The position of the names in the head; -1 where there are none.</summary>
    public int Names { get; }

    /// <summary>The position of the first row below the header.</summary>
    public int FirstRow { get; }

    /// <summary>Rows of words below the names that are no known units or types.</summary>
    public int DescriptionLines { get; }

    /// <summary>Judged on the run of rows with the most values, which leaves out titles, export details and footers.</summary>
    private CellKind[] ColumnKinds(int from)
    {
        (int Start, int End, long Values) best = (from, from, 0), run = best;
        int width = 0;
        for (int i = from; i < _head.Count; i++)
        {
            HeadRow row = _head[i];
            width = Math.Max(width, row.End);
            run = !row.HasContent ? run : row.Values == 0 ? (i + 1, i + 1, 0) : (run.Start, i + 1, run.Values + row.Values);
            best = run.Values >= best.Values && run.Values > 0 ? run : best;
        }

        var kinds = new CellKind[width];
        var counts = new int[width, (int)CellKind.Clock + 1];
        for (int i = best.Start; i < best.End; i++)
        {
            for (int column = 0; column < _head[i].End && !_head[i].IsComment; column++)
            {
                counts[column, (int)_head[i].Kinds[column]]++;
            }
        }

        for (int column = 0; column < width; column++)
        {
            int numbers = counts[column, (int)CellKind.Number], clocks = counts[column, (int)CellKind.Clock];
            int stamps = clocks + counts[column, (int)CellKind.Date], texts = counts[column, (int)CellKind.Text];
            kinds[column] = numbers + stamps + texts == 0 ? CellKind.Empty
                : texts > numbers + stamps ? CellKind.Text
                : numbers >= stamps ? CellKind.Number
                : clocks > 0 ? CellKind.Clock : CellKind.Date;
        }

        return kinds;
    }

    private Role RoleOf(HeadRow row)
    {
        if (!row.HasContent)
        {
            return row.IsComment ? Role.Comment : Role.Blank;
        }

        int fitting = 0, unfitting = 0, texts = 0, placeholders = 0, first = -1;
        for (int column = 0; column < Math.Min(row.End, Kinds.Length); column++)
        {
            CellKind kind = row.Kinds[column];
            if (Kinds[column].IsValue())
            {
                first = first < 0 ? column : first;
                bool fits = (kind == CellKind.Number) == (Kinds[column] == CellKind.Number);
                fitting += kind.IsValue() && fits ? 1 : 0;
                unfitting += kind.IsValue() && !fits ? 1 : 0;
                texts += kind == CellKind.Text ? 1 : 0;
                placeholders += kind == CellKind.Placeholder ? 1 : 0;
            }
        }

        if (_usedColumns == 1 && texts == 1 && Cells.LooksLikeSpoiltValue(row.Texts[first]))
        {
            return Role.Spoilt;
        }

        // Channels may be numbered, as in "time,1,2,3".
        int values = fitting + unfitting;
        bool ledByName = first >= 0 && row.Kinds[first] == CellKind.Text;
        if (values + placeholders == 0 || (ledByName && (texts > values || (fitting > 1 && TimeColumn.IsTimeName(row.Texts[first])))))
        {
            return Role.Words;
        }

        return texts + unfitting > 0 || fitting == 0 ? Role.Spoilt : 2 * fitting > _valueColumns ? Role.Full : Role.Sparse;
    }

    private int FirstData(int from, bool mostlyText)
    {
        for (int i = from; i < _head.Count; i++)
        {
            // A lone number or date may be part of the title.
            if (_roles[i] == Role.Full || (_roles[i] == Role.Sparse && (mostlyText || !HeaderFollows(i))))
            {
                return i;
            }
        }

        return _head.Count;
    }

    private bool HeaderFollows(int row)
    {
        for (int i = row + 1; i < Math.Min(_head.Count, row + DeepestHeader) && _roles[i] != Role.Full; i++)
        {
            if (_roles[i] == Role.Words && IsWide(_head[i]))
            {
                return !_head.Take(row).Any(above => above.Texts.AsSpan().SequenceEqual(_head[i].Texts));
            }
        }

        return false;
    }

    // An index column, as pandas writes it, has no name.
    private bool IsWide(HeadRow row) => 2 * row.Filled > _usedColumns || (row.Filled == _usedColumns - 1 && row.Kinds[0] == CellKind.Empty);

    private bool MayBeNames(int i)
    {
        if (_roles[i] != Role.Comment)
        {
            return _roles[i] == Role.Words && IsWide(_head[i]);
        }

        List<string> labels = _head[i].Labels(_spaced);
        HeadRow? below = _head.Skip(i).FirstOrDefault(row => row.HasContent && row.Values > 0);
        return _head[i].Values == 0 && labels.Count == below?.Texts.Length && (labels.Count > 1 || labels[0].All(char.IsLetterOrDigit));
    }

    /// <summary>Of the rows of words above the data: the one that names the time, else is most varied, else is lowest.</summary>
    private int BestNames(int data)
    {
        int best = -1, bestScore = 0, fallback = -1;
        for (int i = data - 1; i >= 0; i--)
        {
            if ((best >= 0 && (_roles[i] is Role.Blank or Role.Spoilt || best - i > DeepestHeader)) || fallback - i > DeepestHeader)
            {
                break;
            }

            if (!MayBeNames(i))
            {
                continue;
            }

            List<string> labels = _head[i].Labels(_spaced);
            bool time = HeaderRows.NamesTime(labels);
            if (HeaderRows.IsTypesOrRuler(labels) || (!time && HeaderRows.IsUnits(labels)))
            {
                fallback = i;
                continue;
            }

            // Words that are not one to a column, such as a title parted at its spaces, lose to those that are.
            int distinct = new HashSet<string>(labels.Where(label => label.Length > 0)).Count;
            bool fits = data == _head.Count || labels.Count == _head[data].Texts.Length;
            int score = (fits ? 1 << 22 : 0) + (time ? 1 << 21 : 0) + (_head[i].IsComment ? 0 : 1 << 20) + distinct;
            (best, bestScore) = score > bestScore ? (i, score) : (best, bestScore);
        }

        // Too few names, right above the data, are those of rows that were parted at their decimal commas: they must not pass for a title.
        bool isNarrow = !_spaced && data > 0 && _roles[data - 1] == Role.Words && _head[data - 1].Filled > 1;
        return best >= 0 ? best : fallback < 0 && isNarrow ? data - 1 : fallback;
    }

    /// <summary>Where the data are words too, the names are the first row that is about as full as any.</summary>
    private int FirstFullRow(int data)
    {
        int fullest = _head.Take(data + 1).Max(row => row.IsComment ? 0 : row.Filled);
        for (int i = 0; i < data; i++)
        {
            HeadRow row = _head[i];
            if (_roles[i] == Role.Words && 4 * row.Filled >= 3 * fullest && !row.Texts[0].EndsWith(':'))
            {
                return i;
            }
        }

        return BestNames(data);
    }

    /// <summary>Beside columns of words, a row whose only number is spoilt looks like names. The names are then the row above it.</summary>
    private int AboveSpoiltRows(int names)
    {
        int column = Array.FindIndex(Kinds, kind => kind.IsValue());
        for (int i = names - 1; i >= 0 && _valueColumns == 1 && _usedColumns > 1 && !_head[names].IsComment; i--)
        {
            if (!_head[i].HasContent)
            {
                continue;
            }

            // An empty row parts a title from the names more often than the names from the data.
            string cell = _head[names].Texts.ElementAtOrDefault(column) ?? "";
            bool isHeading = Headings.Split(cell).Unit is not null || cell.Contains('_') || TimeColumn.IsTimeName(cell) || i < names - 1;
            if ((isHeading && !Cells.LooksLikeSpoiltValue(cell)) || !MayBeNames(i) || _head[i].Filled < _head[names].Filled
                || _head[i].Texts[0].EndsWith(':') || HeaderRows.IsUnits(_head[i].Labels(_spaced), mayBeProse: true))
            {
                break;
            }

            names = i;
        }

        return names;
    }

    private (int FirstRow, int Descriptions) PassHeader(int data, bool mayBeText)
    {
        int first = Names + 1, descriptions = 0;
        for (int i = first; i < data && i <= Names + DeepestHeader && _roles[i] <= Role.Words; i++)
        {
            List<string> labels = _head[i].Labels(_spaced);
            if (_roles[i] == Role.Words && HasWordsOfData(i, mayBeText))
            {
                break;
            }

            if (_roles[i] != Role.Blank && (HeaderRows.IsUnits(labels, _head[i].IsComment) || HeaderRows.IsTypesOrRuler(labels)))
            {
                first = i + 1;
            }
            else if (_roles[i] == Role.Words && !mayBeText && _valueColumns > 0 && _head[i].Values == 0)
            {
                (first, descriptions) = (i + 1, descriptions + 1);
            }
            else if (_roles[i] == Role.Words)
            {
                break;
            }
        }

        return (first, descriptions);
    }

    /// <summary>In a column of words it has one that the data below have too or, in a typed table, any that could be an entry.</summary>
    private bool HasWordsOfData(int row, bool mayBeText)
    {
        string[] texts = _head[row].Texts;
        for (int column = 0; column < Math.Min(texts.Length, Kinds.Length); column++)
        {
            if ((Kinds[column] == CellKind.Text || _valueColumns == 0) && !HeaderRows.DescribesText(texts[column])
                && (mayBeText
                    || _head.Skip(row + 1).Any(below => below.Values > 0 && below.Texts.ElementAtOrDefault(column) == texts[column])))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Spoilt rows just above the first good one are data too, so that they are refused rather than lost.</summary>
    private int Headless(int data)
    {
        while (data > 0 && _roles[data - 1] == Role.Spoilt)
        {
            data--;
        }

        return data;
    }
}
