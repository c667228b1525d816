using System.Text.Json;
using LoadSpec.Logs;
using LoadSpec.Logs.Tables;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Logs.Tables;

public sealed class TableTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_row_or_column_that_is_not_the_tables_own_is_refused()
    {
        var table = Table.Read(_scratch.Write("one.csv", "a,b\n1,2\n3,4\n"));
        var other = Table.Read(_scratch.Write("other.csv", "x,y,z\n1,2,3\n"));

        Assert.All(other.Columns, column => Assert.Throws<ArgumentException>(() => table.Number(0, column)));
        Assert.Throws<ArgumentOutOfRangeException>(() => table.Text(2, table.Columns[0]));
    }

    [Fact]
    public void Every_file_of_csv_spectrum_parses_to_its_json()
    {
        string[] files = Directory.GetFiles(Repository.Shared("cases/csv-spectrum/csvs"));
        Assert.NotEmpty(files);
        foreach (string file in files)
        {
            string json = Repository.Shared($"cases/csv-spectrum/json/{Path.GetFileNameWithoutExtension(file)}.json");
            var table = Table.Read(file);

            Assert.Equal(
                JsonSerializer.Deserialize<Dictionary<string, string>[]>(File.ReadAllText(json)),
                Enumerable.Range(0, table.RowCount).Select(row => table.Columns.ToDictionary(c => c.Name, c => table.Text(row, c))));
        }
    }

    [Theory]
    [InlineData("torque (N m),cycles\n50.5,\"1,250\"\n120,3")]
    [InlineData("Elevator spectrum;\nHours;1000\n\nTorque;Cycles\nN m;-\n50,5;1.250\n\n120;3\nTotal;1.253\n")]
    [InlineData("Prepared by,Loads\ntorque [N m],cycles\n50.5,1250\n120,3\n")]
    public void A_typed_spectrum_is_read_in_any_layout(string text)
    {
        Table table = Read(text);

        Assert.Equal("N m", table.Find("torque").Unit);
        Assert.Equal([50.5, 120], Numbers(table, "torque"));
        Assert.Equal([1250, 3], Numbers(table, "cycles"));
    }

    [Theory]
    [InlineData("FMEA of the actuator\nRevision:,B\nitem,failure mode,effect,cause\n"
        + "Gear,\"Pitting, flank\",Noise,Load\n\nSeal,Leak,Loss of oil,Wear\n")]
    [InlineData("item;failure mode;effect;severity\nGear;Pitting, flank;Noise;open\nSeal;Leak;Loss of oil;7\n")]
    [InlineData("#,item,failure mode,effect\n#1,Gear,\"Pitting, flank\",Noise\n#2,Seal,Leak,Loss of oil\n")]
    public void Rows_of_words_are_data(string text)
    {
        Table table = Read(text);

        Assert.Equal(
            ["Pitting, flank", "Leak"], Enumerable.Range(0, table.RowCount).Select(row => table.Text(row, table.Find("failure_mode"))));
    }

    [Theory]
    [InlineData("part,mode\nFoot pedal,Jam\nSeal,Leak\n")]
    [InlineData("part,fit\n#2 bearing,1\nSeal,2\n")]
    [InlineData("part,mode\nBar,Bent\nSeal,Leak\n")]
    [InlineData("part,fit\n-,1/h\nBar,1\nSeal,2\n")]
    [InlineData("Author:,Loads\npart,fit\nBar,1\nSeal,2\n")]
    [InlineData("Author,Loads\n\npart,fit\nBar,1\nSeal,2\n")]
    [InlineData("Author,Loads\npart,rate (1/h)\nBar,1\nSeal,2\n")]
    public void Entries_are_told_from_units_and_titles(string text)
    {
        Table table = Read(text);

        Assert.Equal((2, "Seal"), (table.RowCount, table.Text(1, table.Find("part"))));
    }

    [Theory]
    [InlineData("# Hours at 22 drift faults (Back, Mun and Kim)\ntime,count\n")]
    [InlineData("time,count\n# Hours at 22 drift faults (Back, Mun and Kim)\n")]
    [InlineData("# Hours flown, days lost\ntime,count\n")]
    [InlineData("Days in service, by tail\ntime,count\n")]
    [InlineData("# Second, and last of the runs\ntime,count\n")]
    public void Prose_beside_the_names_gives_no_units(string header) =>
        Assert.Equal([("time", null), ("count", null)], Read(header + "25,1\n35,3\n").Columns.Select(c => (c.Name, c.Unit)));

    [Fact]
    public void Empty_and_left_off_cells_are_null()
    {
        Table table = Read("time,state,count\n100,failed,2\n200,running,\n300,failed\n");

        Assert.Equal([2, null, null], Numbers(table, "count"));
        Assert.Null(table.TryFind("time_from"));
    }

    [Theory]
    [InlineData("a,b\n1,2\n\n3,many\n", "line 4, column \"b\": \"many\" is not a number")]
    [InlineData("a,b\n1,NaN\n", "line 2, column \"b\": \"NaN\" is not a number")]
    [InlineData("part,b\nseal,tbd\nrod,1\nnut,2\n", "line 2, column \"b\": \"tbd\" is not a number")]
    [InlineData("Parts\npart,b\nseal,ask\npin,ask\nrod,1\n", "line 3, column \"b\": \"ask\" is not a number")]
    [InlineData("part,b\n\nseal,tbd\nrod,1\n", "line 3, column \"b\": \"tbd\" is not a number")]
    [InlineData("b,state\n-,failed\n100,running\n", "line 2, column \"b\": \"-\" is not a number")]
    [InlineData("part,b\nBar,none\nrod,1\n", "line 2, column \"b\": \"none\" is not a number")]
    [InlineData("part,b\nanalog,--\nrod,1\n", "line 2, column \"b\": \"--\" is not a number")]
    [InlineData("b\n12O\n130\n", "line 2, column \"b\": \"12O\" is not a number")]
    [InlineData("a;b\n1;1.250\n", "format.decimal")]
    [InlineData("a,b\n1,2\n3,1,250\n", "line 3: ")]
    [InlineData("a,bb\n1,2\n", "there is no column \"b\"")]
    public void A_bad_cell_is_refused_with_its_place(string text, string message) =>
        Assert.Contains(message, Assert.Throws<LogException>(() => Numbers(Read(text), "b")).Message);

    [Fact]
    public void A_missing_file_and_an_outsize_table_are_refused()
    {
        string row = string.Join(',', Enumerable.Repeat("1", 1000)) + "\n";

        Assert.Contains("no such file", Assert.Throws<LogException>(() => Table.Read(_scratch["none.csv"])).Message);
        Assert.Contains("2,000,000 cells",
            Assert.Throws<LogException>(() => Read(row + string.Concat(Enumerable.Repeat("1\n", 2100)), ',')).Message);
    }

    private static double?[] Numbers(Table table, string column) =>
        [.. Enumerable.Range(0, table.RowCount).Select(row => table.Number(row, table.Find(column)))];

    private Table Read(string text, char? separator = null) =>
        Table.Read(_scratch.Write("table.csv", text), new LogOptions { Separator = separator, HeaderLine = separator is null ? null : 1 });
}
