using LoadSpec.Logs;
using LoadSpec.Tests.Logs.Binary.Writers;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Logs.Binary;

public class LogFormatTests
{
    public static TheoryData<string> Formats =>
    [
        "timetable v5", "timetable v7.3", "hdf5 old", "hdf5 new",
        "tdms", "tdms timed", "lvm", "rpc",
        "csv", "mat", "dashlink", "ulog", "dataflash",
        "parquet None", "parquet Snappy", "parquet Gzip", "parquet Brotli", "parquet Zstd", "parquet LZ4", "parquet Lz4Raw",
        "mdf", "mdf unsorted", "arrow", "arrow lz4", "arrow zstd stream",
    ];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Every_format_gives_the_same_samples_packed_or_not_and_read_twice(string format)
    {
        byte[] plain = SmallLogs.Make(format);
        foreach (byte[] file in (byte[][])[plain, Bytes.Gzip(plain), Bytes.Zip(("a", plain)), Bytes.Zip(("a.gz", Bytes.Gzip(plain)))])
        {
            Readout[] passes = Readout.With(file, log => new[] { Readout.Of(log, X(log)), Readout.Of(log, X(log)) });

            Assert.All(passes, x => Assert.Equal(SmallLogs.Times.Zip(SmallLogs.Values), x.Times.Zip(x.Values)));
            Assert.Equal(9.75, passes[0].Summary.EndS);
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_fault_in_the_handler_reaches_the_caller_unchanged(string format)
    {
        byte[] file = Bytes.Gzip(SmallLogs.Make(format));

        Assert.Throws<InvalidDataException>(
            () => Readout.With(file, log => log.Read([X(log)], (_, _, _) => throw new InvalidDataException())));
        Assert.Throws<IOException>(() => Readout.With(file, log => log.Read([X(log)], (_, _, _) => throw new IOException())));
    }

    [Theory]
    [InlineData("00000000 01000000 01000000 00000000 02000000 7800", "MAT v4", "-v7")]
    [InlineData("377ABCAF271C", "7z", "Unpack")]
    [InlineData("FD377A585A00", "xz", "Unpack")]
    [InlineData("28B52FFD", "Zstandard", "Unpack")]
    [InlineData("425A6839314159265359", "bzip2", "Unpack")]
    [InlineData("00060A24181E4000FD", "MAVLink", ".bin")]
    public void What_cannot_be_read_is_named_with_the_way_round(string start, string format, string wayRound)
    {
        byte[] head = Convert.FromHexString(start.Replace(" ", ""));

        string message = Readout.Refusal([.. head, .. new byte[124 - head.Length], 0, 2, .. "IM"u8]);

        Assert.Contains(format, message);
        Assert.Contains(wayRound, message);
    }

    [Theory]
    [InlineData("PAR1")]
    [InlineData("PARENT")]
    [InlineData("MATLAB")]
    public void Text_that_starts_like_a_signature_is_still_text(string name) =>
        Assert.Equal([7, 8], Readout.Of(Bytes.Text($"{name},time\n7,0\n8,1\n"), name).Values);

    [Fact]
    public void The_text_that_Octave_saves_by_default_is_no_table() => Assert.Matches(
        "Octave's text format.*save -v7",
        Readout.Refusal(Bytes.Text("# Created by Octave 10.3.0\n# name: x\n# type: matrix\n# rows: 2\n# columns: 1\n 0\n 1\n")));

    [Fact]
    public void A_path_that_holds_no_log_says_why()
    {
        using var scratch = new Scratch();

        Assert.Contains("no such file", Assert.Throws<LogException>(() => FlightLog.Open(scratch["absent/a.csv"])).Message);
        Assert.Contains("is a folder", Assert.Throws<LogException>(() => FlightLog.Open(scratch.Folder)).Message);
        Assert.Equal("log: the file is empty.", Readout.Refusal([]));
    }

    private static ChannelRequest X(FlightLog log) => new(log.Channels.Single(channel => channel.Name.EndsWith('x')));
}
