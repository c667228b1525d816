using System.Globalization;
using LoadSpec.Logs;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Logs.Binary;

public class RealBinaryLogTests
{
    [Theory]
    [InlineData("dashlink/666200402020631", ".mat", "ALT CAS ELEV_1 RUDD")]
    [InlineData("dashlink/666200402020631", ".parquet", "ALT CAS ELEV_1 RUDD")]
    [InlineData("citation/flight-a", ".parquet", "Dadc1_alt delta_e")]
    public void A_binary_log_holds_what_its_CSV_holds(string flight, string extension, string channels)
    {
        using var binary = FlightLog.Open(Repository.Shared($"logs/{flight}{extension}"));
        using var text = FlightLog.Open(Repository.Shared($"logs/{flight}.csv"));
        foreach (string channel in channels.Split(' '))
        {
            Readout expected = Readout.Of(text, channel), actual = Readout.Of(binary, channel);

            // The DASHlink table has seven digits.
            Assert.True(expected.Times.SequenceEqual(actual.Times), channel);
            Assert.DoesNotContain(
                expected.Values.Zip(actual.Values), pair => Math.Abs(pair.First - pair.Second) > 1e-6 * Math.Abs(pair.First));
        }
    }

    // The expected values are from separate decoders, written in Python from the two specifications.
    [Theory]
    [InlineData("px4-vtol.ulg", 1094, "vehicle_attitude.q[0]", 1298, 0.882987, 0.9926282167434692, 0.9998119473457336)]
    [InlineData("px4-vtol.ulg", 1094, "actuator_outputs[1].output[0]", 65, 0.885422, 1000, 1000)]
    [InlineData("arduplane.bin", 367, "ATT.Roll", 24, 0.001001, -7.18, -7.19)]
    [InlineData("arduplane.bin", 367, "GPS.Lat", 5, 0.060828, -35.3626277, -35.3626273)]
    public void An_autopilot_log_is_read(string file, int channels, string channel, int count, double firstS, double first, double last)
    {
        using var log = FlightLog.Open(Repository.Shared($"logs/other/{file}"));

        var x = Readout.Of(log, channel);

        Assert.Equal((channels, count, firstS, first, last), (log.Channels.Count, x.Values.Count, x.Times[0], x.Values[0], x.Values[^1]));
        Assert.InRange(x.Summary.EndS, 0.9, 7.5);
    }

    [Fact]
    public void Every_column_of_the_Parquet_test_files_is_read_unless_it_holds_no_numbers()
    {
        List<string> refusals = [];
        foreach (string path in Directory.GetFiles(Repository.Shared("cases/parquet-testing"), "*.parquet"))
        {
            using var log = FlightLog.Open(path, Path.GetFileName(path), Readout.ByRow);
            refusals.AddRange(
                log.Channels.Select(c => Record.Exception(() => Readout.Of(log, new ChannelRequest(c)))?.Message).OfType<string>());
        }

        refusals.RemoveAll(
            message => message.Contains("is not a number") || message.Contains("list or map") || message.Contains("binary data"));

        // Its last value overflowed in the writer.
        Assert.Matches("^int96_from_spark.*timestamp is out of range", Assert.Single(refusals));
    }

    [Theory]
    [InlineData("delta_binary_packed", 66)]
    [InlineData("delta_encoding_optional_column", 9)]
    [InlineData("delta_encoding_required_column", 9)]
    public void Delta_encoded_columns_equal_their_published_tables(string name, int columns)
    {
        string table = Repository.Shared($"cases/parquet-testing/{name}_expect.csv");
        string[][] rows = [.. File.ReadLines(table).Skip(1).Select(line => line.Replace("\"", "").Split(','))];
        using var log = FlightLog.Open(Repository.Shared($"cases/parquet-testing/{name}.parquet"), Readout.ByRow);
        for (int i = 0; i < columns; i++)
        {
            var x = Readout.Of(log, new ChannelRequest(log.Channels[i]));

            Assert.Equal(
                rows.Index().Where(row => row.Item[i] != "").Select(
                    row => ((double)row.Index, double.Parse(row.Item[i], CultureInfo.InvariantCulture))),
                x.Times.Zip(x.Values));
        }
    }

    [Theory]
    [InlineData("float16")]
    [InlineData("int32")]
    [InlineData("int64")]
    [InlineData("decimal")]
    public void Split_byte_streams_equal_their_plain_twins(string type)
    {
        using var log = FlightLog.Open(Repository.Shared("cases/parquet-testing/byte_stream_split_extended.gzip.parquet"), Readout.ByRow);

        Assert.Equal(Readout.Of(log, $"{type}_plain").Values, Readout.Of(log, $"{type}_byte_stream_split").Values);
    }
}
