using LoadSpec.Logs;
using LoadSpec.Tests.Logs.Binary;
using LoadSpec.Tests.Logs.Binary.Writers;
using static LoadSpec.Tests.Logs.Binary.Writers.TdmsFile;

namespace LoadSpec.Tests.Logs.Tdms;

public class TdmsTests
{
    private static readonly (string, object) Step = ("wf_increment", 0.5);
    private static readonly TdmsFile Little = new();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_segment_says_only_what_has_changed(bool isBigEndian)
    {
        var f = new TdmsFile(isBigEndian);
        byte[] text = f.Object("g/note", [.. f.Of(28, 0x20, 1), .. f.Of(1L, 6L)]);
        byte[] file =
        [
            .. f.Segment([text, f.Object("g/x", f.Index(Short, 2))], [.. f.Of(2), .. "ok"u8, .. f.Of<short>(1, -2)]),
            .. f.Segment([f.Object("g/note", null), f.Object("g/y", f.Index(Real, 1))], [.. f.Of<short>(3, 4), .. f.Of(9.5)], flags: 0),
            .. f.Segment([], [.. f.Of<short>(5, 6), .. f.Of(8.5), .. f.Of<short>(7, 8), .. f.Of(7.5)], flags: 0),
            .. f.Segment([f.Object("g/y", f.Of(0)), f.Object("g/x", f.Of(0))], [.. f.Of(6.5), .. f.Of<short>(9, 10)]),
            .. f.Segment([f.Object("g/x", null, Step, ("unit_string", "Nm"))], []),
        ];

        var x = Readout.Of(file, "x");
        Assert.Equal([1, -2, 3, 4, 5, 6, 7, 8, 9, 10], x.Values);
        Assert.Equal(("Nm", 4.5, 4.5), (x.Unit, x.Times[^1], x.Summary.EndS));
        Assert.Equal([9.5, 8.5, 7.5, 6.5], Readout.Of(file, "g/y", Readout.ByRow).Values);
        Assert.Contains("channel \"y\": it has no wf_increment", Readout.Refusal(file, "y"));
        Assert.Contains("it holds text", Readout.Refusal(file, "note"));
    }

    [Theory]
    [InlineData(NewList, new[] { 4.0, 5, 6, 9, 10 })]
    [InlineData(NewList | Interleaved, new[] { 2.0, 4, 6, 8, 10 })]
    public void A_segment_need_not_hold_whole_chunks(int flags, double[] expected) =>
        Assert.Equal(expected, Readout.Of(Pair(flags, null), "x").Values);

    [Theory]
    [InlineData(NewList, 9_999L, new[] { 4.0, 5, 6 })]
    [InlineData(NewList, -1L, new[] { 4.0, 5, 6 })]
    [InlineData(NewList | Interleaved, 9_999L, new[] { 2.0, 4, 6, 8 })]
    public void A_last_segment_that_is_cut_off_gives_its_whole_values(int flags, long length, double[] expected)
    {
        var x = Readout.Of(Pair(flags, length)[..^1], "x");

        Assert.Equal(expected, x.Values);
        Assert.Equal(1, x.Summary.Skipped["cut-off last record"]);
    }

    [Fact]
    public void A_wrong_length_never_turns_later_segments_into_values()
    {
        byte[] first = Waveform([], length: 9_999);

        Assert.Contains($"byte {first.Length}: a segment starts within", Readout.Refusal([.. first, .. Waveform([])]));
        Assert.Contains($"byte {first.Length}: a segment should start", Readout.Refusal([.. Waveform([]), .. first[1..]]));
        Assert.Equal([1, 2], Readout.Of([.. Waveform([]), .. new byte[100]], "x").Values);
    }

    [Fact]
    public void Scales_are_applied_in_the_order_of_their_inputs()
    {
        (string, object)[] square =
        [
            ("NI_Scale[0]_Scale_Type", "Polynomial"), ("NI_Scale[0]_Polynomial_Coefficients_Size", 3),
            ("NI_Scale[0]_Polynomial_Input_Source", 1), ("NI_Scale[0]_Polynomial_Coefficients[0]", 1.0),
            ("NI_Scale[0]_Polynomial_Coefficients[1]", 0.0), ("NI_Scale[0]_Polynomial_Coefficients[2]", 1.0),
        ];
        (string, object)[] chain = [.. square, .. Linear(1, 2, 1, -1), .. Linear(2, 10, 0, 0)];

        // 10 · (1 + (2x + 1)²)
        Assert.Equal([100, 260], Readout.Of(Waveform(chain), "x").Values);
        Assert.Equal([100, 260], Readout.Of([.. Waveform([]), .. Little.Segment([Little.Object("g", null, chain)], [])], "x").Values);
        Assert.Equal([1, 2], Readout.Of(Waveform([.. chain, ("NI_Scaling_Status", "scaled")]), "x").Values);
    }

    [Fact]
    public void Raw_values_never_stand_in_for_a_scale_that_cannot_be_applied()
    {
        Assert.Contains("\"Thermocouple\"", Readout.Refusal(Waveform([("NI_Scale[0]_Scale_Type", "Thermocouple"), .. Linear(1, 2, 0, 0)])));
        Assert.Contains("NI_Scale[0] is missing", Readout.Refusal(Waveform(Linear(1, 2, 0, 0))));
        Assert.Contains("without end", Readout.Refusal(Waveform(Linear(0, 2, 0, 0))));
        Assert.Contains("Slope changes", Readout.Refusal([.. Waveform(Linear(0, 2, 0, -1)), .. Waveform(Linear(0, 3, 0, -1))]));
    }

    [Fact]
    public void DAQmx_channels_lie_in_the_rows_of_their_buffers()
    {
        byte[] file = Little.Segment(
            [
                Little.Object("g/raw", Little.Daqmx(2, 0, 0, 4, 2), Step),
                Little.Object("g/x", Little.Daqmx(2, 0, 2, 4, 2), [Step, .. Linear(1, 0.5, 0, 0)]),
                Little.Object("g/y", Little.Daqmx(1, 1, 0, 4, 2), [Step, .. Linear(1, 1, 100, 0)]),
            ],
            Little.Of<short>(1, 2, 3, 4, 5, 6, 7, 8, 9, 10),
            NewList | Interleaved | (1 << 7));

        Assert.Equal([1, 2, 3.5, 4.5], Readout.Of(file, "x").Values);
        Assert.Equal([105, 110], Readout.Of(file, "y").Values);
        Assert.Contains("counts and no scale", Readout.Refusal(file, "raw"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Waveforms_and_timestamps_count_from_the_earliest_in_use(bool isBigEndian)
    {
        const double Start = 3.8e9;
        var f = new TdmsFile(isBigEndian);
        byte[] file = f.Segment(
            [
                f.Object("a/x", f.Index(Real, 2), Step, ("wf_start_time", (decimal)Start), ("wf_start_offset", 0.25)),
                f.Object("b/x", f.Index(Real, 2), ("wf_increment", 1.0)),
                f.Object("b/stamp", f.Index(Timestamp, 2)),
            ],
            [.. f.Of(1.0, 2, 3, 4), .. f.Stamps(Start + 0.5, Start + 2.125)]);
        List<double>[] timesS = [[], []];

        Readout.With(file, log => log.Read([new(log.Find("a/x")), new(log.Find("b/x"))], (i, t, _) => timesS[i].AddRange(t)));

        Assert.Equal([[0, 0.5], [0.25, 1.875]], timesS);
    }

    [Fact]
    public void Nanoseconds_lose_nothing_and_a_stated_rate_is_held_against_them()
    {
        long[] times = [.. Enumerable.Range(0, 1_100_000).Select(i => 1_741_132_800_000_000_001 + (i * 1_000_001L))];
        byte[] file = Little.Segment(
            [Little.Object("g/x", Little.Index(Short, times.Length)), Little.Object("g/time_ns", Little.Index(Long, times.Length))],
            [.. new byte[2 * times.Length], .. Bytes.Of(times)]);

        Assert.Equal(1_099_999 * 1_000_001L / 1e9, Readout.Of(file, "x").Times[^1]);
        Assert.Matches("1,?000 rows a second", Readout.Refusal(file, "x", new LogOptions { RateHz = 500, ChecksRate = true }));
    }

    [Fact]
    public void Times_of_another_length_are_refused() => Assert.Contains(
        "it has 3 values, but \"time\" has 1 time",
        Readout.Refusal(Little.Segment(
            [Little.Object("g/time", Little.Index(Real, 1)), Little.Object("g/x", Little.Index(Real, 3))], Little.Of(0.0, 1, 2, 3))));

    [Theory]
    [InlineData(101, 0)]
    [InlineData(160, 1)]
    public void A_waveform_that_starts_again_later_is_counted(int secondStartS, int restarts)
    {
        var x = Readout.Of([.. Waveform([("wf_start_time", 100m)]), .. Waveform([("wf_start_time", (decimal)secondStartS)])], "x");

        Assert.Equal([0, 0.5, 1, 1.5], x.Times);
        Assert.Equal(restarts, x.Summary.Skipped.GetValueOrDefault("waveform restarts joined end to end"));
    }

    private static byte[] Waveform((string, object)[] properties, long? length = null) =>
        Little.Segment([Little.Object("g/x", Little.Index(Short, 2), [Step, .. properties])], Little.Of<short>(1, 2), length: length);

    /// <summary>Ten values of two channels, in chunks of six.</summary>
    private static byte[] Pair(int flags, long? length) => Little.Segment(
        [Little.Object("g/w", Little.Index(Short, 3), Step), Little.Object("g/x", Little.Index(Short, 3), Step)],
        Little.Of<short>(1, 2, 3, 4, 5, 6, 7, 8, 9, 10),
        flags,
        length);
}
