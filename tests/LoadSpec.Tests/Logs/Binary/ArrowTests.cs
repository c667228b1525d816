using System.Globalization;
using Apache.Arrow;
using Apache.Arrow.Ipc;
using Apache.Arrow.Types;
using LoadSpec.Simulator.Formats;
using LoadSpec.Tests.Logs.Binary.Writers;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Logs.Binary;

public class ArrowTests
{
    private const uint ZstandardMagic = 0xFD2FB528;

    private static readonly DateTimeOffset Start = new(2025, 3, 4, 23, 59, 59, TimeSpan.Zero);

    [Theory]
    [InlineData(null)]
    [InlineData(CompressionCodecType.Lz4Frame)]
    [InlineData(CompressionCodecType.Zstd)]
    public void Each_type_gives_its_numbers_and_a_null_is_not_sampled(CompressionCodecType? codec)
    {
        var list = new ListArray.Builder(Int32Type.Default).Append().Append().Append().Build();
        var inner = new StructType([new Field("x", DoubleType.Default, true)]);
        (string Name, IArrowArray Values)[] columns =
        [
            ("list", list),
            ("view", new StringViewArray.Builder().Append("-2.00000000000000").AppendNull().Append("3").Build()),
            ("i8", new Int8Array.Builder().Append(-2).AppendNull().Append(3).Build()),
            ("i16", new Int16Array.Builder().Append(-2).AppendNull().Append(3).Build()),
            ("i32", new Int32Array.Builder().Append(-2).AppendNull().Append(3).Build()),
            ("i64", new Int64Array.Builder().Append(-2).AppendNull().Append(3).Build()),
            ("f16", new HalfFloatArray.Builder().Append((Half)(-2)).AppendNull().Append((Half)3).Build()),
            ("f32", new FloatArray.Builder().Append(-2).AppendNull().Append(3).Build()),
            ("decimal", new Decimal128Array.Builder(new Decimal128Type(9, 2)).Append(-2m).AppendNull().Append(3m).Build()),
            ("text", Texts("-2", null, "3")),
            ("coded", Coded(Texts("3", "-2"), 1, null, 0)),
            ("steps", Coded(Doubles(3, -2), 1, null, 0)),
            ("s", new StructArray(inner, 3, [Doubles(-2, 9, 3)], new ArrowBuffer(new byte[] { 0b101 }), nullCount: 1)),
            ("u32", new UInt32Array.Builder().Append(uint.MaxValue).Append(0).Append(1).Build()),
            ("flag", new BooleanArray.Builder().Append(true).AppendNull().Append(false).Build()),
        ];
        byte[] file = Bytes.Written(stream => ArrowWriter.Write(stream, [ArrowWriter.Batch(columns)], codec));

        Assert.All([.. columns[1..^3].Select(column => column.Name), "s.x"], name =>
        {
            var x = Readout.Of(file, name, Readout.ByRow);
            Assert.Equal([(0, -2), (2, 3)], x.Times.Zip(x.Values));
        });
        Assert.Equal([uint.MaxValue, 0, 1], Readout.Of(file, "u32", Readout.ByRow).Values);
        Assert.Equal([1, 0], Readout.Of(file, "flag", Readout.ByRow).Values);
        Assert.Contains("column \"list\": it holds a list", Readout.Refusal(file, "list", Readout.ByRow));
    }

    [Fact]
    public void Each_type_of_time_gives_seconds_from_the_first()
    {
        DateTimeOffset[] instants = [Start, Start.AddSeconds(0.5), Start.AddSeconds(2)];
        IArrowArray[] clocks =
        [
            new TimestampArray.Builder(TimeUnit.Nanosecond, "UTC").AppendRange(instants).Build(),
            new TimestampArray.Builder(TimeUnit.Millisecond, "UTC").AppendRange(instants).Build(),
            new Time32Array.Builder(TimeUnit.Millisecond).AppendRange([86_399_000, 86_399_500, 1000]).Build(),
            new Time64Array.Builder(TimeUnit.Microsecond).AppendRange([0L, 500_000, 2_000_000]).Build(),
            new DurationArray.Builder(DurationType.Microsecond).AppendRange([0L, 500_000, 2_000_000]).Build(),
            Texts([.. instants.Select(instant => instant.ToString("O", CultureInfo.InvariantCulture))]),
        ];

        Assert.All(clocks, clock => Assert.Equal(
            [0, 0.5, 2], Readout.Of(Of([ArrowWriter.Batch(("time", clock), ("x", Doubles(1, 2, 3)))]), "x").Times));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_file_that_is_cut_off_gives_its_whole_batches_and_counts_the_rest(bool hasFooter)
    {
        byte[] file = Of([Rows(1, 2), Rows(3, 4, 5.5)], hasFooter);

        var x = Readout.Of(file[..file.AsSpan().IndexOf(Bytes.Of(5.5))], "x", Readout.ByRow);

        Assert.Equal([1, 2], x.Values);
        Assert.Equal((1, 3), (x.Summary.Skipped["cut-off last record"], x.Summary.Skipped["records cut off"]));
        Assert.Empty(Readout.Of(file, "x", Readout.ByRow).Summary.Skipped);
        Assert.Contains("its first batch", Readout.Refusal(file[..file.AsSpan().IndexOf(Bytes.Of(2.0))], "x", Readout.ByRow));

        static RecordBatch Rows(params double[] values) => ArrowWriter.Batch(("x", Doubles(values)));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(CompressionCodecType.Lz4Frame)]
    [InlineData(CompressionCodecType.Zstd)]
    public void One_huge_batch_is_read_in_less_memory_than_one_of_its_columns(CompressionCodecType? codec)
    {
        const int Rows = 1_000_000;
        using var scratch = new Scratch();
        using (FileStream stream = File.Create(scratch["log"]))
        {
            ArrowWriter.Write(stream, [("x", "Nm")], 1000, Rows, (_, row) => row, codec, batchRows: Rows);
        }

        Assert.Equal(Rows * (Rows - 1.0) / 2, Readout.SumWithin(scratch["log"], "x", 4 * Rows));
    }

    [Theory]
    [InlineData(4000, "does not unpack|cannot be decoded")]
    [InlineData(1L << 50, "damaged")]
    [InlineData(-5, "shorter than its rows")]
    public void A_false_unpacked_length_is_refused_with_its_place(long stated, string cause)
    {
        byte[] file = Bytes.Written(
            stream => ArrowWriter.Write(stream, [ArrowWriter.Batch(("x", Doubles(new double[333])))], CompressionCodecType.Zstd));
        Bytes.Of(stated).CopyTo(file, file.AsSpan().IndexOf(Bytes.Of(ZstandardMagic)) - 8);

        Assert.Matches($"column \"x\": the rows from 1 .*({cause})", Readout.Refusal(file, "x", Readout.ByRow));
    }

    internal static DoubleArray Doubles(params double[] values) => new DoubleArray.Builder().AppendRange(values).Build();

    internal static StringArray Texts(params string[] texts) => new StringArray.Builder().AppendRange(texts).Build();

    internal static DictionaryArray Coded(IArrowArray entries, params sbyte?[] codes) => new(
        new DictionaryType(Int8Type.Default, entries.Data.DataType, ordered: false),
        codes.Aggregate(new Int8Array.Builder(), (builder, code) => builder.Append(code)).Build(),
        entries);

    private static byte[] Of(RecordBatch[] batches, bool hasFooter = true) =>
        Bytes.Written(stream => ArrowWriter.Write(stream, batches, null, hasFooter));
}
