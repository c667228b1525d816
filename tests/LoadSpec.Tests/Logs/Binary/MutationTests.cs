using LoadSpec.Logs;
using LoadSpec.Tests.Logs.Binary.Writers;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Logs.Binary;

public class MutationTests
{
    [Theory]
    [InlineData("tdms")]
    [InlineData("tdms timed")]
    [InlineData("lvm")]
    [InlineData("rpc")]
    [InlineData("mat")]
    [InlineData("dashlink")]
    [InlineData("timetable v5")]
    [InlineData("timetable v7.3")]
    [InlineData("hdf5 old")]
    [InlineData("hdf5 new")]
    [InlineData("ulog")]
    [InlineData("dataflash")]
    [InlineData("parquet None")]
    [InlineData("parquet Snappy")]
    [InlineData("parquet Zstd")]
    [InlineData("mdf")]
    [InlineData("mdf unsorted")]
    [InlineData("arrow")]
    [InlineData("arrow lz4")]
    [InlineData("arrow zstd stream")]
    [InlineData("gzip")]
    [InlineData("zip")]
    public void A_damaged_file_ends_in_a_result_or_a_refusal_in_bounded_memory(string format)
    {
        using var scratch = new Scratch();
        byte[] file = SmallLogs.Make(format);
        var random = new Random(3);

        bool[] read = [.. Enumerable.Range(0, 300).Select(
            _ => Mutations.Survey(scratch.Write("log", Mutations.Mutate(file, random)), new LogOptions()))];

        // A checksum covers nearly all of a gzip file.
        Assert.InRange(read.Count(result => result), format == "gzip" ? 0 : 1, read.Length - 1);
    }
}
