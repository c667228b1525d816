using System.IO.Compression;
using LoadSpec.Logs;
using LoadSpec.Tests.Logs.Binary.Writers;

namespace LoadSpec.Tests.Logs.Binary;

public class ArchiveTests
{
    private static readonly byte[] Csv = SmallLogs.Make("csv");

    [Fact]
    public void A_name_in_code_page_437_is_found()
    {
        byte[] zip = Bytes.Zip(("H~he.csv", SmallLogs.Make("csv")), ("other.csv", [1]));
        for (int at; (at = zip.AsSpan().IndexOf("H~he"u8)) >= 0;)
        {
            zip[at + 1] = 0x94;
        }

        Assert.Equal(SmallLogs.Values, Readout.Of(zip, "x", new LogOptions { Entry = "Höhe.csv" }).Values);
    }

    [Fact]
    public void What_macOS_adds_to_a_zip_is_no_log()
    {
        byte[] zip = Bytes.Zip(("logs/", []), ("__MACOSX/logs/._a.csv", [0, 5]), ("logs/.DS_Store", [0]), ("logs/a.csv", Csv));

        Assert.Equal(SmallLogs.Values, Readout.Of(zip, "x").Values);
    }

    [Fact]
    public void A_zip_of_several_logs_needs_an_entry()
    {
        byte[] zip = Bytes.Zip(("logs/a.csv", Csv), ("logs/b.csv", Bytes.Text("time,x\n0,7\n1,8\n")));

        Assert.Matches("\"logs/a.csv\", \"logs/b.csv\".*format.entry", Readout.Refusal(zip));
        Assert.Equal([7, 8], Readout.Of(zip, "x", new LogOptions { Entry = "b.csv" }).Values);
        Assert.Equal([7, 8], Readout.Of(Bytes.Zip(("all.zip", zip)), "x", new LogOptions { Entry = "b.csv" }).Values);
        Assert.Contains("holds no \"c.csv\"", Readout.Refusal(zip, "x", new LogOptions { Entry = "c.csv" }));
    }

    [Fact]
    public void Gzip_members_are_joined_and_padding_after_them_is_ignored() =>
        Assert.Equal(SmallLogs.Values, Readout.Of([.. Bytes.Gzip(Csv[..100]), .. Bytes.Gzip(Csv[100..]), .. new byte[100]], "x").Values);

    [Fact]
    public void A_gzip_cut_anywhere_is_refused_rather_than_read_in_part()
    {
        byte[] gzip = Bytes.Gzip(Csv);

        // The last byte alone is the top of a length, and the checksum before it has passed.
        Assert.All(Enumerable.Range(2, gzip.Length - 3), length => Assert.Contains("damaged or cut off", Readout.Refusal(gzip[..length])));
    }

    [Fact]
    public void A_wrong_checksum_is_refused()
    {
        byte[] gzip = Bytes.Gzip(Csv), zip = Bytes.Zip(CompressionLevel.NoCompression, ("a.csv", Csv));
        gzip[^6] ^= 1;
        zip[zip.AsSpan().IndexOf("0,-5"u8) + 3] = (byte)'9';

        Assert.Contains("damaged", Readout.Refusal(gzip));
        Assert.StartsWith("log (a.csv): the archive is damaged", Readout.Refusal(zip));
    }

    [Fact]
    public void Nesting_and_unpacking_past_the_limits_are_refused()
    {
        byte[] zeros = Bytes.Gzip(new byte[1 << 20]);
        byte[] bomb = Bytes.Gzip([.. Bytes.Gzip(DataFlashFile.Of()), .. Bytes.Join(Enumerable.Repeat(zeros, 1000))]);

        Assert.Contains("unpacks to more than", Readout.Refusal(bomb));
        Assert.Contains("one inside another", Readout.Refusal(Bytes.Gzip(Bytes.Gzip(Bytes.Gzip(Bytes.Gzip(Csv))))));
    }

    [Fact]
    public void An_OpenDocument_sheet_is_named() =>
        Assert.Matches(@"\.ods.*\.xlsx", Readout.Refusal(Bytes.Zip(("mimetype", [1]), ("content.xml", [1]))));
}
