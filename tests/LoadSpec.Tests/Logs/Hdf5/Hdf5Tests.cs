using System.IO.Compression;
using LoadSpec.Logs;
using LoadSpec.Simulator.Formats;
using LoadSpec.Tests.Logs.Binary;
using LoadSpec.Tests.Support;
using PureHDF;

namespace LoadSpec.Tests.Logs.Hdf5;

/// <summary>The fixtures are written by h5py, in the old layout and the new. Their script, beside them, says what each holds.</summary>
public class Hdf5Tests
{
    private const int Rows = 5000;

    public static TheoryData<string> Ages => ["old", "new"];

    public static byte[] Fixture(string name)
    {
        using var packed = new GZipStream(
            File.OpenRead(Repository.File($"tests/LoadSpec.Tests/Fixtures/hdf5/{name}.h5.gz")), CompressionMode.Decompress);
        return Written(packed.CopyTo);
    }

    public static byte[] Written(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return stream.ToArray();
    }

    [Theory]
    [MemberData(nameof(Ages))]
    public void Every_type_layout_and_index_gives_its_values_when_all_are_read_together(string age)
    {
        string[] types = ["i1", "<i2", ">i2", ">i4", ">i8", "<f2", ">f4", ">f8"], matrices = ["matrix", "fixed", "tall", "wide", "free"];
        string[] vectors = ["plain", "checked", "growing", "paged", "row", "typed", "record/imu/a", "linked/x", "many/channel 1499"];
        (string Name, int Column)[] channels =
        [
            .. types.Select(type => ($"type {type}", 0)),
            .. vectors.Select(name => (name, 0)),
            .. from name in matrices from column in Enumerable.Range(0, 3) select ($"{name}[:,{column}]", column),
            ("record/imu/b", 1),
        ];
        List<(double, double)>[] read = [.. channels.Select(_ => new List<(double, double)>())];

        Readout.With(Fixture($"layouts-{age}"), log => log.Read(
            [.. channels.Select(channel => new ChannelRequest(log.Find(channel.Name)))],
            (i, timesS, values) => read[i].AddRange(timesS.ToArray().Zip(values.ToArray()))));

        Assert.All(channels, (channel, i) => Assert.Equal(Wave(Rows).Select((x, k) => (k / 4.0, x + (20 * channel.Column))), read[i]));
    }

    [Theory]
    [MemberData(nameof(Ages))]
    public void Attributes_give_scales_and_steps_and_what_was_never_written_is_not_sampled(string age)
    {
        byte[] file = Fixture($"layouts-{age}");
        Readout packed = Readout.Of(file, "packed"), holed = Readout.Of(file, "holed");
        List<double> steppedS = [];
        Readout.With(file, log => log.Read(
            [new(log.Find("stepped")), new(log.Find("plain"))], (i, timesS, _) => steppedS.AddRange(i == 0 ? timesS : [])));

        Assert.Equal(Wave(Rows).Where(x => x != -5).Select(x => 100 + (x / 2)), packed.Values);
        Assert.Equal("Nm", packed.Unit);
        Assert.Equal(Wave(2000), holed.Values);
        Assert.Equal(3000, holed.Summary.Channels[0].Missing);
        Assert.Equal(Wave(Rows).Select(x => x > 0 ? 1.0 : 0), Readout.Of(file, "record/on").Values);
        Assert.Equal(Enumerable.Range(0, 40).Select(i => 2 + (i / 2.0)), steppedS);
        Assert.Contains("it has 40 values, but \"time\" has 5,000", Readout.Refusal(file, "spatial"));
        Assert.Equal(1500, Readout.Names(file).Count(name => name.StartsWith("many/", StringComparison.Ordinal)));
    }

    [Theory]
    [MemberData(nameof(Ages))]
    public void What_lies_elsewhere_or_cannot_be_decoded_is_counted_and_refused_by_name(string age)
    {
        using var scratch = new Scratch();
        scratch.Write("other.h5", Fixture("small-old"));
        using var log = FlightLog.Open(scratch.Write("log", Fixture($"refused-{age}")));
        (string Channel, string Cause)[] refusals =
        [
            ("link", "external link"), ("through", "external link"), ("lent/x", "\"lent/time\", but it is an external link"),
            ("stored", "external storage"), ("virtual", "virtual dataset"), ("circle", "leads nowhere"), ("lzf", "LZF"),
            ("unwritten", "never written"), ("vast", "far more values"), ("long", "IEEE 754"), ("short", "scale_factor"),
        ];

        ReadSummary survey = log.Read([.. log.Channels.Select(one => new ChannelRequest(one) { Lenient = true })], (_, _, _) => { });

        Assert.All(refusals, one => Assert.Contains(one.Cause, Assert.Throws<LogException>(() => Readout.Of(log, one.Channel)).Message));
        Assert.Equal(
            [("datasets in external storage", 1), ("external links", 3), ("links that lead nowhere", 1), ("virtual datasets", 1L)],
            survey.Skipped.Select(count => (count.Key, count.Value)).Order());
        Assert.Equal(Wave(40), Readout.Of(log, "x").Values);
    }

    [Fact]
    public void An_index_in_pages_is_refused_as_its_chunks_would_be_looked_for_in_the_wrong_place() =>
        Assert.Contains("131,060 chunks", Readout.Refusal(Fixture("refused-new"), "paged"));

    [Fact]
    public void A_group_without_times_does_not_take_those_of_another()
    {
        byte[] file = Written(stream => new H5File
        {
            ["run1"] = new H5Group { ["t"] = new[] { 0, 0.5 }, ["T"] = new[] { 20.0, 21 } },
            ["run2"] = new H5Group { ["x"] = new[] { 3.0, 4 } },
        }.Write(stream));

        Assert.Equal([0, 0.5], Readout.Of(file, "run1/T").Times);
        Assert.Contains("no times", Readout.Refusal(file));
        Assert.Equal([0, 0.5], Readout.Of(file, "x", new LogOptions { Time = "run1/t" }).Times);
    }

    [Fact]
    public void A_cut_off_file_gives_its_whole_values_and_counts_the_rest()
    {
        // The values of the last dataset, a table of four rows of 16 bytes, are moved to the end.
        byte[] file = Fixture("small-old"), rows = [.. Enumerable.Range(0, 4).SelectMany(Row)];
        int address = file.AsSpan().IndexOf((byte[])[3, 1, .. BitConverter.GetBytes((long)file.AsSpan().IndexOf(rows))]) + 2;
        BitConverter.GetBytes((long)file.Length).CopyTo(file, address);
        BitConverter.GetBytes((long)file.Length + rows.Length).CopyTo(file, 40);

        var z = Readout.Of([.. file, .. rows[..^3]], "z");

        Assert.Equal(Wave(3), z.Values);
        Assert.Equal(1, z.Summary.Skipped["cut-off values"]);
        Assert.Matches("byte [0-9]+: .* cut off", Readout.Refusal(file[..1000]));

        static byte[] Row(int i) => [.. BitConverter.GetBytes((double)i), .. BitConverter.GetBytes((i * i % 11) - 5L)];
    }

    [Fact]
    public void An_index_of_chunks_that_runs_in_a_circle_or_states_a_vast_chunk_is_refused()
    {
        byte[] circle = Fixture("small-old"), vast = Fixture("small-old");
        int node = circle.AsSpan().IndexOf("TREE\u0001"u8);
        circle[node + 5] = 1;
        BitConverter.GetBytes((long)node).CopyTo(circle, node + 48);
        vast[node + 27] = 0x70;

        Assert.Contains("runs in a circle", Readout.Refusal(circle));
        Assert.Contains("impossible size", Readout.Refusal(vast));
    }

    [Fact]
    public void Memory_does_not_grow_with_the_length()
    {
        Assert.InRange(Allocated(1_000_000) - Allocated(100_000), long.MinValue, 1 << 20);

        static long Allocated(int rows) => Readout.With(
            Written(stream => Hdf5Writer.Write(stream, [("x", "deg")], 100, rows, (_, row) => row)),
            log =>
            {
                long before = GC.GetAllocatedBytesForCurrentThread();
                Assert.Equal((rows - 1) / 100.0, log.Read([new(log.Find("x"))], (_, _, _) => { }).EndS);
                return GC.GetAllocatedBytesForCurrentThread() - before;
            });
    }

    private static IEnumerable<double> Wave(int rows) => Enumerable.Range(0, rows).Select(i => (i * i % 11) - 5.0);
}
