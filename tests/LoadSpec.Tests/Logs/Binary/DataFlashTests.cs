using LoadSpec.Tests.Logs.Binary.Writers;
using static LoadSpec.Tests.Logs.Binary.Writers.DataFlashFile;

namespace LoadSpec.Tests.Logs.Binary;

public class DataFlashTests
{
    private static readonly byte[] Plain = Format(9, 12, "A", "Qf", "TimeUS,x");

    [Theory]
    [InlineData('e', 'B', 12.34, "deg")]
    [InlineData('i', 'B', 12.34, "deg")]
    [InlineData('e', '-', 12.34, "deg")]
    [InlineData('i', '-', 1234, "deg")]
    [InlineData('i', '0', 1234, "deg")]
    [InlineData('i', '2', 123_400, "deg")]
    [InlineData('L', 'G', 1234e-7, "deg")]
    [InlineData('i', 'z', 617, "deg")]
    [InlineData('i', '?', 1234, null)]
    [InlineData('e', '0', 12.34, null)]
    public void A_scale_is_applied_once_and_a_doubtful_one_leaves_no_unit(char letter, char multiplier, double value, string? unit)
    {
        byte[] file = Of(
            Format(9, 12, "A", $"Q{letter}", "TimeUS,x"),
            Record(9, 5, Bytes.Of(1234)),
            Unit('d', "deg"),
            Multiplier('-', 0),
            Multiplier('?', 1),
            Multiplier('B', 0.01f),
            Multiplier('z', 0.5),
            FormatUnits(9, "sd", $"F{multiplier}"));

        var x = Readout.Of(file, "A.x");

        Assert.Equal((value, unit), (x.Values.Single(), x.Unit));
    }

    [Fact]
    public void Instances_are_channels_of_their_own_even_before_they_are_declared()
    {
        byte[] file = Of(
            Format(9, 13, "BARO", "QBf", "TimeUS,I,Alt"),
            Baro(2000, 0, 10),
            Baro(1000, 1, 90),
            FormatUnits(9, "s#m", "F-0"),
            Baro(3000, 0, 11));

        var first = Readout.Of(file, "BARO[0].Alt");

        Assert.Equal(["BARO[0].Alt", "BARO[1].Alt"], Readout.Names(file));
        Assert.Equal([(0.001, 10), (0.002, 11)], first.Times.Zip(first.Values));
        Assert.Contains("could be any of", Readout.Refusal(file, "BARO.Alt"));

        static byte[] Baro(long timeUs, byte instance, float altitude) => Record(9, timeUs, [instance, .. Bytes.Of(altitude)]);
    }

    [Fact]
    public void Text_is_passed_over_and_arrays_and_halves_are_read()
    {
        short[] ramp = [.. Enumerable.Range(0, 32).Select(i => (short)-i)];
        byte[] file = Of(Format(9, 78, "A", "Qnag", "TimeUS,Tag,v,h"), Record(9, 5, [.. "name"u8, .. Bytes.Of(ramp), 0x00, 0xC1]));

        Assert.Equal(33, Readout.Names(file).Length);
        Assert.Equal((-31, -2.5), (Readout.Of(file, "A.v[31]").Values.Single(), Readout.Of(file, "A.h").Values.Single()));
    }

    [Fact]
    public void An_old_log_is_timed_in_milliseconds_and_not_by_the_GPS_week()
    {
        byte[] file = Of(
            Format(9, 8, "ATT", "Ii", "TimeMS,x"),
            Format(10, 8, "GPS", "II", "TimeMS,T"),
            [0xA3, 0x95, 9, .. Bytes.Of(1000, 1)],
            [0xA3, 0x95, 10, .. Bytes.Of(400_000_000, 1250)],
            [0xA3, 0x95, 9, .. Bytes.Of(1500, 2)]);

        Assert.Equal([0, 0.5], Readout.Of(file, "ATT.x").Times);
        Assert.Equal([0.25], Readout.Of(file, "GPS.TimeMS").Times);
    }

    [Fact]
    public void A_record_that_lost_bytes_is_dropped_and_all_that_is_skipped_is_counted()
    {
        var x = Readout.Of(Of(Plain, At(1), At(2)[..^3], At(3), At(4), At(5)[..^1]), "A.x");

        Assert.Equal([1, 3, 4], x.Values);
        Assert.Equal(new Dictionary<string, long> { ["corrupt bytes"] = 12, ["cut-off last record"] = 1 }, x.Summary.Skipped);
    }

    [Fact]
    public void Two_logs_joined_are_refused()
    {
        Assert.Contains("time runs backwards", Readout.Refusal([.. Of(Plain, At(1), At(2)), .. Of(Plain, At(1))], "A.x"));
        Assert.Contains("defined again", Readout.Refusal([.. Of(Plain, At(1)), .. Of(Format(9, 12, "B", "Qi", "TimeUS,y"))], "A.x"));
    }

    private static byte[] At(int seconds) => Record(9, seconds * 1_000_000L, Bytes.Of((float)seconds));
}
