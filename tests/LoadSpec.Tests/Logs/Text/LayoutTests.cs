using System.Text;
using LoadSpec.Logs;
using LoadSpec.Tests.Logs.Tables;

namespace LoadSpec.Tests.Logs.Text;

public class LayoutTests
{
    private const string Data = "0,1.5\n0.5,-2.25\n1,1200\n";

    [Theory]
    [InlineData("time,x\n" + Data, null)]
    [InlineData("\uFEFFTIME , X \r\n0, 1.5\r\n0.5 ,-2.25\r\n1,  1200", null)]
    [InlineData("time,x\r0,1.5\r0.5,-2.25\r1,1200\r", null)]
    [InlineData("time,x\r\r\n0,1.5\r\r\n0.5,-2.25\r\r\n1,1200\r\r\n", null)]
    [InlineData("\"time\",\"x\"\n\"0\",\"1.5\"\n\"0.5\",\"-2.25\"\n\"1\",\"1,200\"\n", null)]
    [InlineData("time,x\n0,\"1,5\"\n\"0,5\",\"-2,25\"\n1,1200\n", null)]
    [InlineData("Zeit;x [°]\n0;1,5\n0,5;-2,25\n1;1.200\n", "°")]
    [InlineData("sep=;\ntime;x\n0;1,5\n0,5;−2,25\n1;1\u00A0200\n", null)]
    [InlineData("time\tx (deg)\n0\t1,5\n0,5\t-2,25\n1\t1 200\n", "deg")]
    [InlineData("\n time |  x |\n 0 | 1.5 |\n 0.5 | -2.25 |\n 1 | 1'200 |\n", null)]
    [InlineData("  time     x\n   0.0   1.5 \n   0.5 -2.25\n   1.0  1.2D+03\n", null)]
    [InlineData("Bench run of 4 May, rig 2\n# time (s)  x (deg)\n0 1.5\n0.5 -2.25\n1 1.2e3\n", "deg")]
    [InlineData("time x\n---- -----\n0 1,5\n0,5 -2,25\n1 1200\n", null)]
    [InlineData("# time,x\n" + Data, null)]
    [InlineData("Flight 7\n\nOperator,Acme\nRate,2\nDate,2025-03-04\ntime,x\n" + Data, null)]
    [InlineData("2025-03-04,\n1200,\ntime,x\n" + Data, null)]
    [InlineData("time,x\ns,deg\n" + Data, "deg")]
    [InlineData("time,x\n,grad\n" + Data, "grad")]
    [InlineData("#s,deg,0 in the air\ntime,x,wow\n0,1.5,0\n0.5,-2.25,0\n1,1200,0\n", "deg")]
    [InlineData("#s,deg\ntime,x\n" + Data, "deg")]
    [InlineData("#yyy-mm-dd, hh:mm:ss, ft Baro\nday, time, x\n"
        + "2025-03-04,8:00:00,1.5\n2025-03-04,8:00:00.5,-2.25\n2025-03-04,8:00:01,1200\n", "ft Baro")]
    [InlineData("Time,x\n0 sec,1.5\n0.5 sec,-2.25\n1 sec,1200\n", null)]
    [InlineData("time,x\n0 days 23:59:59.500000,1.5\n1 days 00:00:00,-2.25\n1 days 00:00:00.500000,1200\n", null)]
    [InlineData("time,x\n(sec),(deg)\nNUMBER,NUMBER\n" + Data, "deg")]
    [InlineData("time,x\nfloat64,float32\n" + Data, null)]
    [InlineData("Clock,Surfaces\ntime,x\n" + Data, null)]
    [InlineData("time,x\nTime since power-up,Elevator position\n" + Data, null)]
    [InlineData("time,x,\n0,1.5,\n0.5,-2.25\n1,1200,\n,,\n", null)]
    [InlineData("time,x\n0,1.5,\n0.5,-2.25,\n1,1200,\n", null)]
    [InlineData(",time,x\n0,0,1.5\n1,0.5,-2.25\n2,1,1200\n", null)]
    [InlineData("time,note,x\n0,\"a, b\nc\",1.5\n0.5,5\" pipe; x|y,-2.25\n1,,1200\n", null)]
    [InlineData("time,x\n" + Data + "\0\0\0\0\0\0", null)]
    [InlineData("time,x\n0,1.5\n\0\0\00.5,-2.25\n1,1200\n\u001A", null)]
    public void Every_layout_gives_the_same_samples(string text, string? unit)
    {
        var reading = Reading.Of(text);

        Assert.Equal([0, 0.5, 1], reading.TimesS);
        Assert.Equal([1.5, -2.25, 1200], reading.Values);
        Assert.Equal(unit, reading.Channel.Unit);
    }

    [Theory]
    [InlineData("utf-8", true, null, "Höhe")]
    [InlineData("utf-16", true, null, "Höhe")]
    [InlineData("utf-16", false, null, "Höhe")]
    [InlineData("utf-16BE", true, null, "Höhe")]
    [InlineData("utf-16BE", false, null, "Höhe")]
    [InlineData("utf-32", true, null, "Höhe")]
    [InlineData("windows-1252", false, null, "Höhe")]
    [InlineData("windows-1251", false, "windows-1251", "Высота")]
    [InlineData("shift_jis", false, "cp932", "高度")]
    public void Encodings_are_found_or_named(string encoding, bool marked, string? named, string name)
    {
        Encoding writer = CodePagesEncodingProvider.Instance.GetEncoding(encoding) ?? Encoding.GetEncoding(encoding);
        byte[] bytes = [.. marked ? writer.Preamble : [], .. writer.GetBytes($"time,{name} (°)\n{Data}")];

        var reading = Reading.Of(bytes, name, new LogOptions { Encoding = named });

        Assert.Equal([1.5, -2.25, 1200], reading.Values);
        Assert.Equal("°", reading.Channel.Unit);
    }

    [Fact]
    public void Garbled_names_point_to_the_encoding_key()
    {
        byte[] bytes = CodePagesEncodingProvider.Instance.GetEncoding(1251).GetBytes("time,Высота\n" + Data);

        Assert.Contains("format.encoding", Assert.Throws<LogException>(() => Reading.Of(bytes, "Высота")).Message);
    }

    [Fact]
    public void What_is_passed_over_is_counted()
    {
        var reading = Reading.Of("Title\ntime,x\ns,deg\n0,1\n\n,\n# pause\nTitle\ntime,x\ns,deg\n1,NaN\n1,\n2,4\nTotal,5\n3");

        Assert.Equal([0, 2], reading.TimesS);
        Assert.Equal(1, reading.Summary.Channels[0].Missing);
        Assert.Equal(
            new Dictionary<string, long>
            {
                ["lines above the header"] = 1,
                ["empty rows"] = 2,
                ["comment lines"] = 1,
                ["repeated header lines"] = 3,
                ["repeated times"] = 1,
                ["rows of totals"] = 1,
                ["cut-off last line"] = 1,
            },
            reading.Summary.Skipped);
    }

    [Fact]
    public void A_row_of_unknown_words_below_the_names_is_counted() =>
        Assert.Equal(1, Reading.Of("time,x\ns,deg\nno signal,no signal\n" + Data).Summary.Skipped["description lines"]);

    [Fact]
    public void A_stray_byte_spoils_only_its_own_character()
    {
        byte[] head = [.. "time,Höhe ("u8, 0xB0, .. "),note\n0,1.5,caf"u8, 0xE9, .. "\n"u8];

        var reading = Reading.Of([.. head, .. "1,2,\n"u8], "Höhe");

        Assert.Equal([1.5, 2], reading.Values);
        Assert.Equal("°", reading.Channel.Unit);
        Assert.Contains(
            "line 3, column \"Höhe\": \"1ÿ2\" is not a number",
            Assert.Throws<LogException>(() => Reading.Of([.. head, .. "1,1"u8, 0xFF, .. "2,\n"u8], "Höhe")).Message);
    }

    [Fact]
    public void Reserved_space_is_padding_after_the_data_and_is_refused_in_their_place()
    {
        string reserved = new('\0', 2 << 20);

        Assert.Equal([1.5, -2.25, 1200], Reading.Of("time,x\n" + Data + reserved).Values);
        Assert.Contains("1 MiB of NUL bytes", Reading.Refusal(reserved));
    }

    [Fact]
    public void Names_are_unique_and_a_doubled_one_is_never_picked_silently()
    {
        using FlightLog log = Reading.Open("time,gear,gear,alt (ft),alt (m),,acc[0]\n0,1,2,3,4,5,6\n");

        Assert.Equal(["time", "gear #1", "gear #2", "alt (ft)", "alt (m)", "column 6", "acc[0]"], log.Channels.Select(c => c.Name));
        Assert.Contains("\"gear #1\", \"gear #2\"", Assert.Throws<LogException>(() => log.Find("gear")).Message);
    }

    [Theory]
    [InlineData("1\n-2\n\n3", "column 1", 1, -2, 3)]
    [InlineData("x\n1,5\n2,25\n3,5\n", "x", 1.5, 2.25, 3.5)]
    [InlineData("1,5\n2\n3,5\n", "column 1", 1.5, 2, 3.5)]
    [InlineData("1,5\n2,05\n3,5\n", "column 1", 1.5, 2.05, 3.5)]
    [InlineData("1.125\n2.250\n3.375\n", "column 1", 1.125, 2.25, 3.375)]
    [InlineData("torque\n950\n1 250\n1 500\n", "torque", 950, 1250, 1500)]
    [InlineData("# a comment, with a comma\n1\n2\n3\n", "column 1", 1, 2, 3)]
    [InlineData("a,x\n1,5\n2,25\n3,5\n", "x", 5, 25, 5)]
    [InlineData("1,5\n2,-25\n3,5\n", "column 2", 5, -25, 5)]
    [InlineData("0 100\n1 200\n2 300\n", "column 2", 100, 200, 300)]
    [InlineData("time,x\n9,1\n3,2\nlater,3\n", "x", 1, 2, 3)]
    public void A_rate_times_the_rows_with_or_without_a_header(string text, string channel, double a, double b, double c)
    {
        var reading = Reading.Of(text, channel, new LogOptions { RateHz = 4 });

        Assert.Equal([0, 0.25, 0.5], reading.TimesS);
        Assert.Equal([a, b, c], reading.Values);
    }

    [Fact]
    public void Two_cells_or_one_number_is_asked_and_the_keys_settle_it()
    {
        const string Text = "1,5\n2,25\n";

        Assert.Contains("format.separator", Reading.Refusal(Text, "column 1", Reading.ByRow));
        Assert.Equal([1, 2], Reading.Of(Text, "column 1", Reading.ByRow with { Separator = ',' }).Values);
        Assert.Equal([1.5, 2.25], Reading.Of(Text, "column 1", Reading.ByRow with { Separator = ';' }).Values);
        Assert.Equal([1.5, 2.25], Reading.Of(Text, "column 1", Reading.ByRow with { DecimalMark = ',' }).Values);
    }

    [Fact]
    public void The_header_line_can_be_given()
    {
        Assert.Equal([7], Reading.Of("1,2\n3,4\n10,20\n0,7\n", "20", Reading.ByRow with { HeaderLine = 3 }).Values);
        Assert.Contains("format.header_line", Reading.Refusal("time,x\n0,1\n", options: new LogOptions { HeaderLine = 9 }));
    }

    [Fact]
    public void A_long_preamble_of_settings_is_passed()
    {
        string settings = string.Concat(Enumerable.Range(0, 1500).Select(i => $"setting number {i}, of this recorder: {i}\n"));

        Assert.Equal([1.5, 2], Reading.Of(settings + "time;x\n0;1,5\n1;2\n").Values);
    }

    [Fact]
    public void Rows_that_habitually_leave_off_empty_cells_are_read()
    {
        var reading = Reading.Of("time,a,x\n0,1,5\n1,1\n2,1\n3,1\n4,1,6\n");

        Assert.Equal([0, 4], reading.TimesS);
        Assert.Equal(3, reading.Summary.Skipped["short rows"]);
    }

    [Theory]
    [InlineData("time,x,y\n0,1,2\n1,1,5,2\n2,1,2\n", "line 3", "4 cells where the table has 3")]
    [InlineData("time,x,y\n0,1,2\n1,2\n2,1,2\n", "line 3", "2 cells where the table has 3")]
    [InlineData("time,x,y\n0,1,\n1,1,5,\n2,1,2\n", "line 3", "4 cells where the table has 3")]
    [InlineData("time,x\n0,0,1,5\n0,5,2,5\n", "line 2", "4 cells where the table has 2")]
    [InlineData("time,alt, ft,x\n0,1,2\n1,1,2\n2,1,2\n3,1,2\n", "line 2", "3 cells where the table has 4")]
    [InlineData("time x y\n0 1 2\n1   2\n2 1 2\n", "line 3", "2 cells where the table has 3")]
    [InlineData("time,x,n\n0,1,\"a\n1,2,b\n2,3,c\n", "line 2", "quote")]
    [InlineData("time,x,n\n0,0,a\n1,1,\"a\n2,2,b\n3,3,\"c\"\n4,4,d\n", "line 3", "quote")]
    [InlineData("T\r\n\r\ntime,x,n\r\n0,1,\"a\r\nb\"\r\n\r\n1,\"1,2,3\",c\r\n", "line 7, column \"x\"", "\"1,2,3\" is not a number")]
    [InlineData("time,x,y\nerr,err,1\n1,2,3\n2,2,3\n", "line 2, column \"time\"", "\"err\" is not a time")]
    [InlineData("time,x,mode\nerr,,AIR\n1,2,AIR\n", "line 2, column \"time\"", "\"err\" is not a time")]
    [InlineData("\"time\" \"x\"\n\"1\" 0 5\n\"2\" 1 6\n", "line 2", "row.names = FALSE")]
    [InlineData("time,x\n739680.5,1\n739680.500011574,2\n", "line 2, column \"time\"", "unit = \"days\"")]
    [InlineData("time,x\n0.5,1\n0.500011574,2\n", "line 2, column \"time\"", "unit = \"days\"")]
    [InlineData("time,x\n1.74113E+12,1\n1.74113E+12,2\n", "line 3, column \"time\"", "has lost its last digits")]
    [InlineData("time,x\n0,*\n1,2\n", "line 2, column \"x\"", "missing = [\"*\"]")]
    [InlineData("time,x\n0,1\n1,-inf\n", "line 3, column \"x\"", "not a finite number")]
    [InlineData("time,x\n0,1\n1,1e999\n", "line 3, column \"x\"", "not a finite number")]
    [InlineData("time,x\n0,1\n1,12\0\0\034\n2,1\n", "line 3, column \"x\"", "is not a number")]
    [InlineData("time,x\n0,1\n,2\n", "line 3, column \"time\"", "values but no time")]
    [InlineData("time,x\n0,1\nsoon,2\n", "line 3, column \"time\"", "\"soon\" is not a time")]
    [InlineData("time,x\n0,1\n2,1\n1.5,1\n", "line 4, column \"time\"", "time runs backwards, by 0.5 s at 2 s")]
    public void A_bad_row_is_refused_with_its_line_and_cause(string text, string place, string cause)
    {
        string message = Reading.Refusal(text);

        Assert.StartsWith($"log, {place}: ", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("inf\n1\n2\n")]
    [InlineData("#DIV/0!\n1\n2\n")]
    [InlineData("1.5x\n1\n2\n")]
    [InlineData("1.2.3\n1\n2\n")]
    [InlineData("１２\n1\n2\n")]
    [InlineData("1\n2\nabc\n3\n4\n5\n")]
    public void A_spoilt_number_is_never_taken_for_the_header(string text) =>
        Assert.Contains("column \"column 1\"", Reading.Refusal(text, "column 1", Reading.ByRow));

    [Theory]
    [InlineData("", "the file is empty")]
    [InlineData("\uFEFF \r\n\0\0", "the file is empty")]
    [InlineData("time,x\n", "no rows of data")]
    [InlineData("\u0001\u0002\u0003\u0004abc\u0005\u0006", "neither text nor")]
    public void A_file_without_data_says_so(string text, string cause) => Assert.Contains(cause, Reading.Refusal(text));

    [Fact]
    public void Words_booleans_and_missing_text_follow_the_request()
    {
        const string Text = "time,x\n0,TRUE\n1,false\n2,air\n3,*\n4,-999\n5,odd\n6,2\n";

        var reading = Reading.Of(Text, request: channel => new ChannelRequest(channel)
        {
            Missing = ["*", "-999"],
            Words = new Dictionary<string, double> { ["Air"] = 7 },
            Lenient = true,
        });

        Assert.Equal([1, 0, 7, 2], reading.Values);
        Assert.Equal((2, 1), (reading.Summary.Channels[0].Missing, reading.Summary.Channels[0].Text));
        Assert.Equal(["odd"], reading.Summary.Channels[0].Examples);
    }

    [Fact]
    public void A_type_row_numbers_the_words_unless_the_request_does()
    {
        const string Text = "time,a,x\n,NUMBER,\"%N(0.0:0.0=\"\"Air\"\",1.0:1.0=\"\"Ground\"\")\"\n0,5,Ground\n1,5,Air\n";
        Dictionary<string, double> airOnly = new() { ["Air"] = 1 };

        Assert.Equal([1, 0], Reading.Of(Text).Values);
        Assert.Throws<LogException>(() => Reading.Of(Text, request: channel => new ChannelRequest(channel) { Words = airOnly }));
    }
}
