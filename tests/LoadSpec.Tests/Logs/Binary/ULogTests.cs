using LoadSpec.Tests.Logs.Binary.Writers;
using static LoadSpec.Tests.Logs.Binary.Writers.ULogFile;

namespace LoadSpec.Tests.Logs.Binary;

public class ULogTests
{
    private const long StartUs = 100_000_000;

    private static readonly byte[] Topics =
        [
            .. Format("a:uint64_t timestamp;float x;"),
            .. Format("b:uint64_t timestamp;float x;"),
            .. Subscribe(0, "a"),
            .. Subscribe(1, "b")
        ];

    [Fact]
    public void Nested_types_arrays_padding_and_instances_are_laid_out_as_specified()
    {
        byte[] fields = [.. "ab"u8, .. Bytes.Of<short>(-1), 9, .. Bytes.Of<short>(-2), 9, .. Bytes.Of(0.5f, 1.5f)];
        byte[] file = Of(
            0,
            Format("top:uint64_t timestamp;char[2] tag;part[2] p;float[2] q;uint8_t[3] _padding0;"),
            Format("part:int16_t v;uint8_t[1] _padding0;"),
            Subscribe(0, "top"),
            Subscribe(1, "top", instance: 1),
            Data(0, 3000, fields),
            Data(1, 1000, [.. new byte[16], 9, 9, 9]));

        string[] names = Readout.Names(file);

        Assert.Equal(
            ["top.p[0].v", "top.p[1].v", "top.q[0]", "top.q[1]", "top[1].p[0].v", "top[1].p[1].v", "top[1].q[0]", "top[1].q[1]"], names);
        Assert.Equal([-1, -2, 0.5, 1.5, 0, 0, 0, 0], names.SelectMany(name => Readout.Of(file, name).Values));
        Assert.Equal([0.002], Readout.Of(file, "top[0].q[0]").Times);
    }

    [Fact]
    public void Messages_from_before_or_after_the_logging_do_not_stretch_the_log()
    {
        byte[] file = Of(
            StartUs,
            Topics,
            Subscribe(2, "b", 1),
            Subscribe(3, "b", 2),
            At(-90, 7, id: 1),
            At(900, 8, id: 2),
            At(-100, 9, id: 3),
            At(0, 1),
            At(2, 2),
            At(1, 8, id: 1));

        var b = Readout.Of(file, "b.x");

        Assert.Equal([(0, 7), (1, 8)], b.Times.Zip(b.Values));
        Assert.Equal(2, b.Summary.EndS);
        Assert.Equal(
            new Dictionary<string, long>
            {
                ["earlier records moved to the start"] = 1,
                ["records dated after the end"] = 1,
                ["records without a time"] = 1,
            },
            b.Summary.Skipped);
    }

    [Fact]
    public void A_record_that_lost_bytes_is_dropped_and_all_that_is_skipped_is_counted()
    {
        byte[] file = Of(
            StartUs,
            Topics,
            At(0, 1),
            Message('O', 30, 0),
            Message('Z', 1, 2, 3),
            At(0, 5, id: 9),
            At(1, 2),
            At(2, 3)[..^3],
            At(3, 4),
            At(4, 5),
            At(5, 6)[..^1]);

        var a = Readout.Of(file, "a.x");

        Assert.Equal([1, 2, 4, 5], a.Values);
        Assert.Equal(
            new Dictionary<string, long>
            {
                ["logger dropouts"] = 1,
                ["unknown messages"] = 1,
                ["records of no known format"] = 1,
                ["corrupt bytes"] = 14,
                ["cut-off last record"] = 1,
            },
            a.Summary.Skipped);
    }

    [Fact]
    public void Data_appended_after_an_unfinished_message_is_read()
    {
        byte[] before = [.. Topics, .. At(0, 1), .. At(1, 2)[..^4]];

        byte[] file = Of(StartUs, Flags(1, appendedAt: Of(0, Flags(0), before).Length), before, At(2, 3));

        Assert.Equal([1, 3], Readout.Of(file, "a.x").Values);
    }

    [Fact]
    public void Time_that_falls_refuses_its_own_topic_only()
    {
        byte[] file = Of(StartUs, Topics, At(0, 1), At(2, 1), At(1, 1), At(1, 7, id: 1));

        Assert.StartsWith("log, record 3 of \"a\": time runs backwards", Readout.Refusal(file, "a.x"));
        Assert.Equal([7], Readout.Of(file, "b.x").Values);
    }

    [Fact]
    public void Unknown_incompatible_flags_are_refused() =>
        Assert.Contains("newer feature", Readout.Refusal(Of(StartUs, Flags(2), Topics, At(0, 1))));

    [Theory]
    [InlineData("b:a again;", "levels of nesting")]
    [InlineData("b:empty[65535] e;", "fields, which is the limit")]
    public void Formats_that_would_never_end_are_refused(string format, string cause) =>
        Assert.Contains(
            cause, Readout.Refusal(Of(0, Format("a:uint64_t timestamp;b[65535] x;"), Format(format), Format("empty:"), Subscribe(0, "a"))));

    private static byte[] At(int seconds, float value, ushort id = 0) => Data(id, StartUs + (seconds * 1_000_000L), Bytes.Of(value));
}
