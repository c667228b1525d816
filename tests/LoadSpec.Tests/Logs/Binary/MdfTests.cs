using LoadSpec.Logs;
using LoadSpec.Simulator.Formats;
using LoadSpec.Tests.Logs.Binary.Writers;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Logs.Binary;

public class MdfTests
{
    [Theory]
    [InlineData(0, 0, 16, "3412", 0x1234)]
    [InlineData(1, 0, 16, "1234", 0x1234)]
    [InlineData(0, 4, 8, "3412", 0x23)]
    [InlineData(1, 4, 6, "1F34", 0x33)]
    [InlineData(0, 3, 1, "08", 1)]
    [InlineData(2, 2, 12, "FBFF", -2)]
    [InlineData(3, 0, 24, "FFFF00", -256)]
    [InlineData(0, 0, 64, "0000000000000080", 9223372036854775808.0)]
    [InlineData(2, 0, 64, "FFFFFFFFFFFFFFFF", -1)]
    [InlineData(4, 0, 16, "00C1", -2.5)]
    [InlineData(4, 0, 32, "0000C03F", 1.5)]
    [InlineData(5, 0, 32, "3FC00000", 1.5)]
    [InlineData(5, 0, 64, "C004000000000000", -2.5)]
    public void A_field_is_read_by_its_type_and_its_bits(int dataType, int offset, int bits, string stored, double value)
    {
        byte[] field = Convert.FromHexString(stored);
        byte[] file = MdfFile.Sorted([field, field], f => [f.Channel("x", dataType, 64 + offset, bits)]);

        Assert.Equal([value, value], Readout.Of(file, "x").Values);
    }

    [Theory]
    [InlineData(0, new double[0], new double[] { 0, 1, 2, 3, 9 })]
    [InlineData(1, new double[] { 10, -2 }, new double[] { 10, 8, 6, 4, -8 })]
    [InlineData(2, new double[] { 1, 2, 1, 0, 2, 2 }, new double[] { 0.5, 1, 1.5, 2, 5 })]
    [InlineData(4, new double[] { 1, 10, 5, 30 }, new double[] { 10, 10, 15, 20, 30 })]
    [InlineData(5, new double[] { 1, 10, 3, 30 }, new double[] { 10, 10, 10, 30, 30 })]
    [InlineData(6, new double[] { 0, 1, 7, 3, 4, 8, -1 }, new double[] { 7, 7, -1, 8, -1 })]
    public void Each_numeric_conversion_is_applied(int type, double[] parameters, double[] values) =>
        Assert.Equal(values, Readout.Of(Converted(f => f.Conversion(type, parameters)), "x").Values);

    [Theory]
    [InlineData("X1 - 2 - 1", -3, 6)]
    [InlineData("4 + X / 2 * -1e+1", 4, -41)]
    [InlineData("pow(X + 1, 2) - (sqrt(x) - 1)", 2, 98)]
    public void A_formula_is_worked_out(string formula, double atZero, double atNine)
    {
        List<double> values = Readout.Of(Converted(f => f.Conversion(3, [], f.Text(formula))), "x").Values;

        Assert.Equal((atZero, atNine), (values[0], values[^1]));
    }

    [Fact]
    public void A_status_word_among_scaled_values_is_never_taken_for_a_number()
    {
        byte[] file = Converted(f => f.Conversion(8, [9, 15], f.Text("fault"), f.Conversion(1, [0, 10])));

        var x = Readout.With(file, log => Readout.Of(log, new ChannelRequest(log.Find("x")) { Missing = ["fault"] }));

        Assert.Equal([0, 10, 20, 30], x.Values);
        Assert.Equal(1, x.Summary.Channels[0].Missing);
        Assert.Contains("channel \"x\": its conversion gives \"fault\"", Readout.Refusal(file));
        Assert.Contains("gives \"code 0\"", Readout.Refusal(Converted(f => f.Conversion(7, [9], f.Text("fault"), 0))));
    }

    [Fact]
    public void A_word_of_its_table_is_not_a_channels_unit() => Assert.Null(Readout.With(
        File.ReadAllBytes(Repository.Shared("cases/formats/mdf4/ASAP2_Demo_V171.mf4")),
        log => log.Find("ASAM.M.SCALAR.UBYTE.TAB_VERB_DEFAULT_VALUE").Unit));

    [Fact]
    public void What_is_not_supported_is_refused_by_name_and_spares_the_other_channels()
    {
        byte[] file = MdfFile.Sorted([[5], [6]], f =>
        {
            long array = f.Channel("array", 0, 64, 8);
            f.Link(array, 1, f.Block("CA", [0], new byte[24]));
            return
            [
                array,
                f.Channel("x", 0, 64, 8),
                f.Channel("text", 6, 64, 8),
                f.Channel("video", 0, 64, 8, type: 4),
                f.Channel("power", 0, 64, 8, f.Conversion(3, [], f.Text("X^2"))),
                f.Channel("new", 0, 64, 8, f.Conversion(12, [])),
            ];
        });

        Assert.Equal([5, 6], Readout.Of(file, "x").Values);
        Assert.All(
            [("array", "an array"), ("text", "has text"), ("video", "another file"), ("power", "\"X^2\""), ("new", "type 12")],
            odd => Assert.Contains(odd.Item2, Readout.Refusal(file, odd.Item1)));
        Assert.Contains("no time channel", Readout.Refusal(MdfFile.Of(f => f.DataGroup(0, f.Group("g", 0, 1, [f.Channel("x", 0, 0, 8)])))));
        Assert.Contains("stored by columns", Readout.Refusal(MdfFile.Stored((f, _) => f.Block("LD", [0], new byte[8]))));
    }

    [Fact]
    public void A_sample_or_a_whole_channel_that_is_marked_invalid_is_not_sampled()
    {
        byte[] file = MdfFile.Sorted(
            [[1, 0xFF, 0xFD], [2, 0, 2], [3, 0, 0]],
            f => [f.Channel("x", 0, 64, 8, flags: 2, invalidBit: 9), f.Channel("dead", 0, 64, 8, flags: 1), f.Channel("y", 0, 64, 8)],
            invalidationBytes: 2);

        var x = Readout.Of(file, "x");

        Assert.Equal([(0, 1), (2, 3)], x.Times.Zip(x.Values));
        Assert.Equal(1, x.Summary.Channels[0].Missing);
        Assert.Empty(Readout.Of(file, "dead").Values);
        Assert.Equal([1, 2, 3], Readout.Of(file, "y").Values);
    }

    [Fact]
    public void The_groups_of_an_unsorted_file_keep_their_own_clocks_from_one_start()
    {
        List<(double, double)> gear = [];

        Readout.With(MdfFile.Unsorted(), log => log.Read([new(log.Find("gear")), new(log.Find("x"))], (request, t, x) =>
            gear.AddRange(request == 0 ? t.ToArray().Zip(x.ToArray()) : [])));

        Assert.Equal(Enumerable.Range(1, 9).Select(s => ((double)s, s % 2.0)), gear);
        Assert.Equal(1, Readout.With(MdfFile.Unsorted(), log => log.Find("gear").States["Air"]));
    }

    [Fact]
    public void A_name_in_two_groups_is_led_by_the_groups_and_a_virtual_time_counts_the_records()
    {
        byte[] file = MdfFile.Of(f => Array.ForEach(["a", "b"], name =>
        {
            long time = f.Channel("t", 0, 0, 0, f.Conversion(1, [7, 0.5]), type: 3);
            f.Link(f.DataGroup(0, f.Group(name, 3, 1, [time, f.Channel("x", 0, 0, 8, unit: "Nm")])), 2, f.Block("DT", [], [4, 5, 6]));
        }));

        var x = Readout.Of(file, "b.x");

        Assert.Equal([(0, 4), (0.5, 5), (1, 6)], x.Times.Zip(x.Values));
        Assert.Equal("Nm", x.Unit);
        Assert.Contains("could be any of \"a.x\"", Readout.Refusal(file));
    }

    [Fact]
    public void An_unfinalised_file_is_read_past_its_stale_counts_and_lengths()
    {
        Func<MdfWriter, byte[], long>[] ways =
        [
            (f, records) => f.Block("DT", [], records, statedData: 0),
            (f, records) => (f.Block("DT", [], records, statedData: 32), f.Text("a comment that is longer than a record")).Item1,
            (f, records) => f.Block("DL", [0, f.Packed(records[..50]), f.Block("DT", [], records.AsSpan(50..), statedData: 0), 0], []),
        ];

        Assert.All(ways, way => Assert.Equal(SmallLogs.Values, Readout.Of(MdfFile.Stored(way, 2, isUnfinalised: true), "x").Values));
    }

    [Theory]
    [InlineData(false, 37)]
    [InlineData(true, 18)]
    public void A_file_that_is_cut_off_gives_its_whole_records_and_counts_the_rest(bool isListed, int whole)
    {
        var x = Readout.Of(MdfFile.Stored(isListed ? MdfFile.Listed : (f, records) => f.Block("DT", [], records))[..^40], "x");

        Assert.Equal(SmallLogs.Values[..whole], x.Values);
        Assert.Equal((1, 40 - whole), (x.Summary.Skipped["cut-off last record"], x.Summary.Skipped["records cut off"]));
    }

    [Fact]
    public void A_link_length_or_count_that_cannot_be_true_is_refused_with_its_place()
    {
        byte[][] files =
        [
            MdfFile.Stored((f, records) => f.Block("DT", [], records), statedRecords: 1L << 60),
            MdfFile.Stored((f, records) => (f.Block("DT", [], records, statedData: 1L << 60), f.Text("after")).Item1),
            MdfFile.Stored((f, _) => f.Block("DZ", [], [.. "DT"u8, .. new byte[6], .. Bytes.Of(1L << 40, 8, 0)])),
            MdfFile.Stored((f, _) => 1L << 40),
            MdfFile.Stored((f, _) => Circle(f, f.Block("DL", [0], []), 0)),
            MdfFile.Sorted([[1]], f => [f.Channel("x", 0, 64, 16)]),
            MdfFile.Sorted([[1]], f => [Circle(f, f.Channel("x", 0, 64, 8), 0)]),
            Converted(f => Circle(f, f.Conversion(7, [], 0), 4)),
        ];

        Assert.All(files, file => Assert.Matches("^log, byte [0-9]+: this MDF file is damaged", Readout.Refusal(file)));

        static long Circle(MdfWriter file, long block, int link)
        {
            file.Link(block, link, block);
            return block;
        }
    }

    [Fact]
    public void A_long_file_is_read_in_less_memory_than_one_of_its_channels()
    {
        const int Rows = 500_000;
        using var scratch = new Scratch();
        using (FileStream stream = File.Create(scratch["log"]))
        {
            MdfWriter.Write(stream, [("x", "Nm"), ("y", "deg")], 1000, Rows, (column, row) => column + row);
        }

        Assert.Equal(Rows * (Rows - 1.0) / 2, Readout.SumWithin(scratch["log"], "x", 4 * Rows));
    }

    private static byte[] Converted(Func<MdfWriter, long> conversion) =>
        MdfFile.Sorted([[0], [1], [2], [3], [9]], file => [file.Channel("x", 0, 64, 8, conversion(file))]);
}
