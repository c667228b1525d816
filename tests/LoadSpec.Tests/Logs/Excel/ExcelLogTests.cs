using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;
using LoadSpec.Logs;
using LoadSpec.Logs.Tables;
using LoadSpec.Tests.Logs.Tables;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Logs.Excel;

public class ExcelLogTests
{
    private const string SheetPart = "xl/worksheets/sheet1.xml";

    private static readonly object[][] Flight = [["Flight 7"], [], ["time", "x"], ["s", "deg"], [0, 1.234], [0.5, null], [1, "2,5"]];

    /// <summary>Written by LibreOffice: a title, names, units, and four rows half a second apart across midnight.</summary>
    private static byte[] OldWorkbook => File.ReadAllBytes(Repository.File("tests/LoadSpec.Tests/Fixtures/simulated.xls"));

    [Fact]
    public void The_sheet_with_the_log_is_found_and_stored_numbers_have_no_second_reading()
    {
        var reading = Reading.Of(Book(("notes", [["Read me"], ["Flown in", 2025]]), ("flight", Flight)));

        Assert.Equal([0, 1], reading.TimesS);
        Assert.Equal([1.234, 2.5], reading.Values);
        Assert.Equal("deg", reading.Channel.Unit);
    }

    [Fact]
    public void Two_logs_in_one_workbook_need_the_sheet_named()
    {
        byte[] book = Book(("a", Flight), ("b", [["time", "x"], [0, 9]]));

        Assert.Contains("\"a\", \"b\". Set format.sheet", Assert.Throws<LogException>(() => Reading.Open(book)).Message);
        Assert.Equal([9], Reading.Of(book, options: new LogOptions { Sheet = "B" }).Values);
        Assert.Contains("no sheet \"c\"", Assert.Throws<LogException>(() => Reading.Open(book, new LogOptions { Sheet = "c" })).Message);
    }

    [Fact]
    public void Dates_and_durations_are_times()
    {
        var start = new DateTime(2025, 3, 4, 23, 59, 59, 900);
        int[] ms = [0, 100, 1300];

        Assert.Equal(
            [0, 0.1, 1.3],
            Reading.Of(Book(("a", [["at", "x"], .. ms.Select(t => new object[] { start.AddMilliseconds(t), 1 })]))).TimesS);
        Assert.Equal(
            [0, 0.1, 1.3],
            Reading.Of(
                Book(("a", [["at", "x"], .. ms.Select(t => new object[] { start.TimeOfDay + TimeSpan.FromMilliseconds(t), 1 })]))).TimesS);
    }

    [Fact]
    public void A_bad_cell_is_refused_with_its_sheet_and_row() => Assert.StartsWith(
        "log, sheet \"a\", row 8, column \"x\": \"stuck\" is not a number.",
        Assert.Throws<LogException>(() => Reading.Of(Book(("a", [.. Flight, [2, "stuck"]])))).Message);

    [Fact]
    public void An_error_cell_is_refused_or_counted_as_missing_and_an_empty_one_is_not()
    {
        byte[] book = Book(("notes", [["Read me"]]), ("a", [.. Flight, [], [2, XLError.DivisionByZero], [3, null], [4, 5]]));

        var reading = Reading.Of(book, request: channel => new ChannelRequest(channel) { Missing = ["#DIV/0!"] });

        Assert.Contains("row 9, column \"x\": \"#DIV/0!\" is not a number", Assert.Throws<LogException>(() => Reading.Of(book)).Message);
        Assert.Equal([0, 1, 4], reading.TimesS);
        Assert.Equal(1, reading.Summary.Channels[0].Missing);
    }

    [Fact]
    public void A_formula_that_was_never_calculated_is_refused()
    {
        byte[] book = Edited(
            Book(("a", [.. Flight, [2, 777]])), xml => xml.Replace("<x:v>777</x:v>", "<x:f>B5*2</x:f><x:v />", StringComparison.Ordinal));

        Assert.Contains(
            "row 8, column \"x\": the formula has no saved result", Assert.Throws<LogException>(() => Reading.Of(book)).Message);
    }

    [Fact]
    public void A_formula_of_0_is_refused_only_where_the_workbook_asks_to_be_calculated()
    {
        byte[] saved = Edited(
            Book(("a", [["time", "x"], [0, 0], [1, 777]])),
            xml => xml.Replace("<x:v>777</x:v>", "<x:f>B2*2</x:f><x:v>0</x:v>", StringComparison.Ordinal));
        byte[] scripted = Edited(
            saved, xml => xml.Replace("<x:calcPr ", "<x:calcPr fullCalcOnLoad=\"1\" ", StringComparison.Ordinal), "xl/workbook.xml");

        Assert.Equal([0, 0], Reading.Of(saved).Values);
        Assert.Matches("row 3, column \"x\": .* Open and save", Assert.Throws<LogException>(() => Reading.Of(scripted)).Message);
    }

    [Fact]
    public void An_error_cell_of_the_old_format_is_treated_alike()
    {
        // Written by LibreOffice: x is 1, =1/0, empty, =NA(), 5.
        byte[] book = File.ReadAllBytes(Repository.File("tests/LoadSpec.Tests/Fixtures/errors.xls"));

        var reading = Reading.Of(book, request: channel => new ChannelRequest(channel) { Missing = ["#DIV/0!", "#N/A"] });

        Assert.Contains("row 3, column \"x\": \"#DIV/0!\" is not a number", Assert.Throws<LogException>(() => Reading.Of(book)).Message);
        Assert.Equal([0, 4], reading.TimesS);
        Assert.Equal(2, reading.Summary.Channels[0].Missing);

        // A typed error is a BoolErr record. One replaces the formula of row 3 here, padded to its length.
        int formula = book.AsSpan().IndexOf<byte>([2, 0, 7, 0, 0, 0, 0xFF, 0xFF]) - 10;
        (book[formula], book[formula + 1], book[formula + 10], book[formula + 11]) = (0x05, 0x02, 0x17, 1);
        Assert.Contains("row 3, column \"x\": \"#REF!\"", Assert.Throws<LogException>(() => Reading.Of(book)).Message);
    }

    [Fact]
    public void The_old_binary_format_is_read()
    {
        var reading = Reading.Of(OldWorkbook, "elev");

        Assert.Equal([0, 0.5, 1.5], reading.TimesS);
        Assert.Equal([1.5, -2.25, 4], reading.Values);
    }

    [Fact]
    public void A_table_is_read_from_a_workbook()
    {
        using var scratch = new Scratch();
        var table = Table.Read(scratch.Write(
            "t.xlsx", Book(("notes", [["Read me"]]), ("a", [[], [null, "torque", "cycles"], [null, 1.234, 1e7]]))));

        Assert.Equal((1.234, 1e7), (table.Number(0, table.Find("torque")), table.Number(0, table.Find("cycles"))));
    }

    [Fact]
    public void Outsize_workbooks_are_refused()
    {
        byte[] book = Book(("a", Flight));
        byte[] bomb = Edited(book, xml => xml + new string(' ', 30 << 20));
        byte[] tall = Edited(book, xml => xml.Replace("r=\"7\"", "r=\"2000000000\"", StringComparison.Ordinal));

        Assert.Contains("times its size", Assert.Throws<LogException>(() => Reading.Open(bomb)).Message);
        Assert.Contains("1,048,576 rows", Assert.Throws<LogException>(() => Reading.Open(tall)).Message);
    }

    [Fact]
    public void A_declared_sector_size_is_checked_before_it_is_allocated()
    {
        byte[] book = OldWorkbook;
        book[30] = 28;

        Assert.IsType<InvalidDataException>(Assert.Throws<LogException>(() => Reading.Open(book)).InnerException);
    }

    [Fact]
    public void Any_damage_ends_in_samples_or_a_refusal()
    {
        var random = new Random(5);
        byte[] book = Book(("a", Flight)), old = OldWorkbook;
        int read = 0;
        const int Cases = 600;
        for (int i = 0; i < Cases; i++)
        {
            byte[] bytes = [.. i % 3 == 0 ? book : old];
            for (int edits = random.Next(1, 6); edits > 0; edits--)
            {
                bytes[random.Next(8, bytes.Length)] = (byte)(random.Next(2) == 0 ? random.Next(256) : random.Next(12));
            }

            bytes = i % 6 > 0
                ? bytes
                : Edited(book, xml => xml.Insert(random.Next(xml.Length), random.GetString("09AZ-e.", random.Next(1, 9))));
            read += Reading.EndsInSamples(bytes, new LogOptions(), lenient: true) ? 1 : 0;
        }

        Assert.InRange(read, Cases / 20, Cases - (Cases / 20));
    }

    internal static byte[] Book(params (string Name, object[][] Rows)[] sheets)
    {
        using var book = new XLWorkbook();
        foreach ((string name, object[][] rows) in sheets)
        {
            IXLWorksheet sheet = book.AddWorksheet(name);
            foreach ((int row, object[] cells) in rows.Index())
            {
                foreach ((int column, object value) in cells.Index())
                {
                    sheet.Cell(row + 1, column + 1).Value = XLCellValue.FromObject(value);
                }
            }
        }

        using var stream = new MemoryStream();
        book.SaveAs(stream);
        return stream.ToArray();
    }

    private static byte[] Edited(byte[] book, Func<string, string> edit, string name = SheetPart)
    {
        using var stream = new MemoryStream();
        stream.Write(book);
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Update))
        {
            string xml;
            using (var reader = new StreamReader(archive.GetEntry(name).Open()))
            {
                xml = reader.ReadToEnd();
            }

            archive.GetEntry(name).Delete();
            using Stream part = archive.CreateEntry(name).Open();
            part.Write(Encoding.UTF8.GetBytes(edit(xml)));
        }

        return stream.ToArray();
    }
}
