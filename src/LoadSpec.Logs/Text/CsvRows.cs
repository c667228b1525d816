using System.Runtime.CompilerServices;
using CsvHelper;
using LoadSpec.Logs.Clocks;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Text;

/// <summary>The records of a text file, as CsvHelper parts them.</summary>
internal sealed class CsvRows : Rows
{
    private readonly TextGrid _grid;
    private readonly TextStream _text;
    private readonly CsvReader _csv;
    private readonly bool _numbered, _spaced;
    private bool _hasOpenQuote, _swallowsLines;

    /// <summary>The reader stands on a record that has not been handed out.</summary>
    private bool _isAhead;

    public CsvRows(TextGrid grid, TextStream text, bool numbered)
    {
        _grid = grid;
        _text = text;
        _numbered = numbered;
        _spaced = grid.IsSpaced;
        _csv = CsvReader.Create(text, grid.Dialect with
        {
            TrackLineNumbers = numbered,
            OnMalformedRecord = CheckQuotes,

            // The head is a few lines, and the reader scans all that it has buffered.
            BufferSize = numbered ? 8 << 10 : 128 << 10,
        });
    }

    /// <summary>Counting lines slows every record, and only a message needs them.</summary>
    public override long Line => _numbered ? _csv.LineNumber : LineAt(_csv.ByteOffset);

    public override long Position => _csv.ByteOffset;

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
        IsUnfinished = _text.EndsWithinLine && _csv.ByteOffset + record.Length >= _text.Position;
        return true;
    }

    public override int ReadPlain(ref PlainRun run, SampleBlock block, int most)
    {
        try
        {
            return ReadRun(ref run, block, most);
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

    public override void Dispose() => _csv.Dispose();

    private bool Read()
    {
        try
        {
            return _csv.Read();
        }
        catch (CsvFormatException fault)
        {
            throw TooLong(fault);
        }
    }

    // Optimised at once: a fleet of small files would otherwise spend its first hundred megabytes in unoptimised code.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReadRun(ref PlainRun run, SampleBlock block, int most)
    {
        CsvReader csv = _csv;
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
        _grid.Place(LineAt(fault.ByteOffset)),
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
