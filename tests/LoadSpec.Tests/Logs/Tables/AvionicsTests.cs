using LoadSpec.Logs;

namespace LoadSpec.Tests.Logs.Tables;

/// <summary>The layouts that the flight displays of light aircraft write.</summary>
public class AvionicsTests
{
    [Theory]
    [InlineData("Time (hh:mm:ss),Pressure Altitude (ft),Pitch (deg),Fix\nLcl Time,AltP,,GPSfix")]
    [InlineData("UTC Time (hh:mm:ss),Pressure Altitude (ft),Pitch (deg),Fix\nUTC Time,AltP,Pitch,GPSfix")]
    [InlineData("UTC Time (hh:mm:ss),Pressure Altitude (ft),Pitch (deg),Fix\nUTC Time,AltP,Pitch (deg),")]
    [InlineData("Time,AltP,Pitch,GPSfix\nLocal (hh:mm:ss),Pressure Altitude (ft),Pitch (deg),Fix")]
    public void Two_rows_of_names_both_name_a_channel_and_the_brackets_give_its_unit(string header) => Assert.All(
        ["Pressure Altitude", "AltP"],
        name =>
        {
            var altitude = Reading.Of($"#info,version=\"1\"\n{header}\n10:00:00,300,1,3D\n10:00:01,301,2,3D\n", name);

            Assert.Equal("ft", altitude.Channel.Unit);
            Assert.Equal([(0, 300), (1, 301)], altitude.TimesS.Zip(altitude.Values));
        });

    [Fact]
    public void Hours_minutes_and_seconds_in_three_columns_are_one_clock() => Assert.All(
        [new LogOptions(), new LogOptions { Time = "zulu sec" }],
        options => Assert.Equal(
            [0, 5, 65.5], Reading.Of("zulu hour;zulu min;zulu sec;x\n23;59;58;1\n0;0;3;1\n0;1;3,5;1\n", options: options).TimesS));

    [Fact]
    public void One_elapsed_time_in_three_units_is_not() =>
        Assert.Equal([0, 36, 72], Reading.Of("hours,minutes,seconds,x\n0,0,0,1\n0.01,0.6,36,1\n0.02,1.2,72,1\n").TimesS);

    [Fact]
    public void Columns_that_the_names_leave_out_may_be_headed_below_them()
    {
        var x = Reading.Of("time;y;x\n(N/A);(N/A);(N/A);raw\n0;5;1;0x1F\n1;5;2;0x2F\n");

        Assert.Equal([1, 2], x.Values);
        Assert.Null(x.Channel.Unit);
    }
}
