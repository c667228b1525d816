using System.Runtime.CompilerServices;
using CsvHelper;
using LoadSpec.Logs.Clocks;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Text;

/// <summary>The records of a text file, as CsvHelper parts them. Runs of <see cref="PlainLines"/> pass it by.</summary>
internal sealed class CsvRows : Rows
{
    // A change of reader costs as much as many rows.
    private const int PauseRows = 1000;

    private readonly TextGrid _grid;
    private readonly TextStream _text;
    private readonly TextWindow _window;
    private readonly CsvReaderOptions _options;
    private readonly bool _numbered, _spaced;
    private CsvReader _csv;
    private PlainLines? _plain;

    /// <summary>Where in the text the reader began.</summary>
    private long _origin;

    /// <summary>The end of the last line, where that was a plain one. The reader is then left behind.</summary>
    private long? _plainEnd;

    /// <summary>How many rows are to be read before plain lines are looked for again.</summary>
    private int _pause;

    private bool _hasOpenQuote, _swallowsLines;

    /// <summary>The reader stands on a record that has not been handed out.</summary>
    private bool _isAhead;

    public CsvRows(TextGrid grid, TextStream text, bool numbered)
    {
        _grid = grid;
        _text = text;
        _numbered = numbered;
        _spaced = grid.IsSpaced;
        _window = new TextWindow(text);
        _options = grid.Dialect with
        {
            TrackLineNumbers = numbered,
            OnMalformedRecord = CheckQuotes,

            // It may be needed for a few lines only, and scans all that it has buffered.
            BufferSize = 16 << 10,
        };
        _csv = CsvReader.Create(_window, _options, leaveOpen: true);
    }

    /// <summary>Counting lines slows every record, and only a message needs them.</summary>
    public override long Line => _numbered ? _csv.LineNumber : LineAt(Position);

    public override long Position => _origin + _csv.ByteOffset;

    public override ReadOnlySpan<byte> this[int column] => _csv.GetSpan(column);

    public static CsvReaderOptions Dialect(char separator, bool trim) => new()
    {
        Separator = separator,
        HasHeader = false,
        SkipEmptyLines = false,
        TrimWhitespace = trim,
        WhitespaceCharacters = " ",
        MaxRecordSize = TextGrid.LongestLine,
    };

    public override bool Next()
    {
        if (!_isAhead && !Read())
        {
            return false;
        }

        if (_swallowsLines)
        {
            throw _grid.Error(
                Line,
                null,
                "a quote opens a cell here and is not closed at the cell's end, so the lines below would be lost in it. "
                + "Remove or close the quote.");
        }

        _isAhead = false;
        ReadOnlySpan<byte> record = _csv.RawRecord;
        Count = _csv.FieldCount - (_spaced && record is [_, .., (byte)' '] ? 1 : 0);
        IsComment = MayBeComment(record) && StartsComment(record);
        IsUnfinished = _text.EndsWithinLine && Position + record.Length >= _text.Position;
        return true;
    }

    public override int ReadPlain(ref PlainRun run, SampleBlock block, int most)
    {
        try
        {
            int rows = 0;
            while (rows < most && !_isAhead)
            {
                rows += _pause > 0 ? 0 : ReadPlainLines(ref run, block, most - rows);
                int wanted = Math.Min(_pause, most - rows), taken = wanted > 0 ? ReadRun(ref run, block, wanted) : 0;
                (rows, _pause) = (rows + taken, _pause - taken);
                if (taken < wanted)
                {
                    break;
                }
            }

            return rows;
        }
        catch (CsvFormatException fault)
        {
            throw TooLong(fault);
        }
    }

    public override bool TryParse(int column, out double value) => _csv.TryParse(column, out value);

    public override bool LooksCutOff() =>
        _hasOpenQuote || _csv.RawRecord is [.., 0]
            || (_csv.RawRecord is not [.., (byte)'"' or (byte)' '] && LastCell.LooksCutOff(_text, _grid.Dialect, Count));

    public override long LineAt(long position)
    {
        using TextStream again = _grid.OpenText(_spaced);
        var buffer = new byte[64 << 10];
        long line = 1, offset = position;
        for (int count, before = 0;
            offset > 0 && (count = again.Read(buffer, 0, (int)Math.Min(buffer.Length, offset))) > 0;
            offset -= count)
        {
            foreach (byte next in buffer.AsSpan(0, count))
            {
                line += next == '\r' || (next == '\n' && before != '\r') ? 1 : 0;
                before = next;
            }
        }

        return line;
    }

    public override void Dispose()
    {
        _csv.Dispose();
        _window.Dispose();
    }

    private bool Read()
    {
        try
        {
            return CaughtUp().Read();
        }
        catch (CsvFormatException fault)
        {
            throw TooLong(fault);
        }
    }

    /// <summary>The reader, made anew where it was left behind.</summary>
    private CsvReader CaughtUp()
    {
        if (_plainEnd is { } end)
        {
            // It starts with the line feed, as an empty record, lest it take the next line's first bytes for a byte-order mark.
            (_origin, _window.Position, _plainEnd) = (end, end, null);
            _csv.Dispose();
            _csv = CsvReader.Create(_window, _options, leaveOpen: true);
            _csv.Read();
        }

        return _csv;
    }

    /// <summary>Takes <paramref name="most"/> rows, or else sets a pause.</summary>
    private int ReadPlainLines(ref PlainRun run, SampleBlock block, int most)
    {
        int rows = 0;
        if (PlainLines.IsSupported && !_numbered && !_swallowsLines && !Array.Exists(block.Columns, column => column.HasNumericMissing))
        {
            _plain ??= new PlainLines(_grid.Separator, run.TimeColumn, block);
            long end = _plainEnd ?? (Position + _csv.RawRecord.Length);
            while (rows < most && _plain.Read(_window.LinesFrom(end), ref run, most - rows, out int lastFeed) is > 0 and int taken)
            {
                rows += taken;
                _plainEnd = end += lastFeed;
            }
        }

        _pause = rows < most ? PauseRows : 0;
        return rows;
    }

    // Optimised at once: a fleet of small files would otherwise spend its first hundred megabytes in unoptimised code.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReadRun(ref PlainRun run, SampleBlock block, int most)
    {
        CsvReader csv = CaughtUp();
        ValueColumn[] columns = block.Columns;
        double first = run.First, last = run.Last;
        int rows = 0;
        for (; rows < most && csv.Read(); rows++)
        {
            ReadOnlySpan<byte> line = csv.RawRecord;
            if (csv.FieldCount != run.CellsInRow || _text.EndsWithinLine || _swallowsLines || (run.TimeColumn > 0 && MayBeComment(line))
                || !TryNumber(line, csv.GetSpan(run.TimeColumn), run.TimeColumn, run.TimeMark, out double logged)
                || !(logged - first > last - first && logged < last + Clock.LongestPlainStepS))
            {
                _isAhead = true;
                break;
            }

            last = logged;
            foreach (ValueColumn column in columns)
            {
                ReadOnlySpan<byte> cell = csv.GetSpan(column.Index);
                if (!cell.IsEmpty
                    && ((TryNumber(line, cell, column.Index, column.Numbers.PlainMark, out double value) && !column.HasNumericMissing)
                        || !double.IsNaN(value = column.Read(cell))))
                {
                    block.Add(column, logged - first, value);
                }
            }
        }

        run.Last = last;
        return rows;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryNumber(ReadOnlySpan<byte> line, ReadOnlySpan<byte> cell, int column, byte mark, out double value) =>
        VectorNumber.TryParse(line, cell, mark, out value) || double.IsFinite(value = OtherNumber(cell, column, mark));

    // CsvHelper would take any comma for a thousands separator.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private double OtherNumber(ReadOnlySpan<byte> cell, int column, byte mark) =>
        PlainNumber.TryParse(cell, mark, out double value)
        || (mark == '.' && cell is [> (byte)' ', .., > (byte)' '] && !cell.Contains((byte)',') && _csv.TryParse(column, out value))
            ? value
            : double.NaN;

    private LogException TooLong(CsvFormatException fault) => new(
        _grid.Name,
        _grid.Place(LineAt(_origin + fault.ByteOffset)),
        $"the line is longer than {TextGrid.LongestLine >> 20} MiB, or a quote in it is never closed. Look for a stray quote.",
        fault);

    private static bool MayBeComment(ReadOnlySpan<byte> record) => record is [(byte)'#' or (byte)'%' or (byte)'/', ..];

    private bool StartsComment(ReadOnlySpan<byte> record) =>
        record[0] == '#' ? !Cells.IsSpreadsheetError(Cells.Trim(_csv.GetSpan(0))) : record.StartsWith("//"u8) || record.StartsWith("% "u8);

    /// <summary>A stray quote at the start of a cell would swallow the rows that follow it.</summary>
    private void CheckQuotes(CsvMalformedRecord record)
    {
        _hasOpenQuote = record.Reason == CsvMalformedReason.UnterminatedQuote;
        _swallowsLines |= record.Reason != CsvMalformedReason.StrayQuote && record.RawRecord.AsSpan().ContainsAny('\n', '\r');
    }
}
