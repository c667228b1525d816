using LoadSpec.Logs;
using LoadSpec.Tests.Logs.Binary;
using LoadSpec.Tests.Logs.Binary.Writers;

namespace LoadSpec.Tests.Logs.Lvm;

public class LvmTests
{
    private const string Names = "***End_of_Header***\nX_Value|w|x|Comment\n";

    [Theory]
    [InlineData('\t', ",")]
    [InlineData(',', ".")]
    [InlineData(';', ",")]
    public void The_separator_is_the_character_after_its_tag_and_cells_may_be_empty(char separator, string mark)
    {
        byte[] file = File("One", $"Y_Unit_Label||Nm\n{Names}0||1.500\n0.5|||a note\n2||2.5E+1\n".Replace(".", mark), separator);
        var x = Readout.Of(file, "x");

        Assert.Equal([(0, 1.5), (2, 25)], x.Times.Zip(x.Values));
        Assert.Equal("Nm", x.Unit);
        Assert.Empty(Readout.Of(file, "w").Values);
    }

    [Fact]
    public void Each_channel_may_have_its_own_times()
    {
        byte[] file = File("Multi", "X_Value|w|X_Value|x|Comment\n5|1|5.25|3\n6|2||\n");
        List<double>[] timesS = [[], []];

        Readout.With(file, log => log.Read([new(log.Find("w")), new(log.Find("x"))], (i, t, _) => timesS[i].AddRange(t)));

        Assert.Equal([[0, 1], [0.25]], timesS);
    }

    [Theory]
    [InlineData("No")]
    [InlineData("One")]
    public void A_slower_channel_keeps_its_own_step(string layout) => Assert.Equal(
        [0, 0.5], Readout.Of(File(layout, $"Samples|2|1\nDelta_X|0.25|0.5\n{Names}0|1|7\n0.25|2|\n0.5|3|8\n0.75|4|\n"), "x").Times);

    [Theory]
    [InlineData("10:00:00.5", 4, 4, 0)]
    [InlineData("10:00:07.75", 0, 7.25, 0)]
    [InlineData("10:00:00.5", 0, 1, 1)]
    public void A_later_segment_is_placed_by_its_start_or_else_its_time_of_day(string time, int x0, double startS, int joined)
    {
        var x = Readout.Of(File("No", Segment("10:00:00.5", 0) + Segment(time, x0)), "x");

        Assert.Equal([0, 0.5, startS, startS + 0.5], x.Times);
        Assert.Equal(joined, x.Summary.Skipped.GetValueOrDefault("segments joined end to end"));

        static string Segment(string time, int x0) =>
            $"|\nChannels|2\nSamples|9|9\nDate|2025/03/05|2025/03/05\nTime|{time}|{time}\nX0|{x0}|{x0}\nDelta_X|0.5|0.5\n"
            + $"***Start_Special***\n1|2|3\n***End_Special***\n{Names}|1|2\n|3|4\n";
    }

    [Fact]
    public void The_step_that_LabVIEW_gives_untimed_data_is_not_taken_for_a_second()
    {
        string body = $"Samples|1|1\nDelta_X|1.000000|1.000000\n{Names}|0|1\n|0.1|2\n";

        Assert.Contains("channels.rate_hz", Readout.Refusal(File("No", body)));
        Assert.Equal([0, 0.25], Readout.Of(File("No", body), "x", new LogOptions { RateHz = 4 }).Times);
        Assert.Equal([0, 0.1], Readout.Of(File("No", body), "x", new LogOptions { Time = "w" }).Times);
        Assert.Equal([0, 0.1], Readout.Of(File("No", body.Replace("|w|", "|Time|")), "x").Times);
    }

    [Fact]
    public void A_stated_rate_is_held_against_the_times() => Assert.Contains(
        "2 rows a second",
        Readout.Refusal(
            File("One", Names + string.Concat(Enumerable.Range(0, 20).Select(i => $"{i / 2}.{i % 2 * 5}|0|0\n"))),
            "x",
            new LogOptions { RateHz = 4, ChecksRate = true }));

    [Fact]
    public void A_last_line_that_is_cut_off_is_counted()
    {
        var x = Readout.Of(File("One", $"{Names}0|1.50|2.50\n1|1.50|2.50\n2|1.50|2.5"), "x");

        Assert.Equal([2.5, 2.5], x.Values);
        Assert.Equal(1, x.Summary.Skipped["cut-off last line"]);
    }

    [Theory]
    [InlineData("1|1|oops\n", "line 8, column \"x\": \"oops\" is not a number")]
    [InlineData("X_Value|x|w|Comment\n1|1|1\n", "line 9: this segment has other channels")]
    [InlineData("oops|1|1\n2|1|1\n", "line 9: this row follows text")]
    public void A_fault_is_refused_with_its_line(string rows, string message) =>
        Assert.Contains(message, Readout.Refusal(File("One", $"{Names}0|1|2\n{rows}")));

    private static byte[] File(string layout, string body, char separator = '\t') =>
        Bytes.Text($"LabVIEW Measurement\nSeparator|Tab\nX_Columns|{layout}\n***End_of_Header***\n{body}".Replace('|', separator));
}
