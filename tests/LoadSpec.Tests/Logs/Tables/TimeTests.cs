using LoadSpec.Logs;

namespace LoadSpec.Tests.Logs.Tables;

public class TimeTests
{
    [Theory]
    [InlineData("t", "0|0.1|1.3")]
    [InlineData("time (ms)", "500|600|1800")]
    [InlineData("time_ms", "500|600|1800")]
    [InlineData("millis", "500|600|1800")]
    [InlineData("TIMEMS", "500|600|1800")]
    [InlineData("time_ms_since_boot", "500|600|1800")]
    [InlineData("TimeUS", "7000000|7100000|8300000")]
    [InlineData("timestamp", "1741132799.9|1741132800.0|1741132801.2")]
    [InlineData("timestamp", "1.7411327999e9|1.7411328e9|1741132801.200000000")]
    [InlineData("timestamp", "1741132799900|1741132800000|1741132801200")]
    [InlineData("timestamp", "1741132799900000001|1741132800000000001|1741132801200000001")]
    [InlineData("when", "2025-03-04T23:59:59.9Z|2025-03-05T00:00:00Z|2025-03-05T00:00:01.2Z")]
    [InlineData("when", "2025-03-30 01:59:59.9+01:00|2025-03-30 03:00:00+0200|2025-03-30 01:00:01,2 UTC")]
    [InlineData("when", "20250304T235959.9|20250305T000000|20250305T000001.2")]
    [InlineData("when", "28/02/2025 23:59:59.9|01/03/2025 00:00:00|01/03/2025 00:00:01.2")]
    [InlineData("when", "12/31/99 11:59:59.9 PM|1/1/00 12:00:00 AM|1/1/00 12:00:01.2 AM")]
    [InlineData("when", "03/04/25 10:00:00|03/04/25 10:00:00.1|03/04/25 10:00:01.3")]
    [InlineData("when", "04-Mar-2025 23:59:59.9|Mar 5, 2025 00:00:00|5 March 2025 00:00:01.2")]
    [InlineData("clock", "23:59:59.9|00:00:00|0:00:01.2")]
    [InlineData("clock", "59:59.9|00:00.0|00:01.2")]
    [InlineData("IRIG", "063:23:59:59.9|064:00:00:00|064:00:00:01.2")]
    [InlineData("clock", "10:00:00:900|10:00:01:000|10:00:02:200")]
    [InlineData("date;time", "2025-03-04;23:59:59.9|2025-03-05;00:00:00|2025-03-05;00:00:01.2")]
    [InlineData("date;time", "2025-03-04;23:59:59.9|2025-03-04;00:00:00|2025-03-05;00:00:01.2")]
    public void Any_form_of_time_gives_exactly_the_plain_seconds(string heading, string times) =>
        Assert.Equal([0, 0.1, 1.3], Reading.Of(Log(heading, times)).TimesS);

    [Theory]
    [InlineData("time (min)", "1|1.5", 30)]
    [InlineData("Time (MDT)", "33930|33931", 1)]
    [InlineData("Time (SRN)", "10|12", 2)]
    [InlineData("time", "86398|86399.5|0.5", 2.5)]
    [InlineData("time (hhmmss)", "95959|100001", 2)]
    [InlineData("time (mm:ss)", "08:48|09:00", 12)]
    [InlineData("date;time", "2025-03-04;10:00|2025-03-06;10:01", 172_860)]
    [InlineData("when", "01/02/2025 10:00:00|02/02/2025 10:00:00|13/02/2025 10:00:00", 12 * 86_400)]
    [InlineData("when", "01/02/2025 10:00:00|02/02/2025 10:00:00|01/03/2025 10:00:00", 28 * 86_400)]
    public void The_last_row_is_at_the_right_time(string heading, string times, double endS) =>
        Assert.Equal(endS, Reading.Of(Log(heading, times)).Summary.EndS);

    [Theory]
    [InlineData("time (fortnights)", "0|1", "channels.time.unit")]
    [InlineData("time (UTC)", "13.5|13.6", "channels.time.unit")]
    [InlineData("time", "45720.5|45720.50001", "channels.time.unit")]
    [InlineData("time", "95958|95959|100000|100001|100059|100100", "channels.time.unit")]
    [InlineData("time", "08:48|08:49", "channels.time.unit")]
    [InlineData("when", "03/04/25 23:59:59|04/04/25 00:00:00", "format.date_order")]
    [InlineData("when", "2025-02-28 10:00:00|2025-02-30 10:00:00", "is not a date")]
    [InlineData("when", "2025-03-04T10:00:00Z|2025-03-04T10:00:01", "time zone")]
    [InlineData("when", "2025-03-04 23:59:59|2025-03-04 00:00:00", "backwards")]
    [InlineData("clock", "12:59:59|01:00:00", "backwards")]
    [InlineData("alt", "0|1", "channels.time in the study, or give the rows per second with channels.rate_hz")]
    [InlineData("time;y;time", "0;1;5|1;1;6", "\"time #1\", \"time #2\"")]
    public void A_time_that_is_not_clear_is_refused_with_the_way_to_settle_it(string heading, string times, string fix) =>
        Assert.Contains(fix, Reading.Refusal(Log(heading, times)));

    [Theory]
    [InlineData("dmy", 1)]
    [InlineData("mdy", 1 + (30 * 86_400))]
    public void The_study_settles_the_order_of_a_date(string order, double endS) =>
        Assert.Equal(
            endS,
            Reading.Of(Log("when", "03/04/25 23:59:59|04/04/25 00:00:00"), options: new LogOptions { DateOrder = order }).Summary.EndS);

    [Fact]
    public void The_study_names_the_time_its_unit_and_the_date()
    {
        Assert.Equal(
            [0, 0.25], Reading.Of(Log("time;tick (s)", "0;0|9;250"), options: new LogOptions { Time = "tick", TimeUnit = "ms" }).TimesS);
        Assert.Equal(
            [0, 86_401], Reading.Of(Log("day;at", "20250304;1:00:00|20250305;1:00:01"), options: new LogOptions { Date = "day" }).TimesS);
    }

    [Fact]
    public void A_clock_that_is_set_back_is_bridged_only_by_a_counter_of_seconds()
    {
        const string Times = "10:00:00;5|10:00:20;25|10:00:21;26";
        string steady = string.Join('|', Enumerable.Range(0, 30).Select(i => $"10:00:{i:00};{i + 5}"));

        var reading = Reading.Of(Log("time;uptime (s)", steady + "|09:59:00;35|09:59:01;36"));

        Assert.Equal(Enumerable.Range(0, 32).Select(i => (double)i), reading.TimesS);
        Assert.Equal(1, reading.Summary.Skipped["clock resets"]);
        Assert.Contains("backwards", Reading.Refusal(Log("time;alt (ft)", Times + "|09:59:00;27")));
    }

    private static string Log(string heading, string times) => $"{heading};x\n{times.Replace("|", ";1\n", StringComparison.Ordinal)};1\n";
}
