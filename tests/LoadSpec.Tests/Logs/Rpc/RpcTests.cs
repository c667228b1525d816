using LoadSpec.Simulator.Formats;
using LoadSpec.Tests.Logs.Binary;
using LoadSpec.Tests.Logs.Binary.Writers;

namespace LoadSpec.Tests.Logs.Rpc;

public class RpcTests
{
    [Theory]
    [InlineData("BINARY")]
    [InlineData("BINARY_IEEE_BIG_END")]
    public void Integers_are_scaled_and_the_padding_of_the_last_group_is_left_out(string format)
    {
        var x = Readout.Of(File(format), "x");

        Assert.Equal([2.5, 3, 3.5, 4, 6.5, 7], x.Values);
        Assert.Equal(("kN", 1.25), (x.Unit, x.Times[^1]));
        Assert.Empty(x.Summary.Skipped);
    }

    [Fact]
    public void A_file_that_is_cut_off_gives_its_whole_samples()
    {
        var x = Readout.Of(File("BINARY")[..^5], "x");

        Assert.Equal([2.5, 3, 3.5, 4, 6.5], x.Values);
        Assert.Equal(1, x.Summary.Skipped["samples cut off"]);
    }

    [Theory]
    [InlineData("FORMAT=ASCII")]
    [InlineData("FILE_TYPE=HISTOGRAM")]
    [InlineData("DATA_TYPE=COMPLEX")]
    [InlineData("HALF_FRAMES=1")]
    [InlineData("DELTA_T=0")]
    [InlineData("CHANNELS=2000000000")]
    [InlineData("PTS_PER_GROUP=-4")]
    [InlineData("SCALE.CHAN_2=")]
    public void What_is_unsupported_or_impossible_is_refused_by_its_keyword(string keyword) =>
        Assert.Contains($"keyword {keyword.Split('=')[0]}:", Readout.Refusal(File("BINARY", keyword)));

    [Fact]
    public void A_last_group_without_padding_is_not_taken_for_a_cut() =>
        Assert.Contains("not padded", Readout.Refusal(File("BINARY")[..^8]));

    /// <summary>The values 1 to 16, in two groups of two channels, of which three frames are data.</summary>
    private static byte[] File(string format, params string[] more) =>
    [
        .. RpcWriter.Header(
            format,
            [
                "FILE_TYPE=TIME_HISTORY", "DELTA_T=2.5E-01", "CHANNELS=2", "PTS_PER_FRAME=2", "FRAMES=3", "PTS_PER_GROUP=4",
                "DESC.CHAN_1=w", "SCALE.CHAN_1=1", "DESC.CHAN_2=x", "UNITS.CHAN_2=kN", "SCALE.CHAN_2=0.5", .. more,
            ]),
        .. new TdmsFile(format == "BINARY_IEEE_BIG_END").Of([.. Enumerable.Range(1, 16).Select(i => (short)i)]),
    ];
}
