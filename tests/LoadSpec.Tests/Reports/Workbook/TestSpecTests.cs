using LoadSpec.Studies.Results;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Reports.Workbook;

public class TestSpecTests
{
    [Fact]
    public void A_viewer_that_does_not_recalculate_shows_the_plan()
    {
        // One level at half the test torque: AF = 2^p, and pitting governs.
        var book = new Book(Plans.Typed("surface,torque_nm,cycles\ntab,100,5000").Xlsx());

        Bench.Near(Bench.RequiredHours, book["Life", "Service for each"].GetNumber());
        Bench.Near(Math.Pow(2, 8.738), book["tab test", "Acceleration factor", "C"].GetNumber());
        Bench.Near(5000 * Bench.RequiredHours / 100 / Math.Pow(2, 6.61) / (0.4 * 3600), book["Summary", "tab"].GetNumber());
        Assert.DoesNotContain(book.Cells, cell => cell.Formula is not null && cell.Value.IsBlank);
    }

    [Fact]
    public void The_sheets_and_cells_of_the_first_release_stay_where_they_were()
    {
        var book = new Book(Plans.Sample.Xlsx());
        string Label(string sheet, int row) => book.Cells.First(cell => (cell.Sheet, cell.Row) == (sheet, row)).Value.GetText();

        Assert.Equal(["Summary", "Life", "elevator test", "elevator spectrum", "elevator gears"], book.Sheets[..5]);
        Assert.Equal("elevator", Label("Summary", 5));
        Assert.Equal(
            ["Test time, h", "Test torque T_test, ± N·m", "Exponent p", "Acceleration factor AF", "Change the spring every, h"],
            ((int[])[9, 14, 20, 25, 36]).Select(row => Label("elevator test", row)));
    }

    [Fact]
    public void An_unsafe_plan_says_so_wherever_its_hours_or_gears_are_shown()
    {
        var book = new Book(Plans.Counted(Plans.Gears + Bench.Toml(test: Bench.Test.Replace("200", "900"))).Xlsx());
        var safe = new Book(Plans.Sample.Xlsx());

        Assert.All(["Summary", "elevator test", "elevator gears"], sheet =>
        {
            Assert.Contains(book.Texts(sheet)[..2], text => text.StartsWith("UNSAFE", StringComparison.Ordinal));
            Assert.DoesNotContain(safe.Texts(sheet), text => text.Contains("UNSAFE", StringComparison.Ordinal));
        });
    }

    [Fact]
    public void Any_name_stays_text_and_gets_sheets_of_its_own()
    {
        string[] names =
        [
            "=1+1", "+1", "@SUM(A1)", "<script>", "\"&'", "'a[b]:c*?/\\'", "History", "_x0041_", "😀", "be\u0007ll",
            new string('x', 39) + "1", new string('x', 39) + "2",
        ];
        RunResult result =
            Plans.Typed("surface,torque_nm,cycles\n" + string.Concat(names.Select(name => $"\"{name.Replace("\"", "\"\"")}\",100,5000\n")));

        var book = new Book(result.Xlsx());

        Assert.Equal(2 + (4 * names.Length), book.Sheets.Distinct(StringComparer.OrdinalIgnoreCase).Count());
        Assert.All(book.Sheets, sheet => Assert.Matches(@"^[^\[\]:*?/\\']{1,31}$", sheet));

        // ClosedXML hands over an inline string as it is stored, in which "_x005F_" stands for an underscore.
        string[] texts = [.. book.Cells.Where(cell => cell is { Sheet: "Summary", Formula: null, Value.IsText: true })
            .Select(cell => cell.Value.GetText())];
        Assert.All(names, name => Assert.Single(texts, name.Replace('\u0007', '\ufffd').Replace("_x0", "_x005F_x0")));
    }
}
