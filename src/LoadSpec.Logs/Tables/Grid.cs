namespace LoadSpec.Logs.Tables;

/// <summary>Rows of cells, in a text file or a worksheet, before anything is known of names or numbers.</summary>
internal abstract class Grid : IDisposable
{
    /// <summary>As many as a worksheet holds.</summary>
    public const int MostColumns = 16_384;

    /// <summary>What messages call the file.</summary>
    public abstract string Name { get; }

    public abstract string Format { get; }

    /// <summary>Cells have fixed addresses, so they cannot shift.</summary>
    public virtual bool IsWorksheet => false;

    /// <summary>Runs of spaces part the cells, so none can be empty.</summary>
    public virtual bool IsSpaced => false;

    /// <summary>Spreadsheets that write a thousand as 1.000 save files of this kind.</summary>
    public abstract bool PointMayGroup { get; }

    /// <param name="numbered">
    /// Every row's <see cref="Rows.Line"/> is wanted. Otherwise asking for one may cost a pass over the file.
    /// </param>
    public abstract Rows Open(bool numbered);

    /// <summary>Such as <c>line 812</c>.</summary>
    public abstract string Place(long line);

    public string Place(long line, Channel? column) => column is null ? Place(line) : $"{Place(line)}, column \"{column.Name}\"";

    public virtual LogException Error(long line, Channel? column, string problem) => new(Name, Place(line, column), problem);

    public abstract void Dispose();
}

/// <summary>One pass over a <see cref="Grid"/>.</summary>
internal abstract class Rows : IDisposable
{
    /// <summary>The cells in this row.</summary>
    public int Count { get; protected set; }

    public bool IsComment { get; protected set; }

    /// <summary>It starts with a cell such as "#", "#12" or "#2 bearing", which in a typed table is no comment.</summary>
    public bool IsNumbered => Count > 1 && this[0] is [(byte)'#'] or [(byte)'#', >= (byte)'0' and <= (byte)'9', ..];

    /// <summary>The file ends within this row, with no line end.</summary>
    public bool IsUnfinished { get; protected set; }

    /// <summary>Where this row starts, from 1.</summary>
    public abstract long Line { get; }

    /// <summary>Marks this row at no cost, for <see cref="LineAt"/>.</summary>
    public virtual long Position => Line;

    /// <summary>UTF-8, perhaps padded, and empty past the row's end. Valid until another cell is asked for.</summary>
    public abstract ReadOnlySpan<byte> this[int column] { get; }

    public abstract bool Next();

    public virtual long LineAt(long position) => position;

    /// <summary>
    /// Adds up to <paramref name="most"/> rows to the block, for as long as they continue the run, and returns how many. The result is
    /// that of reading them one by one. <see cref="Next"/> then goes on with the first row that was not taken.
    /// </summary>
    public virtual int ReadPlain(ref PlainRun run, SampleBlock block, int most) => 0;

    /// <summary>The file holds this cell as a number, so its text has a decimal point whatever the other cells have.</summary>
    public virtual bool IsTyped(int column) => false;

    /// <summary>Parses a cell that has no comma, where there is a quick way for long numbers and exponents.</summary>
    public virtual bool TryParse(int column, out double value)
    {
        value = 0;
        return false;
    }

    /// <summary>The last cell of an unfinished row seems to have lost its end.</summary>
    public virtual bool LooksCutOff() => false;

    public abstract void Dispose();
}
