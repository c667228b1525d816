using LoadSpec.Logs;
using LoadSpec.Tests.Logs.Binary;
using LoadSpec.Tests.Support;
using static LoadSpec.Tests.Logs.Mat.MatVariables;

namespace LoadSpec.Tests.Logs.Mat;

/// <summary>What must hold in both versions of the file.</summary>
public class MatVersionTests
{
    private static readonly double[] X = [5, 6, 7, 8, 9, 4], Halves = [0, 0.5, 1, 1.5, 2, 2.5], Seconds = [0, 1, 2, 3, 4, 5];

    public static TheoryData<string> Versions => ["v5", "v7.3"];

    [Theory]
    [MemberData(nameof(Versions))]
    public void Structs_give_their_channels_units_and_clocks(string version)
    {
        byte[] file = Save(
            version,
            ("ALT", Struct(("data", X), ("Rate", 2.0), ("Units", "FEET"))),
            ("log", Struct(("time", Seconds), ("pilot", "none"), ("elev", Struct(("data", X), ("units", new object[] { "deg" }))))));

        Assert.Equal(["ALT", "log.time", "log.elev"], Readout.Names(file));
        AssertChannel(file, "ALT", Halves, "FEET");
        AssertChannel(file, "elev", Seconds, "deg");
        Assert.Equal(1, Readout.Of(file, "elev").Summary.Skipped["variables that are not channels"]);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void Tables_and_timetables_are_found_in_the_object_store(string version)
    {
        var dates = new Instance("datetime", ("data", Halves.Select(s => 1_741_132_800_000 + (1000 * s)).ToArray()));
        byte[] file = Save(
            version,
            ("a", Table(("time", "ms", Seconds), ("kind", "-", new Instance("categorical", ("codes", X))), ("x", "Nm", X))),
            ("b", Timetable(Duration(Halves), ("time", "s", Seconds), ("x", "deg", X))),
            ("c", Timetable(dates, ("x", "-", X))),
            ("d", Struct(("rig", Timetable(Struct(("origin", Duration(3)), ("sampleRate", 2.0)), ("x", "V", X))))));

        Assert.Equal(["a.time", "a.x", "b.Time", "b.time", "b.x", "c.Time", "c.x", "d.rig.x"], Readout.Names(file));
        AssertChannel(file, "a.x", [.. Seconds.Select(ms => ms / 1000)], "Nm");
        AssertChannel(file, "b.x", Halves, "deg");
        AssertChannel(file, "c.x", Halves, null);
        AssertChannel(file, "d.rig.x", Halves, "V");
        Assert.Contains(
            "begin after those of \"b.Time\" have ended",
            Assert.Throws<LogException>(() => Readout.With(
                file, log => log.Read([new(log.Find("b.x")), new(log.Find("d.rig.x"))], (_, _, _) => { }))).Message);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void A_table_without_times_does_not_take_those_of_another(string version) => Assert.Contains(
        "no times",
        Readout.Refusal(Save(version, ("a", Timetable(Duration(Halves), ("y", "-", X))), ("b", Table(("x", "-", X))))));

    [Theory]
    [InlineData("time_alt", "alt", "time_elev", "elev")]
    [InlineData("altTime", "alt_ft", "elevTime", "elevator")]
    [InlineData("t_air", "air_alt", "t_servo", "elev_servo")]
    [InlineData("t1", "x1", "t2", "x2")]
    [InlineData("time", "alt", "time_elev", "elev")]
    [InlineData("time_elev", "elev", "time_elev_cmd", "elev_cmd")]
    public void Flat_vectors_take_the_times_named_after_them_whichever_the_study_names(string time1, string x1, string time2, string x2) =>
        Assert.All(
            from version in (string[])["v5", "v7.3"] from named in new[] { null, time1 } select (version, named),
            way =>
            {
                byte[] file = Save(way.version, (time1, Seconds), (x1, X), (time2, Halves), (x2, X));

                Assert.Equal(Seconds, Readout.Of(file, x1, new LogOptions { Time = way.named }).Times);
                Assert.Equal(Halves, Readout.Of(file, x2, new LogOptions { Time = way.named }).Times);
            });

    [Theory]
    [InlineData("time_alt", "time_de", null)]
    [InlineData("time_alt", "time_de", "time_alt")]
    [InlineData("time_a", "time_b", null)]
    [InlineData("time", "time2", null)]
    public void A_flat_vector_that_could_have_either_times_is_refused_until_they_are_named(string first, string second, string? named)
    {
        byte[] file = Save("v5", (first, Seconds), ("alt", X), (second, Halves), ("x", X));

        Assert.Contains("channels.time", Readout.Refusal(file, "x", new LogOptions { Time = named }));
        Assert.Equal(Halves, Readout.Of(file, "x", new LogOptions { Time = second }).Times);
    }

    [Fact]
    public void A_measurement_that_is_named_like_a_time_is_none() =>
        Assert.Equal(Seconds, Readout.Of(Save("v5", ("time", Seconds), ("gear", X), ("gear_time", X)), "gear").Times);

    [Fact]
    public void The_tables_that_MATLAB_saved_are_the_same_in_both_versions()
    {
        string[] old = Describe("tables_v7.mat"), hdf = Describe("tables_v73.mat");

        Assert.Equal(old, hdf);
        Assert.Contains("timetable_with_attrs.data1 m/s 0,86400,172800 1,2,3", hdf);

        static string[] Describe(string name)
        {
            using var log = FlightLog.Open(Repository.Shared($"cases/formats/mat/{name}"));
            return
            [
                .. from channel in log.Channels
                   orderby channel.Name
                   let x = Readout.Of(log, new ChannelRequest(channel) { Lenient = true })
                   select $"{channel.Name} {x.Unit} {string.Join(',', x.Times)} {string.Join(',', x.Values)}",
            ];
        }
    }

    private static void AssertChannel(byte[] file, string name, double[] timesS, string unit)
    {
        var x = Readout.Of(file, name);

        Assert.Equal(timesS.Zip(X), x.Times.Zip(x.Values));
        Assert.Equal(unit, x.Unit);
    }
}
