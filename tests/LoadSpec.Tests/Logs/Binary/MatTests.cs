using LoadSpec.Logs;
using LoadSpec.Logs.Mat;
using LoadSpec.Logs.Vectors;
using static LoadSpec.Tests.Logs.Binary.Writers.MatFile;

namespace LoadSpec.Tests.Logs.Binary;

public class MatTests
{
    [Fact]
    public void A_struct_with_a_rate_times_itself_and_ignores_the_time_options()
    {
        byte[] file = Of(Dashlink<short>("ALT", 4, "FEET", -5, 6, 7), Dashlink<byte>("FLAP", 0.25, "", 1, 200));
        var options = new LogOptions { RateHz = 1, Time = "no such channel" };

        Readout altitude = Readout.Of(file, "ALT", options), flap = Readout.Of(file, "FLAP", options);

        Assert.Equal([(0, -5), (0.25, 6), (0.5, 7)], altitude.Times.Zip(altitude.Values));
        Assert.Equal([(0, 1), (4, 200)], flap.Times.Zip(flap.Values));
        Assert.Equal(("FEET", null), (altitude.Unit, flap.Unit));
        Assert.Equal((true, "The ALT"), Readout.With(file, log => (log.HasOwnClock, log.Find("ALT").Description)));
    }

    [Fact]
    public void Channels_that_are_not_named_are_not_inflated_beyond_their_headers()
    {
        var random = new Random(1);
        byte[] other = Dashlink("y", 1, "DEG", [.. Enumerable.Range(0, 20_000).Select(_ => random.NextDouble())]);
        other.AsSpan(2000).Fill(0xFF);
        byte[] file = Of(other, Dashlink("x", 1, "DEG", 1.0, 2, 3));

        (Readout x, long inspected) = Readout.With(file, log => (Readout.Of(log, "x"), InspectedBytes(log)));

        Assert.Equal([1, 2, 3], x.Values);
        Assert.InRange(inspected, 1, 1000);
        Assert.Contains("damaged", Readout.Refusal(file, "y"));

        static long InspectedBytes(FlightLog log) => ((Mat5Catalog)((VectorLog)log.Reader).Catalog).InspectedBytes;
    }

    [Fact]
    public void Every_storage_type_is_read()
    {
        byte[] file = Of(
            Vector<sbyte>("a", -1, 2), Vector<byte>("b", 255, 2), Vector<short>("c", -1, 2), Vector<ushort>("d", 65535, 2),
            Vector("e", -1, 2), Vector<uint>("f", uint.MaxValue, 2), Vector("g", -1L, 2), Vector<ulong>("h", ulong.MaxValue, 2),
            Vector("i", 0.1f, 2), Vector("j", 0.1, 2));

        Assert.Equal(
            [-1, 2, 255, 2, -1, 2, 65535, 2, -1, 2, uint.MaxValue, 2, -1, 2, ulong.MaxValue, 2, 0.1f, 2, 0.1, 2],
            Readout.Names(file).SelectMany(name => Readout.Of(file, name, Readout.ByRow).Values));
    }

    [Fact]
    public void A_big_endian_file_is_read()
    {
        byte[] variable = Convert.FromHexString(
            "0000000E00000030" + "0000000600000008" + "0000000600000000" + "0000000500000008" + "0000000100000002" + "0001000178000000"
                + "00040003FFFE0102");

        Assert.Equal([-2, 258], Readout.Of([.. Of()[..124], 1, 0, .. "MI"u8, .. variable], "x", Readout.ByRow).Values);
    }

    [Fact]
    public void Vectors_in_structs_and_columns_of_matrices_share_the_time()
    {
        const long Epoch = 1_700_000_000_000_000_001;
        byte[] file = Of(
            Compressed(Struct(
                "log",
                ("elevator", Struct("", ("units", Chars("", "deg")), ("data", Vector("", 1, double.NaN, 3)))),
                ("time", Vector("", Epoch, Epoch + 1, Epoch + 500_000_000)),
                ("pilot", Chars("", "none")))),
            Array("m", 6, 3, 2, Element(2, [1, 2, 3, 4, 5, 6])));

        Readout elevator = Readout.Of(file, "elevator"), second = Readout.Of(file, "m(:,2)");

        Assert.Equal(["log.elevator", "log.time", "m(:,1)", "m(:,2)"], Readout.Names(file));
        Assert.Equal([(0, 1), (0.5, 3)], elevator.Times.Zip(elevator.Values));
        Assert.Equal([(0, 4), (1e-9, 5), (0.5, 6)], second.Times.Zip(second.Values));
        Assert.Equal(("deg", 1L), (elevator.Unit, elevator.Summary.Skipped["variables that are not channels"]));
    }

    [Fact]
    public void A_vector_longer_than_a_block_keeps_its_times()
    {
        double[] ramp = [.. Enumerable.Range(0, 10_000).Select(i => i / 8.0)];

        var x = Readout.Of(Of(Compressed(Struct("s", ("x", Vector("", ramp)), ("t", Vector("", ramp))))), "x");

        Assert.Equal(ramp, x.Values);
        Assert.Equal(ramp, x.Times);
    }

    [Fact]
    public void What_cannot_be_timed_or_read_is_refused_with_its_cause()
    {
        byte[] x = Vector("x", 1.0, 2, 3), badChecksum = Of(Compressed(x));
        badChecksum[^1] ^= 1;

        Assert.Contains("it has 3 values, but \"time\" has 2 times", Readout.Refusal(Of(x, Vector("time", 0.0, 1))));
        Assert.Contains("seconds or days", Readout.Refusal(Of(x, Vector("time", 739_000, 739_000.00001, 739_000.00002))));
        Assert.Contains("channels.rate_hz", Readout.Refusal(Of(x)));
        Assert.Contains("its Rate", Readout.Refusal(Of(Dashlink("x", 0, "DEG", 1.0, 2))));
        Assert.Contains("timetables", Readout.Refusal(Of(Array("x", 0x806, 2, 1, [.. Element(2, [1, 2]), .. Element(2, [3, 4])]))));
        Assert.Contains("cut off", Readout.Refusal(Of(x)[..^1]));
        Assert.Contains("checksum", Readout.Refusal(badChecksum, "x", Readout.ByRow));
    }

    [Fact]
    public void Nesting_and_declared_sizes_past_the_limits_are_refused()
    {
        byte[] nested = Enumerable.Range(0, 40).Aggregate(Vector("", 1.0, 2), (inner, _) => Struct("", ("s", inner)));
        byte[] huge = Vector("x", 1.0, 2);
        huge[7] = 0x7F;

        Assert.Contains("levels of nesting", Readout.Refusal(Of(nested)));
        Assert.Contains("unpacks to more than", Readout.Refusal(Of(Compressed(huge))));
    }
}
