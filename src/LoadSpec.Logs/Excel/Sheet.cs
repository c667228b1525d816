using System.Globalization;
using System.Text;
using System.Xml;
using ExcelDataReader;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Excel;

/// <summary>One worksheet. Disposing it closes its workbook.</summary>
internal sealed class Sheet(Workbook workbook, int index, string title, bool isVisible) : Grid
{
    public const int MostRows = 1_048_576;

    /// <summary>Rows times columns, empty cells too: each costs time.</summary>
    public const long MostCells = 500_000_000;

    public string Title => title;

    public bool IsVisible => isVisible;

    public override string Name => workbook.Name;

    public override string Format => workbook.Format;

    public override bool IsWorksheet => true;

    public override bool PointMayGroup => true;

    public override Rows Open(bool numbered)
    {
        IExcelDataReader reader = workbook.Borrow(index);
        if (reader.RowCount > MostRows || reader.FieldCount > MostColumns || (long)reader.RowCount * reader.FieldCount > MostCells)
        {
            workbook.Return(reader);
            throw new LogException(
                Name,
                $"sheet \"{title}\"",
                $"the sheet spans more than {Figures.Count(MostRows, "row")}, {Figures.Count(MostColumns, "column")} or "
                + $"{Figures.Count(MostCells, "cell")}. Delete the rows and columns beyond the data.");
        }

        return new SheetRows(workbook, reader, workbook.OpenFailedCells(index, title));
    }

    public override string Place(long line) => string.Create(CultureInfo.InvariantCulture, $"sheet \"{title}\", row {line}");

    /// <summary>Whatever a formula without its result was to be, there is one way to get it.</summary>
    public override LogException Error(long line, Channel? column, string problem) => base.Error(
        line,
        column,
        problem.Contains(FailedCells.Uncalculated, StringComparison.Ordinal)
            ? "the formula has no saved result, as a script wrote it. Open and save the workbook first; in LibreOffice, recalculate it "
                + "with Ctrl+Shift+F9 before saving."
            : problem);

    public override void Dispose() => workbook.Dispose();

    /// <summary>Writes each cell as the text that stands for it exactly, so that worksheets and text share one reader.</summary>
    private sealed class SheetRows(Workbook workbook, IExcelDataReader reader, FailedCells failed) : Rows
    {
        private byte[] _text = new byte[64];
        private long _row;

        public override long Line => _row;

        public override ReadOnlySpan<byte> this[int column] => Value(column) switch
        {
            null => [],
            double number => Write(number, "R"),
            int number => Write(number, null),
            bool truth => truth ? "true"u8 : "false"u8,

            // A time with no date is a day number below 1, or just above it once the clock has passed midnight.
            DateTime { Year: < 1901 } clock => Write(clock - new DateTime(1899, 12, 31)),
            DateTime { Year: 1904, Month: 1 } clock => Write(clock - new DateTime(1904, 1, 1)),
            DateTime date => Write(date, date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm:ss.FFF"),
            TimeSpan duration => Write(duration),
            object other => Write(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
        };

        public override bool Next()
        {
            try
            {
                _row++;
                Count = Math.Max(0, reader.FieldCount);
                return _row <= MostRows && reader.Read();
            }
            catch (Exception fault) when (fault is not LogException)
            {
                throw workbook.Damaged(fault);
            }
        }

        public override bool IsTyped(int column) => Value(column) is double or int;

        public override void Dispose()
        {
            failed.Dispose();
            workbook.Return(reader);
        }

        /// <summary>In any number format.</summary>
        private static bool IsZero(object value) =>
            value is 0.0 or 0 or TimeSpan { Ticks: 0 } or DateTime { Year: 1899, TimeOfDay.Ticks: 0 };

        /// <summary>The text of a failure, where the cell holds one.</summary>
        private object? Value(int column)
        {
            object? value = column < Count ? reader.GetValue(column) : null;
            try
            {
                return value is null || (IsZero(value) && failed.DoubtsZero) ? failed.At(_row, column) ?? value : value;
            }
            catch (Exception fault) when (fault is XmlException or InvalidDataException)
            {
                throw workbook.Damaged(fault);
            }
        }

        private ReadOnlySpan<byte> Write<T>(T value, string? format)
            where T : IUtf8SpanFormattable
        {
            value.TryFormat(_text, out int length, format, CultureInfo.InvariantCulture);
            return _text.AsSpan(0, length);
        }

        private ReadOnlySpan<byte> Write(TimeSpan clock)
        {
            // A day number is good to a microsecond or so; Excel itself shows milliseconds.
            clock = TimeSpan.FromMilliseconds((long)clock.TotalMilliseconds + (clock.Microseconds >= 500 ? 1 : 0));
            return Write(string.Create(
                CultureInfo.InvariantCulture, $"{(long)clock.TotalHours}:{clock.Minutes:00}:{clock.Seconds:00}.{clock.Milliseconds:000}"));
        }

        private ReadOnlySpan<byte> Write(string text)
        {
            int most = Encoding.UTF8.GetMaxByteCount(text.Length);
            _text = most > _text.Length ? new byte[most] : _text;
            return _text.AsSpan(0, Encoding.UTF8.GetBytes(text, _text));
        }
    }
}
