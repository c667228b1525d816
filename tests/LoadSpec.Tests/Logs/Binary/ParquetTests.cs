using LoadSpec.Logs;
using LoadSpec.Logs.Parquet;
using LoadSpec.Tests.Logs.Binary.Writers;
using Parquet;
using Parquet.Schema;
using static LoadSpec.Tests.Logs.Binary.Writers.ParquetFile;

namespace LoadSpec.Tests.Logs.Binary;

public class ParquetTests
{
    private static readonly ParquetValues X = Column("x", 1.0, 2, 3);

    [Fact]
    public void A_duration_has_the_unit_of_the_Arrow_schema_and_damage_to_that_ends_in_a_refusal()
    {
        // As Polars writes it for a "time" in milliseconds and four columns of numbers.
        const string Schema = "/////yUBAAAEAAAA8v///xQAAAAEAAEAAAAKAAsACAAKAAQA+P///wwAAAAIAAgAAAAEAAUAAAC8AAAAjAAAAFwAAAAwAAAABAAAAE"
            + "T///8cAAAAEAAAAAgAAAABAwAAAAAAAH7///8CAAAAAwAAAGlhcwBs////HAAAABAAAAAIAAAAAQMAAAAAAACm////AgAAAAMAAAB3"
            + "b3cAlP///xwAAAAQAAAACAAAAAEDAAAAAAAAzv///wIAAAAEAAAAZWxldgAAAADA////IAAAABAAAAAIAAAAAQMAAAAAAAD6////Ag"
            + "AGAAYABAADAAAAYWx0AOz///8sAAAAIAAAABgAAAABEgAAEAASAAQAEAARAAgAAAAMAAAAAAD8////BAAEAAQAAAB0aW1lAA==";
        byte[] schema = Convert.FromBase64String(Schema);

        Assert.Equal([0, 0.25], Read(schema).Times);
        Assert.All(Enumerable.Range(0, schema.Length), at =>
            Assert.True(Record.Exception(() => Read([.. schema[..at], 0xFC, .. schema[(at + 1)..]])) is null or LogException));

        static Readout Read(byte[] schema) =>
            Readout.Of(Raw("time", PhysicalType.Int64, 2, Bytes.Of(0L, 250), arrow: Convert.ToBase64String(schema)), "time");
    }

    [Fact]
    public void Every_numeric_type_keeps_its_extremes()
    {
        Check(Column<sbyte>("x", -128, 127), -128, 127);
        Check(Column<byte>("x", 0, 255), 0, 255);
        Check(Column<short>("x", -32768, 32767), -32768, 32767);
        Check(Column<ushort>("x", 0, 65535), 0, 65535);
        Check(Column("x", int.MinValue, int.MaxValue), int.MinValue, int.MaxValue);
        Check(Column<uint>("x", 0, uint.MaxValue), 0, uint.MaxValue);
        Check(Column("x", long.MinValue, long.MaxValue), long.MinValue, long.MaxValue);
        Check(Column<ulong>("x", 0, ulong.MaxValue), 0, ulong.MaxValue);
        Check(Column("x", -41.9f, float.MaxValue), -41.9f, float.MaxValue);
        Check(Column("x", double.Epsilon, double.MinValue), double.Epsilon, double.MinValue);
        Check(Column("x", true, false), 1, 0);
        foreach (int precision in (int[])[9, 18, 28])
        {
            Check(Column(new DecimalDataField("x", precision, 3), -41.901m, 0.007m), -41.901, 0.007);
        }

        byte[] half = Raw(
            "x", PhysicalType.FixedByteArray, 2, [0x00, 0xC1, 0xFF, 0x7B], type => type.Child(10).Child(15).End().End(), width: 2);
        Assert.Equal([-2.5, 65504], Readout.Of(half, "x", Readout.ByRow).Values);

        static void Check(ParquetValues column, params double[] expected) =>
            Assert.Equal(expected, Readout.Of(Of(column), "x", Readout.ByRow).Values);
    }

    [Fact]
    public void Nulls_and_NaN_are_not_sampled_and_the_rest_keep_their_times()
    {
        double?[] values = [.. Enumerable.Range(0, 10_000).Select(i => i == 9000 ? double.NaN : i % 3 == 0 || i < 500 ? i : (double?)null)];
        byte[] file = Of(new ParquetOptions { RowGroupSize = 6000 }, Sparse("x (deg)", values));

        var x = Readout.Of(file, "x", new LogOptions { RateHz = 4 });

        Assert.Equal(values.Where(value => value >= 0).Select(value => value.Value), x.Values);
        Assert.Equal(x.Values.Select(row => row / 4), x.Times);
        Assert.Equal(("deg", 9999 / 4.0, 1L), (x.Unit, x.Summary.EndS, x.Summary.Channels[0].Missing));
    }

    [Theory]
    [InlineData(1, 1e3)]
    [InlineData(2, 1e6)]
    [InlineData(3, 1e9)]
    public void A_timestamp_is_found_by_its_type_and_loses_no_tick(int unitId, double ticksPerSecond)
    {
        long start = (long)(1.7e9 * ticksPerSecond) + 1;
        byte[] file = Raw(
            "when",
            PhysicalType.Int64,
            3,
            Bytes.Of(start, start + 1, start + 7),
            type => type.Child(10).Child(8).Child(2).Child(unitId).End().End().End().End());

        Assert.Equal([0, 1 / ticksPerSecond, 7 / ticksPerSecond], Readout.Of(file, "when").Times);
    }

    [Fact]
    public void An_INT96_timestamp_keeps_its_nanoseconds_over_midnight()
    {
        byte[] page = [.. Bytes.Of(86_399_999_999_999), .. Bytes.Of(2_460_000), .. Bytes.Of(2L), .. Bytes.Of(2_460_001)];

        Assert.Equal([0, 3e-9], Readout.Of(Raw("when", PhysicalType.Int96, 2, page), "when").Times);
    }

    [Fact]
    public void Every_way_to_write_the_time_gives_the_same_seconds()
    {
        ParquetValues clock = Column(new TimeDataField("clock", TimeUnitPrecision.Millis), 86_399_750, 0, 1250);
        DateTime day = new(2025, 4, 3, 0, 0, 0, DateTimeKind.Utc);
        Check(null, Column("time", 9, 9.25, 10.5));
        Check(null, Column("Time (ms)", 100, 350, 1600));
        Check(null, Column("TimeUS", 1UL << 63, (1UL << 63) + 250_000, (1UL << 63) + 1_500_000));
        Check(null, Column("timestamp", 1_700_000_000_000_000_001, 1_700_000_000_250_000_001, 1_700_000_001_500_000_001));
        Check(null, Column("time", 86_399.75, 0, 1.25));
        Check(new LogOptions { Time = "tick", TimeUnit = "ms" }, Column("tick", -250, 0, 1250));
        Check(null, clock);
        Check(null, Column(new DateTimeDataField("day", DateTimeFormat.Date), day, day.AddDays(1), day.AddDays(1)), clock);
        Check(null, Strings("time", "2025-04-03T23:59:59.75Z", "2025-04-04T02:00:00+02:00", "2025-04-04 00:00:01.250000000Z"));
        Check(null, Strings("time", "1700000000.1", "1700000000.35", "1700000001.6"));
        Check(
            new LogOptions { Date = "d" },
            Strings("d", "2025-04-03", "2025-04-04", "2025-04-04"),
            Strings("time", "23:59:59.75", "00:00:00", "00:00:01.25"));

        static void Check(LogOptions options, params ParquetValues[] time) =>
            Assert.Equal([0, 0.25, 1.5], Readout.Of(Of([.. time, X]), "x", options).Times);
    }

    [Fact]
    public void A_pandas_duration_takes_its_unit_from_the_footer()
    {
        const string Note = """{"columns": [{"field_name": "time", "numpy_type": "timedelta64[ns]"}]}""";

        Assert.Equal([0, 0.25], Readout.Of(Raw("time", PhysicalType.Int64, 2, Bytes.Of(0L, 250_000_000), pandas: Note), "time").Times);
    }

    [Fact]
    public void A_table_with_no_time_lists_its_channels_and_names_both_keys_when_read()
    {
        Assert.Equal(["x"], Readout.Names(Of(X)));
        Assert.Matches("channels.time.*channels.rate_hz", Readout.Refusal(Of(X)));
    }

    [Fact]
    public void A_rate_overrides_a_column_of_times() =>
        Assert.Equal([0, 1, 2], Readout.Of(Of(Column("time", 5.0, 4, 3), X), "x", Readout.ByRow).Times);

    [Fact]
    public void Doubtful_times_are_refused_with_their_row()
    {
        Assert.StartsWith("log, row 3, column \"time\": time runs backwards", Readout.Refusal(Of(Column("time", 0.0, 2, 1), X)));
        Assert.StartsWith(
            "log, row 2, column \"x\": the row has a value but no time", Readout.Refusal(Of(Sparse<double>("time", 0, null, 1), X)));
        Assert.Contains("seconds or days", Readout.Refusal(Of(Column("time", 45_000, 45_000.00001, 45_000.00002), X)));
        Assert.Contains("\"ft\" is not a unit of time", Readout.Refusal(Of(Column("time (ft)", 0, 1, 2), X)));
        Assert.Contains("ISO 8601", Readout.Refusal(Of(Strings("time", "03/04/25 10:00:00", "03/04/25 10:00:01", "03/04/25 10:00:02"), X)));
    }

    [Fact]
    public void Infinity_is_refused_with_its_row_or_tallied_in_a_survey()
    {
        byte[] file = Of(Column("x", 1, 2, double.NegativeInfinity));

        Assert.StartsWith("log, row 3, column \"x\": the value is infinite", Readout.Refusal(file, "x", Readout.ByRow));
        Readout x = Readout.With(file, log => Readout.Of(log, new ChannelRequest(log.Find("x")) { Lenient = true }), Readout.ByRow);
        Assert.Equal((2, 1L), (x.Values.Count, x.Summary.Channels[0].Text));
    }

    [Fact]
    public void Strings_give_numbers_words_and_gaps_and_nothing_else()
    {
        byte[] file = Of(Strings("x", " 1.5", "*", null, "AIR", "", "-2e1"));
        var words = new Dictionary<string, double> { ["Air"] = 1 };

        Readout x = Readout.With(
            file, log => Readout.Of(log, new ChannelRequest(log.Find("x")) { Missing = ["*"], Words = words }), Readout.ByRow);

        Assert.Equal([(0, 1.5), (3, 1), (5, -20)], x.Times.Zip(x.Values));
        Assert.StartsWith(
            "log, row 4, column \"x\": \"1,5\" is not", Readout.Refusal(Of(Strings("x", "1", "2", null, "1,5")), "x", Readout.ByRow));
    }

    [Fact]
    public void A_page_is_compared_with_its_checksum()
    {
        // From Python's zlib.crc32.
        const uint Crc = 0xB0E0_2293;

        Assert.Equal([1, 2, 3], Readout.Of(Raw("x", PhysicalType.Int32, 3, Bytes.Of(1, 2, 3), crc: Crc), "x", Readout.ByRow).Values);
        Assert.Contains("checksum", Readout.Refusal(Raw("x", PhysicalType.Int32, 3, Bytes.Of(1, 2, 7), crc: Crc), "x", Readout.ByRow));
    }

    [Fact]
    public void Differences_of_32_bit_integers_packed_in_33_bits_are_read()
    {
        // Blocks of 128 in 4 parts, 3 values, the first −2^31, the least difference −(2^32 − 1); then 2^33 − 2 and 0 above that least.
        byte[] header = Convert.FromHexString("8001" + "04" + "03" + "FFFFFFFF0F" + "FDFFFFFF1F" + "21000000");
        byte[] page = [.. header, .. Bytes.Of((1L << 33) - 2), .. new byte[124]];

        var x = Readout.Of(Raw("x", PhysicalType.Int32, 3, page, encoding: 5), "x", Readout.ByRow);

        Assert.Equal([int.MinValue, int.MaxValue, int.MinValue], x.Values);
    }

    [Fact]
    public void A_short_page_is_refused_rather_than_filled_from_old_memory() =>
        Assert.Contains("fewer values", Readout.Refusal(Raw("x", PhysicalType.Float, 3, Bytes.Of(1f, 2f)), "x", Readout.ByRow));

    [Fact]
    public void Columns_that_are_not_named_are_not_decoded()
    {
        byte[] file = Of(new ParquetOptions { CompressionMethod = CompressionMethod.None }, Column("y", 7.0, 8, 9), X);
        file.AsSpan(4, 8).Fill(0xFF);

        Assert.Equal([1, 2, 3], Readout.Of(file, "x", Readout.ByRow).Values);
        Assert.Contains("damaged", Readout.Refusal(file, "y", Readout.ByRow));
    }

    [Theory]
    [InlineData(60_000_000, "unpacks to more than")]
    [InlineData(int.MaxValue, "rows in one row group")]
    public void A_row_count_past_the_limits_is_refused(int rows, string cause) =>
        Assert.Contains(cause, Readout.Refusal(Raw("x", PhysicalType.Double, rows, Bytes.Of(1.0))));

    [Fact]
    public void A_file_whose_writer_was_not_closed_says_so() => Assert.Contains("has no footer", Readout.Refusal(Of(X)[..^20]));
}
